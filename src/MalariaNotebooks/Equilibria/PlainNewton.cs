using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>
/// Newton's method on the slopes themselves, from many starts. It finds the isolated equilibria of a face whose flows
/// have no useful logarithm, because they are clamped, change sign or stand for whole equations.
/// </summary>
internal sealed class PlainNewton(Model model, Subspace face)
{
    private const int MostIterations = 50;
    private const double MostGrowth = 30;

    private readonly LinearSystem system = new(face.Free.Length);
    private readonly Random random = new(1);

    public IEnumerable<State> Roots(int starts)
    {
        for (var start = 0; start < starts && face.Free.Length > 0; start++)
        {
            if (Converge(Start(), perHead: start % 3 != 0) is { } root)
                yield return new(model, root);
        }
    }

    private double[] Start()
    {
        var sizes = new double[model.Size];
        var scale = Math.Max(1, model.InitialState.Total / model.Size) * Math.Pow(10, 7 * random.NextDouble() - 3);
        var spread = 4 * random.NextDouble();
        foreach (var i in face.Support)
            sizes[i] = scale * Math.Pow(10, -spread * random.NextDouble());
        foreach (var law in face.Laws.Where(law => law.Weights.Minimum() >= 0))
        {
            var factor = law.Total / face.Support.Sum(i => law.Weights[i] * sizes[i]);
            foreach (var i in face.Support.Where(i => law.Weights[i] > 0))
                sizes[i] *= factor;
        }
        return face.Lift(face.Free.Select(i => sizes[i]));
    }

    /// <param name="perHead">Divides each slope by its compartment, which removes the roots on the boundary.</param>
    private double[]? Converge(double[] state, bool perHead)
    {
        var free = face.Free;
        for (
            var iteration = 0;
            iteration < MostIterations && Array.TrueForAll(face.Support, i => state[i] > 1e-30);
            iteration++
        )
        {
            var slopes = model.Dynamics.Instant.SlopesAt(0, state, model.Inputs);
            var jacobian = face.Reduce(model.Dynamics.Instant.Jacobian(0, state, model.Inputs));
            var step = Array.ConvertAll(free, i => -slopes[i]);
            for (var row = 0; row < free.Length; row++)
            {
                for (var column = 0; column < free.Length; column++)
                    system[row, column] = jacobian.At(row, column);
                system[row, row] -= perHead ? slopes[free[row]] / state[free[row]] : 0;
            }
            system.Factor();
            if (!system.Solve(step))
                return null;
            var whole = face.Lift(free.Select((i, k) => state[i] + step[k]));
            var fall = 0.0;
            var rise = 0.0;
            foreach (var i in face.Support)
            {
                fall = Math.Max(fall, 1 - whole[i] / state[i]);
                rise = Math.Max(rise, whole[i] / state[i] - 1);
            }
            if (Math.Max(fall, rise) < 1e-10)
                return IsSingular(jacobian, face, state) ? null : whole;
            var shrink = Math.Min(1, Math.Min(0.9 / fall, MostGrowth / rise));
            state = face.Lift(free.Select((i, k) => state[i] + shrink * step[k]));
        }
        return null;
    }

    /// <summary>Whether a Jacobian in a face's free coordinates is singular, judged in relative changes.</summary>
    public static bool IsSingular(Matrix<double> jacobian, Subspace face, double[] state)
    {
        var relative = jacobian.MapIndexed((_, column, entry) => entry * state[face.Free[column]]).ToRowArrays();
        var scaled = Array.ConvertAll(relative, row =>
            row.Max(Math.Abs) is > 0 and var largest ? Array.ConvertAll(row, entry => entry / largest) : row
        );
        return Elimination.NullSpace(scaled, scaled.Length, 1e-10).Count > 0;
    }
}
