using MathNet.Numerics.Distributions;

namespace MalariaNotebooks;

/// <summary>A case as numbers: a value for each range, and each compartment as a share of its group's bound.</summary>
internal sealed record Draw(double[] Values, double[] Shares, bool IsOnFace)
{
    /// <summary>
    /// The largest relative change on the way to another draw. A change from 0, or of a share, counts as 1.
    /// </summary>
    public double DistanceTo(Draw other) =>
        Values
            .Zip(other.Values, (a, b) => a * b > 0 ? Math.Abs(Math.Log(b / a))
                : a == b ? 0
                : 1)
            .Append(Shares.SequenceEqual(other.Shares) ? 0 : 1)
            .Max();

    public Draw Towards(Draw other, double part) =>
        new(
            [.. Values.Zip(other.Values, (a, b) => a * b > 0 ? a * Math.Pow(b / a, part) : a + part * (b - a))],
            [.. Shares.Zip(other.Shares, (a, b) => a + part * (b - a))],
            IsOnFace && Shares.SequenceEqual(other.Shares)
        );
}

/// <summary>Draws the parameter values and initial states that a search tries.</summary>
internal sealed record CaseGenerator(Model Model, IReadOnlyList<ParameterRange> Ranges)
{
    private const double Widening = 4;

    public (string[] Compartments, Expr AtMost)[] Region { get; init; } = [];

    public bool GoesBeyond { get; init; } = true;

    public bool VisitsFaces { get; init; } = true;

    /// <summary>The parameters and compartments that differ from case to case.</summary>
    public IEnumerable<string> Varied =>
        Ranges.Select(range => range.Id).Concat(Region.SelectMany(group => group.Compartments));

    /// <summary>A draw, or null when its values break one of the model's own conditions.</summary>
    public Draw? Next(Random random, bool wide)
    {
        double[] values = [.. Ranges.Select(range => Value(range, random, wide && GoesBeyond && random.Next(2) == 0))];
        if (WithValues(values) is null)
            return null;
        var (shares, isOnFace) = Region.Length == 0 ? ([], false) : Start(random);
        return new(values, shares, isOnFace);
    }

    /// <summary>The model with its initial state, or null when it breaks one of its own conditions.</summary>
    public Model? Build(Draw draw)
    {
        if (WithValues(draw.Values) is not { } candidate)
            return null;
        var bounds = Region.SelectMany(group =>
            group.Compartments.Select(id => (Id: id, Most: candidate[group.AtMost]))
        );
        return candidate.StartingAt(bounds.Zip(draw.Shares, (bound, share) => (bound.Id, share * bound.Most)));
    }

    public bool IsBeyond(Draw draw) =>
        draw.Values.Zip(Ranges).Any(pair => pair.First < pair.Second.Low || pair.First > pair.Second.High);

    private Model? WithValues(double[] values)
    {
        var candidate = Model.WithUnchecked(Ranges.Select(range => range.Id).Zip(values));
        return candidate.Refusal() is null ? candidate : null;
    }

    private double Value(ParameterRange range, Random random, bool wide)
    {
        var fraction = random.NextDouble();
        if (wide && Model.Parameters[Model.Structure.ParameterIndex(range.Id)].Domain == Domain.Probability)
            return fraction;
        if (range.Low < 0)
            return range.At(wide ? 0.5 + Widening * (fraction - 0.5) : fraction);

        // A range over orders of magnitude is covered at its low end only by a logarithmic draw.
        var low = range.Low > 0 ? range.Low : range.High / 1000;
        if (wide)
            return low / Widening * Math.Pow(Widening * Widening * range.High / low, fraction);
        return range.High / low > 30 && random.Next(2) == 0
            ? low * Math.Pow(range.High / low, fraction)
            : range.At(fraction);
    }

    private (double[] Shares, bool IsOnFace) Start(Random random)
    {
        // Half the starts on a face lack a whole infection: such faces are invariant, and hide the likeliest
        // counterexamples.
        var toFace = VisitsFaces && random.Next(2) == 0;
        var infections = Model.Structure.Infections.ToList();
        var absent =
            toFace && infections.Count > 0 && random.Next(2) == 0 ? infections[random.Next(infections.Count)] : null;
        bool IsEmpty(string id) =>
            absent is not null
                ? Model.Compartments[Model.Structure.CompartmentIndex(id)].Carries.Contains(absent)
                : toFace && random.Next(3) == 0;

        var shares = new List<double>();
        var isOnFace = false;
        foreach (var (compartments, _) in Region)
        {
            // Squared exponential weights split the total unevenly, so that starts reach the region's corners.
            var weights = Array.ConvertAll(compartments, id =>
                IsEmpty(id) ? 0 : Math.Pow(Exponential.Sample(random, 1), 2)
            );
            var isFull = toFace && random.Next(3) == 0;
            var total = isFull ? 1 : 1 - random.NextDouble();
            shares.AddRange(weights.Select(weight => total * Arithmetic.Share(weight, weights.Sum())));
            isOnFace |= isFull || weights.Contains(0);
        }
        return ([.. shares], isOnFace);
    }
}
