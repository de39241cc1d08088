// Marks the exercises of 03-targets.ipynb. It stands apart because its hints give the answers away.

IOutput Check_3_1(string target)
{
    double Removed(Model m) => 1 - m.Calibrate(("K", 100, 1e6), "R_0", 1)["K"] / m["K"];
    IEnumerable<Model> Districts() => new[] { 1.2, 2, 3 }.Select(R => district.Calibrate(("K", 100, 1e6), "R_0", R));
    return Exercise
        .Formula("workshop/3.1", target, district, Districts, Removed, tolerance: 1e-5)
        .Mistake(formula => district[formula] >= 1, "A share of the females must be below 1.")
        .Mistake("1 - 1 / R_0", "That is the rule for a vaccine. This R_0 is a square root.")
        .Mistake("1 / R_0^2", "That is the share that may be left in transmission.")
        .Hint("Set R_p to 1 and solve for `p`.")
        .Because("New cases per case are R_0^2, and MB multiplies them by $1 - p$. Set that product to 1.");
}

IOutput Check_3_2a(double? share)
{
    return Exercise
        .Check("workshop/3.2a", share, () => 1 - district.Calibrate(("K", 100, 1e6), "R_0", 1)["K"] / district["K"])
        .Mistake(district["1 - 1 / R_0"], "Square R_0, as in 3.1.")
        .Mistake(district["p"], "That is the share that MB reaches now. We want the least that would do.")
        .Hint("`district[\"2 * R_0\"]` gives twice R_0. Put your formula between the quotes.")
        .Because("With R_0^2 a little over 2, a little over half of the females must be taken out of transmission.");
}

IOutput Check_3_2(double? inheritance)
{
    double Least() => district.Calibrate(("beta_v", 0.6, 0.99), m => m.ReproductionNumber(), 1)["beta_v"];
    double Share(double beta_v) => district.With("beta_v", beta_v)["p"];
    return Exercise
        .Check("workshop/3.2", inheritance, Least, tolerance: 0.005)
        .Mistake(district["1 - 1 / R_0^2"], "That is the share itself. Which `beta_v` gives it?")
        .Mistake(beta_v => Share(beta_v) < district["1 - 1 / R_0^2"], "With that, MB falls short of the share.")
        .Mistake(beta_v => Share(beta_v) > district["1 - 1 / R_0^2"], "That ends malaria, but less would do.")
        .Hint("Find your answer to 3.2a on the chart's vertical axis, and read across to the curve.")
        .Because("At this inheritance MB settles at just the share that brings R_p down to 1.");
}

IOutput Check_3_3(string printed)
{
    var table6 = Published.Rows("symbiont/table-6");
    bool GivesTable6(string formula) =>
        table6.All(row => Abs(Place(row.Number("prevalence"))[formula] - row.Number("R_0")) < 0.01);
    return Exercise
        .Formula("workshop/3.3", printed, district, GivesTable6)
        .Mistake("R_0", "That is the heading. Compare the last row's two numbers.")
        .Mistake("sqrt(R_0)", "That goes the wrong way: the printed numbers are larger than ours.")
        .Hint("Near 1, the printed number is twice as far from 1 as ours.")
        .Because("The table gives new cases per case, from person to person. That is the square of the paper's R_0.");
}

IOutput Check_3_4(string second)
{
    var keen = new Lazy<Model>(() =>
        noMB.With("eta", 0.5).Calibrate(("K", 1_000, 200_000), m => m.Settle()["I_h / N_0"], 0.15)
    );
    double Target(Model m) => m["1 - 1 / R_0^2"];
    string Outcome() =>
        Target(keen.Value).IsNear(Target(district), 1e-3) ? "the same"
        : Target(keen.Value) > Target(district) ? "higher"
        : "lower";
    return Exercise
        .Choice("workshop/3.4", second, Outcome, "higher", "lower", "the same")
        .Mistake(
            "the same",
            "With more bites, more mosquitoes are already infected, and a bite on a case is wasted on them."
        )
        .Mistake("lower", "There are fewer mosquitoes, but they sustain the same prevalence despite more wasted bites.")
        .Hint("Which district's prevalence is held back more by saturation?")
        .Because(
            "More of its mosquitoes are infected already, which holds prevalence back. The same prevalence therefore "
                + "hides a larger R_0, which shows itself as malaria becomes rare."
        )
        .Showing(_ =>
            new Figure(
                "Two districts, each with a prevalence of 15%",
                "Bites per mosquito per day",
                "Target share"
            ).Bars([$"{district["eta"]}", $"{keen.Value["eta"]}"], [Target(district), Target(keen.Value)])
        );
}
