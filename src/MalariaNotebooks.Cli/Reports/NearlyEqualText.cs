using System.Globalization;
using System.Text.RegularExpressions;

namespace MalariaNotebooks.Cli.Reports;

/// <summary>
/// Compares texts whose numbers were computed on different processors, and so may differ in their last digits.
/// </summary>
internal static partial class NearlyEqualText
{
    /// <summary>One step in the fourth significant digit, the fewest that outputs show.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>
    /// Smaller numbers in the evidence are rounding errors and residuals, in which no digit is reliable.
    /// </summary>
    private const double Noise = 1e-6;

    /// <summary>Counting from 1; null if the texts agree.</summary>
    public static int? FirstDifferentLine(string first, string second)
    {
        var a = Lines(first);
        var b = Lines(second);
        var agreeing = a.Zip(b).TakeWhile(pair => Agree(pair.First, pair.Second)).Count();
        return agreeing == Math.Max(a.Length, b.Length) ? null : agreeing + 1;
    }

    private static string[] Lines(string text) => text.ReplaceLineEndings("\n").Split('\n');

    private static bool Agree(string first, string second) =>
        Number().Split(first).SequenceEqual(Number().Split(second))
        && Numbers(first).Zip(Numbers(second), Close).All(close => close);

    private static bool Close(double a, double b) =>
        Math.Max(Math.Abs(a), Math.Abs(b)) is var size && (size < Noise || Math.Abs(a - b) <= Tolerance * size);

    private static IEnumerable<double> Numbers(string line) =>
        Number()
            .Matches(line)
            .Select(number => double.Parse(number.Value.Replace('−', '-'), CultureInfo.InvariantCulture));

    [GeneratedRegex(@"[-−]?[0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?(?:[eE][-−+]?[0-9]+)?")]
    private static partial Regex Number();
}
