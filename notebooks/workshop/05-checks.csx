// Marks the exercises of 05-releases.ipynb. It stands apart because its hints give the answers away.

IOutput Check_5_1(string peak)
{
    return Exercise
        .Formula(
            "workshop/5.1",
            peak,
            model,
            () => new[] { 10, 30, 50 }.Select(days => model.With("T", days)),
            m => m.StateAfter(900)["M - M_star"],
            tolerance: 1e-4
        )
        .Mistake("Lambda_p / (exp(mu_v * T) - 1)", "That is just before a release.")
        .Mistake("Lambda_p / (mu_v * T)", "That is the average over a period. The peak is higher.")
        .Hint("$1 + q + q^2 + \\dots = 1 / (1 - q)$. What is $q$?")
        .Because("A share $q = e^{-\\mu_v T}$ survives each period, so the releases add up as a geometric series.");
}

double Growth(Model m) => m.PeriodicOrbit(m["T"], without: "malaria").InvasionMultiplier("malaria");

IOutput Check_5_2(double? least)
{
    var growth = new Lazy<double>(() => Growth(model.With("Lambda_p", least.Value)));
    return Exercise
        .Check("workshop/5.2", least, _ => Abs(growth.Value - 1) < 0.01)
        .CloseWhen(_ => Abs(growth.Value - 1) < 0.1)
        .Mistake(_ => growth.Value > 1, "Too few: malaria still grows.")
        .Mistake(_ => growth.Value < 1, "That keeps malaria out, but fewer would do.")
        .Hint("The multiplier should be within 0.01 of 1.")
        .Because("With a multiplier of 1, a trace of malaria is the same size at each release. With more it shrinks.");
}

IOutput Check_5_3(string often)
{
    Model Every(double days) => model.With(("T", days), ("Lambda_p", 250 * days));
    double GrowthPerDay(double days) => Log(Growth(Every(days))) / days;
    return Exercise
        .Choice(
            "workshop/5.3",
            often,
            () => GrowthPerDay(7) < GrowthPerDay(30) ? "weekly" : "monthly",
            "weekly|week|every week|each week|once a week",
            "monthly|month|every month|each month|once a month"
        )
        .Mistake(
            "monthly",
            "Females meet carriers in proportion to their share of males. Can a share be doubled when it is "
                + "already high?"
        )
        .Because(
            "What counts is the carriers' share of the males, and each further male adds less to a share. A large "
                + "release wastes males at its peak, so the same males do more when spread evenly."
        )
        .Showing(_ =>
            new Figure("The same 250 males a day", "Time (days)", "Prevalence")
                .Line(Every(7).Simulate(730), "I_h / N_h", "weekly")
                .Line(Every(30).Simulate(730), "I_h / N_h", "monthly")
        );
}

IOutput Check_5_4(string malaria)
{
    var sprayed = Release.Model.With("mu_v", 0.3);
    return Exercise
        .Choice(
            "workshop/5.4",
            malaria,
            () => sprayed.Settle()["I_h"] > 1e-3 ? "return" : "absent",
            "absent|gone|away|stays out|does not return",
            "return"
        )
        .Mistake("absent", "Spraying harms both infections. Which one needs long-lived mosquitoes more?")
        .Because(
            "Mosquitoes now have less time in which to pass MB on, so it reaches only a third of the females. The rest "
                + "are enough to sustain malaria."
        )
        .Showing(_ =>
            new Figure("With and without spraying", "Time (days)", "Prevalence")
                .Line(Release.Model.Simulate(1500), "I_h / N_h", "MB alone")
                .Line(sprayed.Simulate(1500), "I_h / N_h", "MB and spraying")
        );
}
