// Marks the exercises of 06-checking-numbers.ipynb. It stands apart because its hints give the answers away.

IOutput Check_6_1(double? years)
{
    var cohort = model
        .With(("n", 0), ("Lambda_h", 1e-9))
        .StartingAt(model.InitialState.Keys.Select(id => (id, id == "S_h" ? 1.0 : 0)));
    return Exercise
        .Check("workshop/6.1", years, () => cohort.Simulate(5000).Integral("S_h", 0, 5000) / 365)
        .Mistake(model["1 / mu"], "That is in days.")
        .Mistake(given => given > 30, "That is what it should be. What does the table say?")
        .Hint("Look at `mu`, the natural death rate.")
        .Because(
            "The mean life is one over the death rate, and here that is under a year. Turning each rate into a "
                + "duration is the quickest test of a table."
        );
}

IOutput Check_6_2(double? implied)
{
    return Exercise
        .Check("workshop/6.2", implied, () => model.ReproductionNumber(), tolerance: 0.1)
        .Mistake(given => given is > 29 and < 42, "That is the square.")
        .Mistake(given => given is > 1.1 and < 2, "Did you leave out the mosquitoes? Very few of them are susceptible.")
        .Mistake(1.03, "That is the printed value. What do the numbers in the table imply?")
        .Hint("Add up the seven human classes, and the three of mosquitoes.")
        .Because(
            "Only about 48% of people and 6% of mosquitoes are susceptible. To hold its own against that, malaria "
                + "needs an R_0 near 6, so the printed 1.03 cannot belong with this endemic state."
        );
}

IOutput Check_6_3(double? index)
{
    return Exercise
        .Check("workshop/6.3", index, () => model.With("xi_2", model["xi_2"]).Elasticity("R_0", "xi_3"))
        .Mistake(
            given => Abs(given - 0.000116) < 1e-5,
            "You have the printed value, so you may have made the authors' slip. Look at your brackets."
        )
        .Hint("The names are `r`, `gamma_1`, `xi_3`, `k_2`, `R_01` and `R_02`.")
        .Because(
            "This agrees with the exact derivative of R_0. So the formula is right, and its printed value is not."
        );
}

IOutput Check_6_4(string typed)
{
    var printed = Published.Rows("asymptomatic/table-3").Single(row => row["parameter"] == "xi_3").Number("index");
    bool IsPrinted(string formula) => Abs(model[formula] - printed) < 5e-7;
    return Exercise
        .Formula("workshop/6.4", typed, model, formula => formula.Contains("k_2") && IsPrinted(formula))
        .Mistake(IsPrinted, "That is the printed number. Which slip in the formula gives it?")
        .Mistake("r * gamma_1 * xi_3 * k_2 / (2 * (R_01 + R_02))", "That is the right formula. Now get it wrong.")
        .Hint("Divide the right value by the printed one, and compare that with `1 / (R_01 + R_02)^2`.")
        .Because(
            "Without the outer brackets, `/ 2 * (R_01 + R_02)` multiplies by the sum where it should divide. A slip "
                + "that gives the printed digits is strong evidence of what happened."
        );
}
