using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>
/// Follows one branch of equilibria inside its face by pseudo-arclength continuation (Keller 1977). A point is the
/// face's free coordinates followed by the parameter. Distances are relative, so that small compartments count too.
/// </summary>
internal sealed class BranchTracer(
    Model model,
    ParameterRange range,
    Subspace reachable,
    Equilibrium seed,
    List<string> notes
)
{
    private const int MostPoints = 3000;
    private const double LongestStep = 0.15;
    private const double ShortestStep = 1e-7;
    private const double CornerStep = 1e-4;

    private readonly Subspace face = reachable.Within(seed.Support);
    private readonly List<BifurcationPoint> bifurcations = [];

    private int Last => face.Free.Length;

    /// <summary>The branch through the seed, in both directions, with its bifurcations among its points.</summary>
    public (List<Equilibrium> Branch, List<BifurcationPoint> Bifurcations) Trace()
    {
        var (upwards, closed) = Walk(+1);
        var downwards = closed ? [] : Walk(-1).Points;
        downwards.Reverse();
        return ([.. downwards, seed, .. upwards], bifurcations);
    }

    private (List<Equilibrium> Points, bool Closed) Walk(int direction)
    {
        var points = new List<Equilibrium>();
        try
        {
            return (points, Walk(direction, points));
        }
        catch (ComputationException failure)
        {
            var last = points.Count > 0 ? points[^1] : seed;
            notes.Add(
                $"The branch {seed.Name} was followed only as far as {range.Id} = "
                    + $"{Names.Rounded(last[range.Id])}. {failure.Message}"
            );
            return (points, false);
        }
    }

    /// <summary>Adds the points in one direction. Returns whether they came back to the seed.</summary>
    private bool Walk(int direction, List<Equilibrium> points)
    {
        var origin = Vector<double>.Build.DenseOfEnumerable(
            face.Free.Select(i => seed.Sizes[i]).Append(seed[range.Id])
        );
        var point = origin;
        var largest = origin.PointwiseAbs();
        var step = LongestStep / 4;
        var heading = Vector<double>.Build.Dense(Last + 1, i => i == Last ? direction : 0);
        var here = seed;
        while (points.Count < MostPoints)
        {
            largest = largest.PointwiseMaximum(point.PointwiseAbs());
            var scale = point.PointwiseAbs() + 0.03 * largest;
            scale[Last] = 0.1 * (range.High - range.Low);
            var tangent = Tangent(point, scale, heading);
            var room = ((tangent[Last] > 0 ? range.High : range.Low) - point[Last]) / scale[Last] / tangent[Last];
            if (Math.Abs(room) < 1e-5)
                return false;

            // Stay within the range, and stop just short of a smaller face, where the branch crosses another.
            var stride = Math.Min(
                Math.Min(step, 0.9 * Math.Abs(room)),
                0.7 * DistanceToBoundary(point, scale, tangent)
            );
            if (stride < 1e-5 && stride < step)
                return false;
            var next = Correct(point, scale, tangent, stride);
            var nextTangent = next is null ? null : Tangent(next, scale, tangent.PointwiseMultiply(scale));
            if (next is null || nextTangent is null || nextTangent * tangent < 0.95 * (tangent * tangent))
            {
                step = stride / 2;
                if (step > ShortestStep)
                    continue;
                (point, heading) = RoundCorner(point, scale, tangent);
                if (here != seed)
                    bifurcations.Add(new(BifurcationKind.Corner, here[range.Id], here));
                here = EquilibriumAt(point);
                points.Add(here);
                step = CornerStep;
                continue;
            }

            var there = EquilibriumAt(next);
            if (Signature(here) != Signature(there))
                points.Add(Locate(point, scale, tangent, stride, here, turns: tangent[Last] * nextTangent[Last] < 0));
            points.Add(there);
            if (points.Count > 10 && (next - origin).PointwiseDivide(scale).InfinityNorm() < 0.7 * stride)
            {
                points.Add(seed);
                return true;
            }
            if (there.Total > 1e9 * (1 + seed.Total))
                return false;
            point = next;
            here = there;
            heading = nextTangent.PointwiseMultiply(scale);
            step = Math.Min(LongestStep, 1.5 * step);
        }
        throw new ComputationException($"It takes over {MostPoints} points; choose a narrower range.");
    }

    /// <summary>A point just past a corner of the rates, and the heading there. The branch may turn back.</summary>
    private (Vector<double> Point, Vector<double> Heading) RoundCorner(
        Vector<double> point,
        Vector<double> scale,
        Vector<double> tangent
    )
    {
        var heading = tangent.PointwiseMultiply(scale);
        var beyond = Tangent(point + CornerStep / 10 * heading, scale, heading);
        foreach (var onward in (Vector<double>[])[beyond, -beyond])
        {
            if (Correct(point, scale, onward, CornerStep) is not { } next)
                continue;
            var found = Tangent(next, scale, onward.PointwiseMultiply(scale));
            var isOtherSide = Math.Abs(found * onward.Normalize(2)) > Math.Abs(found * tangent.Normalize(2));
            if (isOtherSide && (next - point).PointwiseDivide(scale).InfinityNorm() < 2 * CornerStep)
                return (next, found.PointwiseMultiply(scale));
        }
        throw Stalled();
    }

    private double DistanceToBoundary(Vector<double> point, Vector<double> scale, Vector<double> tangent)
    {
        var state = face.Lift(point);
        var ahead = face.Lift(point + tangent.PointwiseMultiply(scale));
        return face
            .Support.Where(i => ahead[i] < state[i])
            .Select(i => state[i] / (state[i] - ahead[i]))
            .DefaultIfEmpty(1)
            .Min();
    }

    /// <summary>Bisects a step for the place where the number of unstable roots changes.</summary>
    private Equilibrium Locate(
        Vector<double> point,
        Vector<double> scale,
        Vector<double> tangent,
        double stride,
        Equilibrium before,
        bool turns
    )
    {
        var low = 0.0;
        var high = stride;
        var nearest = before;
        for (var halving = 0; halving < 36; halving++)
        {
            var middle = (low + high) / 2;

            // Where two branches cross, Newton's method fails before the bisection is done.
            if (Correct(point, scale, tangent, middle) is not { } corrected)
                break;
            nearest = EquilibriumAt(corrected);
            (low, high) = Signature(nearest) == Signature(before) ? (middle, high) : (low, middle);
        }
        var critical = nearest.Eigenvalues.MinBy(root => Math.Abs(root.Real));
        var wasCritical = before.Eigenvalues.Min(root => Math.Abs(root.Real));
        var leaps =
            model.Dynamics.IsIrregular
            && high - low < 1e-6 * stride
            && Math.Abs(critical.Real) > 1e-3 * wasCritical + 1e6 * nearest.Rounding;
        var kind =
            leaps ? BifurcationKind.Corner
            : Math.Abs(critical.Imaginary) > 1e6 * nearest.Rounding ? BifurcationKind.Hopf
            : turns ? BifurcationKind.Fold
            : BifurcationKind.BranchPoint;
        bifurcations.Add(new(kind, nearest[range.Id], nearest));
        return nearest;
    }

    /// <summary>
    /// What changes at a bifurcation worth listing. A delay sends ever more pairs of roots across on a branch that is
    /// already unstable, so there only the first pair and the real roots count.
    /// </summary>
    private static int Signature(Equilibrium equilibrium) =>
        UnstableRoots(equilibrium) is var count && count > 2 && equilibrium.Model.ActiveDelays().Length > 0
            ? 2 - count % 2
            : count;

    public static int UnstableRoots(Equilibrium equilibrium) =>
        equilibrium.Eigenvalues.Count(root => root.Real > equilibrium.Rounding);

    /// <summary>
    /// The direction of the branch in scaled units, with largest component 1, on the side of the heading.
    /// </summary>
    private Vector<double> Tangent(Vector<double> point, Vector<double> scale, Vector<double> heading)
    {
        var tangent = Bordered(point, scale, heading.PointwiseDivide(scale))
            .Solve(Vector<double>.Build.Dense(Last + 1, i => i == Last ? 1 : 0));
        return tangent.All(double.IsFinite) ? tangent / tangent.InfinityNorm() : throw Stalled();
    }

    /// <summary>
    /// Newton's method from a step along the tangent, moving at right angles to it. Null if it does not converge.
    /// </summary>
    private Vector<double>? Correct(Vector<double> point, Vector<double> scale, Vector<double> tangent, double stride)
    {
        var predicted = point + stride * tangent.PointwiseMultiply(scale);
        var trial = predicted;
        for (var iteration = 0; iteration < 8; iteration++)
        {
            var residual = Vector<double>.Build.DenseOfEnumerable(Slopes(trial, trial[Last]).Append(0));
            var correction = Bordered(trial, scale, tangent).Solve(residual);
            trial -= correction.PointwiseMultiply(scale);
            if (correction.InfinityNorm() < 1e-8)
            {
                // Past a corner, the nearest solution may lie on another branch.
                var isNear = (trial - predicted).PointwiseDivide(scale).InfinityNorm() <= stride + 10 * ShortestStep;
                var state = face.Lift(trial);
                return isNear && face.Support.All(i => state[i] > 0) ? trial : null;
            }
        }
        return null;
    }

    // The parameter's column only steers Newton's method, so a difference quotient is accurate enough.
    private Matrix<double> Bordered(Vector<double> point, Vector<double> scale, Vector<double> border)
    {
        var nudge = 1e-6 * (Math.Abs(point[Last]) + 1e-3 * scale[Last]);
        var above = Slopes(point, point[Last] + nudge);
        var below = Slopes(point, point[Last] - nudge);
        var jacobian = face.Reduce(model.Dynamics.Instant.Jacobian(0, face.Lift(point), At(point[Last]).Inputs));
        return Matrix<double>.Build.Dense(Last + 1, Last + 1, (row, column) =>
            row == Last
                ? border[column]
                : scale[column] * (column == Last ? (above[row] - below[row]) / (2 * nudge) : jacobian[row, column])
        );
    }

    private double[] Slopes(Vector<double> point, double value)
    {
        var slopes = model.Dynamics.Instant.SlopesAt(0, face.Lift(point), At(value).Inputs);
        return Array.ConvertAll(face.Free, i => slopes[i]);
    }

    private Model At(double value) => model.WithUnchecked((range.Id, value));

    private Equilibrium EquilibriumAt(Vector<double> point) =>
        new(At(point[Last]), face.Lift(point), seed.Name, reachable);

    private static ComputationException Stalled() =>
        new("It stalls there, as it does where a rate jumps or has no value.");
}
