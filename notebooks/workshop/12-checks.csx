// Marks the exercises of 12-design-a-campaign.ipynb. It stands apart because its hints give the answers away.

Figure ThreeYears(string title) =>
    new Figure(title, "Time (days)", "Share of people infected").Line(village.Simulate(1095), "x", "no campaign");

IOutput Check_12_1(string later)
{
    var once = village.Extend("One round");
    once.Pulse("x", null, share: 0.9, day: 180);
    var treated = once.Build();
    string Outcome() =>
        Burden(treated).IsNear(Burden(village), 0.01) ? "the same"
        : Burden(treated) < 1e-3 ? "zero"
        : "lower";
    return Exercise
        .Choice("workshop/12.1", later, Outcome, "zero|dies out", "lower", "the same")
        .Mistake("zero", "One case in ten is left, and so are the infected mosquitoes.")
        .Mistake("lower", "It is lower for a while. Has anything changed that sets where prevalence settles?")
        .Because(
            "A round changes the state and no parameter. Transmission is as strong as before, so prevalence climbs "
                + "back to the same yearly cycle."
        )
        .Showing(_ => ThreeYears("One round, on day 180").Line(treated.Simulate(1095), "x", "one round"));
}

IOutput Check_12_2(string season)
{
    Model On(double day) => village.With(("cover", 0.8), ("drugDay", day));
    return Exercise
        .Choice(
            "workshop/12.2",
            season,
            () => Burden(On(300)) < Burden(On(180)) ? "dry" : "wet",
            "wet|wet season|rainy|rainy season|rains|peak|180|day 180",
            "dry|dry season|300|day 300"
        )
        .Mistake("wet", "How long does a cured person stay free of malaria, when mosquitoes are at their peak?")
        .Because(
            "In the wet season the cured are infected again within weeks. As the dry season begins there are few "
                + "mosquitoes to undo the round, so its benefit lasts until the rains."
        )
        .Showing(_ =>
            ThreeYears("A round each year")
                .Line(On(180).Simulate(1095), "x", "wet season")
                .Line(On(300).Simulate(1095), "x", "dry season")
        );
}

IOutput Check_12_3(Model plan)
{
    string[] choices = ["sprayStart", "sprayDays", "drugDay", "cover"];
    // Rebuilt from the four choices, so that nothing else about the village can be changed unnoticed.
    Model AsChosen(Model m) => village.With([.. choices.Select(id => (id, m[id]))]);
    bool IsTheVillage(Model m) => m.StateAfter(400).IsNear(AsChosen(m).StateAfter(400));
    bool IsAffordable(Model m) => AsChosen(m)["cost"] <= 120 + 1e-9;
    bool IsAllowed(Model m) => IsTheVillage(m) && IsAffordable(m) && m["cover"] <= 0.9;
    return Exercise
        .Check("workshop/12.3", plan, m => IsAllowed(m) && Burden(m) < 0.15)
        .CloseWhen(m => IsAllowed(m) && Burden(m) < 0.165)
        .Mistake(m => !IsTheVillage(m), "You may change only `sprayStart`, `sprayDays`, `drugDay` and `cover`.")
        .Mistake(m => !IsAffordable(m), "That costs more than 120.")
        .Mistake(m => m["cover"] > 0.9, "No round reaches more than 90% of people.")
        .Mistake(m => m["cost"] < 110, "You have money left. Spend it.")
        .Mistake(m => m["cover"] == 0 || m["sprayDays"] == 0, "Neither tool is enough alone. Share out the budget.")
        .Hint("Timing is free. Spray as the mosquitoes are rising, and treat when few are left to undo it.")
        .Because(
            "The round empties the reservoir of infection as transmission fades, and the spraying stops the next "
                + "rains from filling it. Each makes the other last longer."
        )
        .Showing(m =>
            ThreeYears($"Your plan costs {AsChosen(m)["cost"]:0.#} and leaves {100 * Burden(m):F1}% infected in year 3")
                .Line(m.Simulate(1095), "x", "your plan")
        );
}
