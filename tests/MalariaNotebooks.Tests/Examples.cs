namespace MalariaNotebooks.Tests;

/// <summary>Small models whose answers are known exactly, and a relative comparison.</summary>
internal static class Examples
{
    public static SolverOptions Tight { get; } = new() { RelativeTolerance = 1e-12, AbsoluteTolerance = 1e-12 };

    /// <summary>One compartment x with the given net rate of change.</summary>
    public static ModelBuilder Scalar(string slope, double start, params (string Id, double Value)[] parameters)
    {
        var model = new ModelBuilder("scalar");
        foreach (var (id, value) in parameters)
            model.Parameter(id, value, domain: Domain.Real);
        model.Inflow(model.Compartment("x", start), slope);
        return model;
    }

    /// <summary>SIS in a closed population of 1000, with R0 = beta / gamma = 3.</summary>
    public static Model Sis()
    {
        var model = new ModelBuilder("SIS");
        var beta = model.Parameter("beta", 0.3, range: (0.05, 0.5));
        var gamma = model.Parameter("gamma", 0.1, range: (0.05, 0.2));
        var s = model.Compartment("S", 990);
        var i = model.Infected("I", 10);
        model.Infection(s, i, beta * s * i / (s + i));
        model.Flow(i, s, gamma * i);
        model.Threshold("R_0", beta / gamma);
        return model.Build();
    }

    /// <summary>SIS in 1000 people, at rest with 750 infected.</summary>
    public static ModelBuilder RestingSis()
    {
        var model = new ModelBuilder("SIS at rest");
        model.Compartment("S", 250);
        model.Infected("I", 750);
        model.Infection("S", "I", "0.02 * S * I / 1000");
        model.Flow("I", "S", "0.005 * I");
        return model;
    }

    /// <summary>A closed SIR with the parameters beta and gamma.</summary>
    public static ModelBuilder Sir(double people = 1000, double infected = 10, double beta = 0.3, double gamma = 0.1)
    {
        var model = new ModelBuilder("SIR");
        model.Compartment("S", people - infected);
        model.Infected("I", infected);
        model.Compartment("R", 0);
        model.Parameter("beta", beta);
        model.Parameter("gamma", gamma);
        model.Infection("S", "I", (Expr)"beta * S * I" / people);
        model.Flow("I", "R", "gamma * I");
        return model;
    }

    /// <summary>Whole equations, each as one inflow.</summary>
    public static ModelBuilder Odes(params (string Id, double Start, string Slope)[] rows)
    {
        var model = new ModelBuilder("ODEs");
        foreach (var row in rows)
            model.Compartment(row.Id, row.Start);
        foreach (var row in rows)
            model.Inflow(row.Id, row.Slope);
        return model;
    }

    public static void Refused<T>(string saying, Func<object> call)
        where T : Exception => Assert.Contains(saying, Assert.Throws<T>(call).Message, StringComparison.Ordinal);

    public static void Close(double expected, double actual, double relative) =>
        Assert.True(
            Math.Abs(actual - expected) <= relative * Math.Abs(expected),
            $"Expected {expected:R} to {relative}, got {actual:R}."
        );
}
