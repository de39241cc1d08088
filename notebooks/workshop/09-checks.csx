// Marks the exercises of 09-write-a-model.ipynb. It stands apart because its hints give the answers away.

// The brief as we wrote it, so that 9.2 and 9.3 need not wait for 9.1.
Model OurModel()
{
    var ours = Begin();
    ours.Infection("S", "I", "(1 - f) * a * b * Z / N * S");
    ours.Flow("S", "P", "f * a * b * Z / N * S");
    ours.Flow("I", "S", "r * I");
    ours.Flow("P", "S", "w * P");
    return ours.Build();
}

// Every value differs from the brief's, to catch a number that was typed in place of its name.
bool ChangesAsOurs(Model given, params string[] formulas)
{
    var ours = OurModel();
    double Rate(Model m, string of, double scale) =>
        m.With([.. ours.Parameters.Select((p, i) => (p.Id, ours[p.Id] * Pow(scale, i + 1)))])
            .StartingAt(("S", 700 * scale), ("I", 200), ("P", 100 / scale), ("Z", 50 * scale))[m.RateOfChange(of)];
    return formulas.All(of => new[] { 0.97, 0.8, 0.6 }.All(s => Abs(Rate(given, of, s) - Rate(ours, of, s)) < 1e-9));
}

IEnumerable<Model> Versions(Model m) => m.Search(cases: 8).Cases();

bool MarksInfections(Model m) =>
    m.Flows.Where(flow => flow.To == "I").All(flow => flow.IsInfection)
    && m.Flows.Where(flow => flow.To == "P").All(flow => flow.From != "I" && !flow.IsInfection);

// Two models with the same equations can differ in what they count as new infections, and so in their threshold.
bool MeetsTheBrief(Model m) =>
    ChangesAsOurs(m, "S", "I", "P", "Z")
    && MarksInfections(m)
    && Versions(m).All(v => Pow(v.ReproductionNumber(), 2).IsNear(v["(1 - f) * M / N * a^2 * b * c / (r * g)"], 1e-7));

IOutput Check_9_1(Model model)
{
    bool IsRightAtTheseValues(Model m) => m.StateAfter(50).IsNear(OurModel().StateAfter(50));
    return Exercise
        .Check("workshop/9.1", model, MeetsTheBrief)
        .Mistake(m => !ChangesAsOurs(m, "N"), "People appear or vanish. Every flow needs both of its ends.")
        .Mistake(
            m => !ChangesAsOurs(m, "I", "P") && IsRightAtTheseValues(m),
            "That is right only at these values. Write names such as `r` and `N` in the rates, and not their numbers."
        )
        .Mistake(m => !ChangesAsOurs(m, "I"), "Look at the flows of `I`. Did you multiply by `S`, and by `1 - f`?")
        .Mistake(m => !ChangesAsOurs(m, "P"), "Look at the flows of `P`: the treated come from `S`, and return to it.")
        .Mistake(
            m => ChangesAsOurs(m, "Z"),
            "Your equations are right, but not what counts as a new case. Write the flow of the untreated from `S` to "
                + "`I` with `mine.Infection`, and the other three with `mine.Flow`. The treated never enter `I`."
        )
        .Hint("There are four flows: from `S` to `I` and back, and from `S` to `P` and back. Leave `Z` as it is.")
        .Because(
            "Each flow leaves one compartment and enters another, so nobody is lost. Marking one as an infection tells "
                + "the next-generation matrix which arrivals are new cases."
        );
}

IOutput Check_9_2(string R, Model model)
{
    Model Marked() =>
        model is not null && Exercise.Check("9.1", model, MeetsTheBrief).State == "passed" ? model : OurModel();
    return Exercise
        .Formula("workshop/9.2", R, OurModel(), () => Versions(Marked()), m => Pow(m.ReproductionNumber(), 2))
        .Mistake("M / N * a^2 * b * c / (r * g)", "That is without treatment.")
        .Mistake("f * M / N * a^2 * b * c / (r * g)", "`f` is the share that is treated. The rest go on to infect.")
        .Mistake("(1 - f) * M * a^2 * b * c / (r * g)", "`M` is all the mosquitoes. Lesson 1 had those per person.")
        .Hint("Start from lesson 1. Does `w` matter when nearly everyone is susceptible?")
        .Because(
            "It is the loop of lesson 1, with $M/N$ mosquitoes per person, and only a share $1 - f$ of infections "
                + "become cases. While malaria is rare almost nobody is protected, so $w$ plays no part."
        );
}

IOutput Check_9_3(Model withNets, Model model)
{
    bool HasNets(Model m) => m.Parameters.Any(parameter => parameter.Id == "nets");
    bool Extends(Model m, Model basis, double nets) =>
        m.With("nets", nets).StateAfter(100).IsNear(basis.With("a", basis["a"] * (1 - nets)).StateAfter(100));
    bool Acts(Model m, double nets) => Extends(m, model ?? OurModel(), nets) || Extends(m, OurModel(), nets);
    return Exercise
        .Check("workshop/9.3", withNets, m => HasNets(m) && Acts(m, 0) && Acts(m, 0.4))
        .Mistake(m => !HasNets(m), "This model has no parameter `nets`. Declare it with `extended.Probability`.")
        .Mistake(m => !Acts(m, 0), "With no nets it should be the original model.")
        .Hint("Declare `nets` with `Probability`, then use `Replace` on `a`. Nets stop both bites.")
        .Because("`Replace` reaches both bites, so nets multiply the new cases per case by the square of `1 - nets`.");
}
