// Marks the exercises of 10-audit-a-model.ipynb. It stands apart because its hints give the answers away.

IOutput Check_10_1(string leak)
{
    return Exercise
        .Formula(
            "workshop/10.1",
            leak,
            submitted.StartingAt("V", 100),
            () => submitted.Search(cases: 10).StartingIn(("S V I", 1000)).Interior().Cases(),
            m => m[m.RateOfChange("N")]
        )
        .Mistake("w * V", "Does `N` rise or fall?")
        .Mistake("-w", "That is the rate for each vaccinated person. How many are there?")
        .Hint("Which flow has only one end?")
        .Because("Flows between compartments cancel in the sum. Waning has only one end, so those people vanish.");
}

IOutput Check_10_2(string R, Model model)
{
    return Exercise
        .Formula("workshop/10.2", R, model, () => model.Search(cases: 10).Cases(), m => m.ReproductionNumber())
        .Mistake("beta * (1 - e * w / (u + w)) / r", "That is the authors' formula. Look at their vaccinated share.")
        .Hint("Try an extreme. With no vaccination, `u` = 0, what should R be?")
        .Because("At rest $uS = wV$, so the vaccinated share is $u/(u + w)$. The authors used the unvaccinated share.");
}

IOutput Check_10_3(Model stubborn)
{
    return Exercise
        .Check("workshop/10.3", stubborn, m => m.With("u", 1000).Settle()["I"] > 1e-3)
        .Mistake(m => m.Settle()["I"] > 1e-3, "Malaria stays at that rate of vaccination, but a faster one ends it.")
        .Hint("Suppose that everyone is vaccinated. What is R then?")
        .Because(
            "Even with everyone vaccinated, a case causes $\\beta(1 - e)/r$ more, and in your model that is over 1."
        );
}

IOutput Check_10_4(string efficacy, Model model)
{
    return Exercise
        .Formula(
            "workshop/10.4",
            efficacy,
            model,
            () => model.Search(cases: 10).Where(m => m["beta"] > 1.2 * m["r"]).Evenly().Cases(),
            m => m.With("u", 1000).Calibrate(("e", 0, 1), v => v.ReproductionNumber(), 1)["e"],
            tolerance: 1e-3
        )
        .Mistake("r / beta", "That is the share of infections that the vaccine may let through.")
        .Hint("Set $v = 1$ and $R = 1$.")
        .Because("With everyone vaccinated $R = \\beta(1 - e)/r$, which is below 1 exactly when $e > 1 - r/\\beta$.");
}
