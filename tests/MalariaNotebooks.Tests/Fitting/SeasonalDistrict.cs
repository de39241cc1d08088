using MalariaNotebooks.Fitting;
using MathNet.Numerics.Distributions;

namespace MalariaNotebooks.Tests.Fitting;

/// <summary>The model and the true values behind data/examples/synthetic-cases.csv.</summary>
internal static class SeasonalDistrict
{
    public const string Incidence = "rho * infections";
    public const double Dispersion = 100;

    public static FitOptions Options { get; } = new() { RunInDays = 2 * 365.25 };

    public static ParameterRange[] Unknowns { get; } =
    [("m", 0.5, 20), ("swing", 0, 1), ("peak", 0, 365), ("rho", 0.001, 1)];

    public static Model Truth { get; } = Build();

    /// <summary>
    /// Monthly counts. Their means come from quadrature, which shares nothing with the fit's running total.
    /// </summary>
    public static CaseSeries Draw(int seed, double dispersion = Dispersion)
    {
        var start = new DateTime(2020, 1, 1);
        var random = new Random(seed);
        double Day(int month) => (start.AddMonths(month) - start).TotalDays;
        var run = Truth.Simulate(Options.RunInDays + Day(48));
        return new(
            Enumerable
                .Range(0, 48)
                .Select(month => new CasePeriod(
                    Day(month),
                    Day(month + 1),
                    Count(
                        random,
                        run.Integral(Incidence, Options.RunInDays + Day(month), Options.RunInDays + Day(month + 1)),
                        dispersion
                    )
                )),
            start
        );
    }

    /// <summary>A negative-binomial count, as a Poisson count whose mean is gamma-distributed.</summary>
    public static double Count(Random random, double mean, double dispersion) =>
        Poisson.Sample(
            random,
            double.IsFinite(dispersion) ? Gamma.Sample(random, dispersion, dispersion / mean) : mean
        );

    private static Model Build()
    {
        var model = new ModelBuilder("seasonal");
        (string, double)[] values =
        [
            ("N", 100_000),
            ("a", 0.3),
            ("b", 0.1),
            ("c", 0.5),
            ("mu", 0.1),
            ("gamma", 1 / 30.0),
            ("m", 2),
            ("swing", 0.7),
            ("peak", 120),
            ("rho", 0.02),
        ];
        foreach (var (id, value) in values)
            model.Parameter(id, value);
        var sh = model.Compartment("S_h", 90_000);
        var ih = model.Infected("I_h", 10_000);
        var sv = model.Compartment("S_v", 100_000);
        var iv = model.Infected("I_v", 10_000);
        model.Infection(sh, ih, model.Define("infections", "a * b * I_v * S_h / N"));
        model.Flow(ih, sh, "gamma * I_h");
        model.Inflow(sv, "mu * m * N * (1 + swing * cos(2 * pi * (t - peak) / 365.25))");
        model.Infection(sv, iv, "a * c * S_v * I_h / N");
        model.Outflow(sv, "mu * S_v");
        model.Outflow(iv, "mu * I_v");
        return model.Build();
    }
}
