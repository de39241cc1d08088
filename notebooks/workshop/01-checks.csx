// Marks the exercises of 01-thresholds.ipynb. It stands apart because its hints give the answers away.

IOutput Check_1_1(string better)
{
    Model Halved(string id) => model.With(id, model[id] / 2);
    double Prevalence(string halved) => Halved(halved).Settle()["x"];
    return Exercise
        .Choice(
            "workshop/1.1",
            better,
            () => Prevalence("a") < Prevalence("m") ? "biting" : "mosquitoes",
            "mosquitoes|m|mosquitos|number of mosquitoes|fewer mosquitoes|halve mosquitoes|halving mosquitoes",
            "biting|a|bites|biting rate|their biting|less biting|fewer bites|halve biting|halving biting"
        )
        .Mistake("mosquitoes", "Count the bites that it takes to get from one person to the next.")
        .Because(
            "Malaria needs two bites to pass from one person to the next. Halving the biting therefore quarters "
                + "transmission, while halving the mosquitoes only halves it."
        )
        .Showing(_ =>
            new Figure("Halving one or the other", "Time (days)", "Share of people infected")
                .Line(model.Simulate(365), "x", "no change")
                .Line(Halved("m").Simulate(365), "x", "half the mosquitoes")
                .Line(Halved("a").Simulate(365), "x", "half the biting")
        );
}

IOutput Check_1_2(string R)
{
    return Exercise
        .Formula("workshop/1.2", R, model, () => model.Search(cases: 8).Cases(), v => Pow(v.ReproductionNumber(), 2))
        .Mistake("sqrt(m * a^2 * b * c / (r * g))", "That counts each bite as a generation. We want person to person.")
        .Mistake("m * a * b * c / (r * g)", "You have one bite. There are two.")
        .Mistake("m * a^2 * b * c / r * g", "`/ r * g` multiplies by `g`. Put brackets round all that you divide by.")
        .Hint("A case lasts `1 / r` days, and a mosquito `1 / g` days.")
        .Because(
            "A case lasts $1/r$ days and infects $mac$ mosquitoes a day. Each of those lives $1/g$ days and infects "
                + "$ab$ people a day. The product is the new cases per case."
        );
}

IOutput Check_1_3(double? critical)
{
    return Exercise
        .Check("workshop/1.3", critical, () => model.Continue("m", 0.01, 2).Points[0].Value)
        .Mistake(0, "Some mosquitoes can stay. Set R to 1.")
        .Mistake(model["a^2 * b * c / (r * g)"], "That is R with one mosquito per person. Which `m` makes it 1?")
        .Hint("Solve R = 1 for `m`. You can compute with `model[\"r * g\"]`.")
        .Because("R is proportional to $m$, and passes 1 here. With fewer mosquitoes a case does not replace itself.");
}
