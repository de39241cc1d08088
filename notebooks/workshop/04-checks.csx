// Marks the exercises of 04-delays.ipynb. It stands apart because its hints give the answers away.

IOutput Check_4_1(string factor)
{
    return Exercise
        .Formula(
            "workshop/4.1",
            factor,
            delayed,
            () => new[] { 5, 12, 30 }.Select(days => quick.With("t_i", days)),
            m => Pow(m.ReproductionNumber() / quick.ReproductionNumber(), 2)
        )
        .Mistake("exp(-d_f * t_i / 2)", "That is the factor for the paper's R_0, a square root.")
        .Mistake("1 - d_f * t_i", "Nearly, for short delays. Those who have died cannot die again.")
        .Mistake("1 - exp(-d_f * t_i)", "That is the share that die during incubation.")
        .Hint("What share survive `t_i` days at a constant death rate?")
        .Because("Only the mosquitoes that outlive the incubation ever infect anyone, and this is their share.");
}

IOutput Check_4_2(double? sprayed)
{
    Model Doubled() => delayed.With("d_f", 0.07).Calibrate(("K", 1e4, 1e7), "T_f", delayed["T_f"]);
    return Exercise
        .Check("workshop/4.2", sprayed, () => Pow(Doubled().ReproductionNumber() / delayed.ReproductionNumber(), 2))
        .Mistake(0.5, "That is the shorter infectious life. Fewer also survive incubation.")
        .Mistake(Exp(-0.035 * 12), "That is the survival. The survivors also bite for half as long.")
        .Mistake(0.5 * Exp(-0.07 * 12), "Some died during incubation before the spraying too. Divide by that survival.")
        .Hint("The death rate appears twice. Outside quotes, write `Exp(-0.5)` with a capital.")
        .Because(
            "Spraying acts twice: 66% as many mosquitoes survive the incubation, and those bite for half as long. "
                + "That is why killing adults does so much."
        );
}

IOutput Check_4_3(string endemic)
{
    var slow = quick.With("t_i", 60);
    return Exercise
        .Choice(
            "workshop/4.3",
            endemic,
            () => slow.Equilibria()["E10"].Stable ? "stable" : "unstable",
            "stable|steady|settles",
            "unstable"
        )
        .Mistake("unstable", "Oscillation needs a delayed brake. Is this delayed term a brake, or an accelerator?")
        .Because(
            "More cases in the past mean more cases now, so the delayed term never pushes back. It slows the approach "
                + "to the endemic state, and cannot keep up an oscillation about it."
        )
        .Showing(_ => slow.Simulate(1500).Plot("A delay of 60 days", "People with malaria", ("I_h", "malaria")));
}
