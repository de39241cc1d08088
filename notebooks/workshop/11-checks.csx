// Marks the exercises of 11-prove-a-threshold.ipynb. It stands apart because its hints give the answers away.

IOutput Check_11_1(string enough)
{
    Step Above(string formula) => free.And($"tau > {formula}").ProveStable();
    Step Below(string formula) => free.And($"tau < {formula}").ProveUnstable();
    return Exercise
        .Formula("workshop/11.1", enough, model, formula => Above(formula).Holds && Below(formula).Holds)
        .Mistake(
            formula => model[formula].IsNear(model["beta * nu / g - r"], 0.01),
            "That is the threshold at these values. A proof needs a formula that holds for all of them."
        )
        .Mistake(formula => Above(formula).Holds, "That much is proved to be enough, but less would do.")
        .Mistake(formula => Below(formula).Holds, "Malaria is proved to invade below that, but it can above it too.")
        .Hint("The determinant is `(r + tau) * g - beta * nu`. Set it to 0, and solve for `tau`.")
        .Because(
            "The trace is always negative, so the determinant decides, and it changes sign here. Both directions are "
                + "proved, so this is the threshold itself and not merely a safe bound."
        )
        .Showing(formula => Show.All(Above(formula), Below(formula)));
}

IOutput Check_11_2(string weight)
{
    Step Falls(string formula) => below.Let("V", $"x + ({formula}) * y").Prove("rate(V) <= 0");
    Step IsWeight(string formula) => below.Let("k", formula).Prove("k > 0", "d(k, x) = 0", "d(k, y) = 0");
    return Exercise
        .Formula("workshop/11.2", weight, model, formula => IsWeight(formula).Holds && Falls(formula).Holds)
        .Mistake(formula => !IsWeight(formula).Holds, "The weight must be positive, and made of parameters alone.")
        .Mistake("g / beta", "That is upside down: a mosquito that lives longer should count for more.")
        .Mistake(formula => double.TryParse(formula, out _), "No one number serves for all values of the parameters.")
        .Hint("How many people does an infected mosquito go on to infect? She lives `1 / g` days.")
        .Because(
            "With this weight, what infection gains in one host is paid for by what it loses in the other, so long as "
                + "$R \\le 1$. The total can then never rise, however many are infected."
        )
        .Showing(Falls);
}

IOutput Check_11_3(string endemic)
{
    var above = given.And("R > 1");
    Step Rests(string x) => above.At($"x = {x}", $"y = nu * ({x}) / (nu * ({x}) + g)").ProveEquilibrium();
    return Exercise
        .Formula("workshop/11.3", endemic, model, x => above.Prove($"({x}) > 0").Holds && Rests(x).Holds)
        .Mistake(x => x == "0", "That is an equilibrium, but it has no malaria. Divide by `x` to find the other.")
        .Mistake("1 - 1 / R", "That holds if almost no mosquitoes are infected. Here they too saturate.")
        .Hint(
            "Put the formula for `y` into $\\beta y(1 - x) = (r + \\tau)x$, and divide by `x`. What is left is linear."
        )
        .Because(
            "Both rates vanish there, and it is positive exactly when $R > 1$. So the threshold at which malaria can "
                + "invade is also the one at which it has somewhere to stay."
        )
        .Showing(Rests);
}
