// Marks the exercises of 02-a-symbiont.ipynb. It stands apart because its hints give the answers away.

IOutput Check_2_1(string share)
{
    var fromOne = model.StartingAt(("F_m", 1), ("M_m", 0));
    double Final(Model m) => m.Settle()["F_2 / F_T"];
    string Outcome() =>
        Final(fromOne).IsNear(Final(model), 1e-3) ? "the same"
        : Final(fromOne) < 1e-6 ? "zero"
        : "lower";
    return Exercise
        .Choice("workshop/2.1", share, Outcome, "lower", "the same", "zero|dies out")
        .Mistake("zero", "Chance could end one female's line, but these equations have no chance in them.")
        .Mistake("lower", "It takes longer. Does the end differ?")
        .Because(
            "Above its threshold MB grows from any start, however small, towards one stable share. The start sets how "
                + "long that takes, and the parameters set where it ends."
        )
        .Showing(_ =>
            new Figure("Two starts", "Time (days)", "Share of females that carry MB")
                .Line(model.Simulate(4000), "F_2 / F_T", "8,000 carriers")
                .Line(fromOne.Simulate(4000), "F_2 / F_T", "one carrier")
        );
}

IOutput Check_2_2(string R_m)
{
    return Exercise
        .Formula(
            "workshop/2.2",
            R_m,
            model,
            () => model.Search(cases: 8).WithinRanges().Cases(),
            m => m.ClosedFormEquilibria()["E00"].NextGeneration("MB").Radius
        )
        .Mistake("beta_v * (1 + beta_mf)", "Two routes of three. Add the one through an infected mate.")
        .Mistake("beta_v + beta_mf + beta_fm * beta_mf", "A son or a daughter must inherit MB before passing it on.")
        .Hint("Every route starts with a carrier child, so every term has `beta_v`.")
        .Because(
            "Her daughter is a carrier with chance beta_v. So is her son, who then infects his mate with chance "
                + "beta_mf. A carrier daughter infects a male with chance beta_fm, and he passes it on in turn."
        );
}

IOutput Check_2_3(double? least)
{
    var best = model.With(("beta_mf", 0.5), ("beta_fm", 0.5));
    return Exercise
        .Check("workshop/2.3", least, () =>
            best.Calibrate(("beta_v", 0.1, 0.9), m => m.ReproductionNumber("MB"), 1)["beta_v"]
        )
        .Mistake(0.55, "That is the printed value. Put it in your formula: is the result 1?")
        .Mistake(2.0 / 3, "That counts two routes of three.")
        .Hint("Put 0.5 for both chances in your last answer, and set it to 1.")
        .Because("The three routes add up to 1.75 times beta_v, which reaches 1 at 4/7, a little above 0.55.");
}
