using MathNet.Numerics;

namespace MalariaNotebooks;

/// <summary>Evenly spaced values to sweep or plot over.</summary>
public static class Grid
{
    private const int MostPoints = 2_000_000;

    /// <summary><c>count</c> equally spaced values, both ends included.</summary>
    /// <param name="from">The first value.</param>
    /// <param name="to">The last value, which may be the lower.</param>
    /// <param name="count">How many values, at least 2.</param>
    /// <exception cref="InputException">An end is not finite, or there are too few or too many values.</exception>
    public static double[] Linear(double from, double to, int count = 50) =>
        count is >= 2 and <= MostPoints && double.IsFinite(to - from)
            ? Generate.LinearSpaced(count, from, to)
            : throw new InputException(
                $"A grid of {count} points from {Names.Exact(from)} to {Names.Exact(to)} is not allowed: "
                    + $"give finite ends and 2 to {MostPoints} points."
            );

    /// <summary><c>count</c> values in a constant ratio, both ends included.</summary>
    /// <param name="from">The first value, above 0.</param>
    /// <param name="to">The last value, above 0.</param>
    /// <param name="count">How many values, at least 2.</param>
    /// <exception cref="InputException">
    /// An end is not finite and above 0, or there are too few or too many values.
    /// </exception>
    public static double[] Log(double from, double to, int count = 50) =>
        from > 0 && to > 0
            ? [from, .. Linear(Math.Log(from), Math.Log(to), count)[1..^1].Select(Math.Exp), to]
            : throw new InputException(
                $"A logarithmic grid from {Names.Exact(from)} to {Names.Exact(to)} is not allowed: give ends above 0."
            );

    /// <summary>0, step, 2 step and so on, closing with the end itself.</summary>
    internal static List<double> Stepped(double end, double step)
    {
        if (!(step > 0 && double.IsFinite(step)))
        {
            throw new InputException(
                $"A step of {Names.Exact(step)} days is not allowed: give a finite number above 0."
            );
        }

        if (end / step > MostPoints)
        {
            throw new InputException(
                $"A step of {Names.Exact(step)} until day {Names.Exact(end)} makes over {MostPoints} rows; "
                    + $"use a step of at least {Names.Exact(end / MostPoints)}."
            );
        }

        // Rounding to 15 digits gives 0.3 where 3 * 0.1 would give 0.30000000000000004.
        var times = Enumerable
            .Range(1, (int)(end / step))
            .Select(k => double.Parse(Names.Exact(k * step), System.Globalization.CultureInfo.InvariantCulture));
        return [0, .. times.Where(time => Moments.Precedes(time, end)), end];
    }
}
