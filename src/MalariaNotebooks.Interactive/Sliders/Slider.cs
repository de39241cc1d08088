using System.Globalization;

namespace MalariaNotebooks.Interactive;

/// <summary>A number that the reader can drag between two limits.</summary>
public sealed class Slider
{
    /// <summary>One control, for <c>Sliders.Over</c>.</summary>
    /// <param name="name">Its label, and its key among the values handed to the drawing function.</param>
    /// <param name="min">Its left end.</param>
    /// <param name="max">Its right end.</param>
    /// <param name="value">Where it starts.</param>
    /// <exception cref="InputException">
    /// The name is blank, the ends are not finite and rising, or it starts outside them.
    /// </exception>
    public Slider(string name, double min, double max, double value)
    {
        if (string.IsNullOrWhiteSpace(name))
            throw new InputException("A slider needs a name, such as \"beta_v\".");
        if (!(double.IsFinite(max - min) && min < max && value >= min && value <= max))
        {
            throw new InputException(
                $"Slider {name} runs from {CellText.Number(min)} to {CellText.Number(max)} and starts at "
                    + $"{CellText.Number(value)}. Give a finite min below max, and a value between them."
            );
        }
        Name = name;
        Min = min;
        Max = max;
        Value = value;
    }

    internal string Name { get; }

    internal double Min { get; }

    internal double Max { get; }

    internal double Value { get; }

    /// <summary>
    /// Evenly spaced positions, with the starting value in place of the nearest (an end only if it must be).
    /// </summary>
    internal double[] Stops(int count)
    {
        var stops = MathNet.Numerics.Generate.LinearSpacedMap(count, Min, Max, Tidy);
        var nearest = (int)Math.Round((Value - Min) / (Max - Min) * (count - 1));
        if (Value > Min && Value < Max)
            nearest = Math.Clamp(nearest, 1, count - 2);
        stops[nearest] = Value;
        return stops;
    }

    // 0.6, not 0.6000000000000001: a stop may be printed in a title.
    private double Tidy(double stop) =>
        Math.Clamp(
            double.Parse(stop.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
            Min,
            Max
        );
}
