// Marks the exercises of 08-feeding-cycles.ipynb. It stands apart because its hints give the answers away.

double Batches(Model m) => m.With("L", 0).StartingAt(("A", 0), ("Sv1", 1)).Simulate(600).Integral("rho * Su1", 0, 600);

IOutput Check_8_1(string w)
{
    IEnumerable<Model> Cases() => once.Search(cases: 3).Holding("theta").WithinRanges().Cases();
    return Exercise
        .Formula("workshop/8.1", w, once, Cases, Batches, tolerance: 1e-4)
        .Mistake("w_1 / q_w", "She must also survive the bite.")
        .Hint("Of two competing rates `x` and `y`, `x` comes first with chance `x / (x + y)`.")
        .Because("She must win three races against death and survive the bite. Chances in a row multiply.");
}

IOutput Check_8_2(string batches)
{
    var looping = once.With("theta", 1);
    IEnumerable<Model> Cases() => new[] { 0.5, 0.8 }.Select(q => looping.With("q_w", q));
    return Exercise
        .Formula("workshop/8.2", batches, looping, Cases, Batches, tolerance: 1e-4)
        .Mistake("1 / (1 - w_1)", "That counts the cycles that she begins. She lays only in those that she completes.")
        .Hint("Add up $w_1 + w_1^2 + w_1^3 + \\dots$")
        .Because("She lays a first batch with chance w_1, a second with chance w_1^2, and so on: a geometric series.");
}

IOutput Check_8_3(string lever)
{
    var model = Gonotrophic.Model;
    (string Name, string Id)[] levers = [("eggs", "L"), ("biting", "b_w"), ("surviving", "q_w")];
    double Fall(string id) => 100 * (1 - model.With(id, 0.9 * model[id])["R_0"] / model["R_0"]);
    return Exercise
        .Choice(
            "workshop/8.3",
            lever,
            () => levers.MaxBy(l => Fall(l.Id)).Name,
            "eggs|fewer eggs|L",
            "biting|bites|slower biting|biting rate|b_w",
            "surviving|survival|survive|surviving a bite|q_w"
        )
        .Mistake(
            "biting",
            "In lesson 1 it would be. Here a slow biter still feeds once per cycle; she only waits a little longer."
        )
        .Mistake("eggs", "Eggs change only the number of mosquitoes. Which also changes how many meals each one takes?")
        .Hint("Which of them does a mosquito face at every meal?")
        .Because(
            "She runs that risk at every meal. It cuts the batches that she lays, and also her chance of living from "
                + "the meal that infects her to one at which she infects."
        )
        .Showing(_ =>
            new Figure("Each cut by 10%", "What is cut", "Fall in R_0 (%)").Bars(
                levers.Select(l => l.Name),
                levers.Select(l => Fall(l.Id))
            )
        );
}

IOutput Check_8_4(string lowers)
{
    var without = Gonotrophic.Model.With("alpha", 1);
    var treated = Gonotrophic.Model.With("alpha", 0);
    bool Falls(string formula) => treated.Settle()[formula] < 0.999 * without.Settle()[formula];
    string Outcome() => Falls("R_0") ? (Falls("I_h") ? "both" : "R_0") : (Falls("I_h") ? "prevalence" : "neither");
    string Named(string name, Model m) => $"{name}: R_0 = {m["R_0"]:F2}";
    return Exercise
        .Choice("workshop/8.4", lowers, Outcome, "R_0|only R_0", "prevalence|only prevalence", "both", "neither|none")
        .Mistake(
            choice => choice is "both" or "R_0",
            "R_0 describes a population with a single case. How many patients are there?"
        )
        .Mistake("neither", "Where malaria is common, many bites fall on patients.")
        .Because(
            "When malaria is rare there are almost no patients, so the drug kills almost no mosquitoes and the "
                + "threshold stays. When it is common the drug kills many, and prevalence falls."
        )
        .Showing(_ =>
            new Figure("Ivermectin for patients", "Time (days)", "People with malaria")
                .Line(without.Simulate(1500), "I_h", Named("without", without))
                .Line(treated.Simulate(1500), "I_h", Named("with", treated))
        );
}
