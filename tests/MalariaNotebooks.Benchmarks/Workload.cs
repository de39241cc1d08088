using System.Globalization;

namespace MalariaNotebooks.Benchmarks;

/// <summary>Parameter sets for the asymptomatic model, each solved to day 365 with both tolerances at 1e-6.</summary>
internal sealed record Workload(string[] Parameters, double[][] Rows)
{
    public const int Size = 10_000;
    public const double Days = 365;
    public const double Tolerance = 1e-6;

    private static readonly ParameterRange[] Ranges =
    [
        ("n", 5, 50),
        ("c_hm", 0.1, 0.8),
        ("c_mh", 0.1, 0.8),
        ("gamma_1", 0.01, 0.5),
        ("gamma_2", 0.1, 1),
        ("psi_1", 0.01, 0.2),
        ("mu_m", 0.02, 0.2),
        ("Lambda_m", 500, 2000),
    ];

    public static SolverOptions Options { get; } =
        new() { RelativeTolerance = Tolerance, AbsoluteTolerance = Tolerance };

    public string Header => string.Join(',', Parameters);

    public static Workload Draw() =>
        new(
            Array.ConvertAll(Ranges, range => range.Id),
            [
                .. Asymptomatic
                    .Model.LatinHypercube(Size, 1, Ranges)
                    .Select(model => Array.ConvertAll(Ranges, range => Rounded(model[range.Id]))),
            ]
        );

    public static string Line(double[] row) => string.Join(',', row);

    public Workload First(int count) => this with { Rows = Rows[..count] };

    public Model[] Members()
    {
        var model = Asymptomatic.Model;
        return Array.ConvertAll(Rows, row => model.With(Parameters.Zip(row)));
    }

    // Eight digits, as a table of samples usually has.
    private static double Rounded(double value) =>
        double.Parse(value.ToString("G8", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
