// Marks the exercises of 07-bistability.ipynb. It stands apart because its hints give the answers away.

Model At(double R) => town.Calibrate(("n", 0.01, 2), "R_0", R);

IOutput Check_7_1(string fate)
{
    var netted = new Lazy<Model>(() => At(0.85).StartingAt(At(1.2).Equilibria()["endemic"]));
    return Exercise
        .Choice(
            "workshop/7.1",
            fate,
            () => netted.Value.Settle()["I_h"] > 1e-3 ? "persist" : "die out",
            "persist",
            "die out"
        )
        .Mistake("die out", "Put your finger on the upper branch at 1.2, and slide it left.")
        .Because(
            "The upper branch is still stable at 0.85, and the town starts near it. R_0 says only whether a few cases "
                + "can spread in a town that is free of malaria."
        )
        .Showing(_ =>
            netted
                .Value.Simulate(36_500)
                .Plot("A century with nets", "People with symptoms", ("I_h", "malaria"))
                .YRange(0, 50)
        );
}

IOutput Check_7_2(double? low)
{
    bool HasEndemic(double R) => At(R).ClosedFormEquilibria().Has("endemic");
    bool IsFold(double R, double within) => HasEndemic((1 + within) * R) && !HasEndemic((1 - within) * R);
    return Exercise
        .Check("workshop/7.2", low, R => R > 0.1 && IsFold(R.Value, 0.02))
        .CloseWhen(R => IsFold(R.Value, 0.1))
        .Mistake(R => R >= 0.98, "That keeps malaria out. Getting it out takes more.")
        .Hint("Find where the two endemic branches meet.")
        .Because("The two endemic branches meet there, at a fold. Below it there is no endemic state to stay in.");
}

IOutput Check_7_3(string cure)
{
    var changes = new Dictionary<string, Model>
    {
        ["lasting immunity"] = town.With("eta", 0.001),
        ["no relapse"] = town.With("rho_2", 1),
        ["no deaths"] = town.With(("delta_1", 0), ("delta_2", 0)),
    };
    bool IsAlwaysForward(Model m) =>
        m.Search(cases: 200)
            .Holding("mu")
            .Cases()
            .All(c => !c.With("n", 0.999 * c["n / R_0"]).ClosedFormEquilibria().Has("endemic"));
    return Exercise
        .Choice(
            "workshop/7.3",
            cure,
            () => changes.Keys.First(change => IsAlwaysForward(changes[change])),
            "lasting immunity|immunity",
            "no relapse|relapse",
            "no deaths|deaths|no deaths from malaria|no mortality|mortality"
        )
        .Mistake("lasting immunity", "A search still finds endemic states below R_0 = 1 with longer immunity.")
        .Mistake("no relapse", "A search still finds endemic states below R_0 = 1 without relapse.")
        .Hint("Compare the number of people, `N_h`, at the two stable states. The mosquitoes are as many in both.")
        .Because(
            "Deaths shrink the town while the mosquitoes stay as many, so each survivor is bitten more. Malaria thus "
                + "makes the conditions that keep it going."
        );
}

IOutput Check_7_4(Model counterexample)
{
    return Exercise
        .Check("workshop/7.4", counterexample, m =>
            m["R_0"] <= 1 && m["N_h"] <= m["Lambda_h / mu"] && m.Settle()["I_h"] > 1e-3
        )
        .Mistake(m => m["R_0"] > 1, "The theorem says nothing when R_0 > 1.")
        .Mistake(m => m["N_h"] > m["Lambda_h / mu"], "The theorem allows at most `Lambda_h / mu` people.")
        .Hint("Start near the upper branch: few people, and many of them infected.")
        .Because("Your model meets every hypothesis, and malaria stays. One such case refutes a theorem about all.")
        .Showing(m =>
            m.Simulate(36_500)
                .Plot("A century from your start", "People with symptoms", ("I_h", "malaria"))
                .YRange(0, 50)
        );
}
