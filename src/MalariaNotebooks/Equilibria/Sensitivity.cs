using MathNet.Numerics.LinearAlgebra;
using Microsoft.Data.Analysis;

namespace MalariaNotebooks;

/// <summary>
/// Exact derivatives that allow for an equilibrium's moving with a parameter, by the implicit function theorem.
/// </summary>
internal static class Sensitivity
{
    private const double AtRest = 1e-6;

    /// <summary>The parameter times the formula's derivative by it.</summary>
    /// <param name="moving">
    /// The equilibrium that <paramref name="at"/> stands for, or null to hold the state fixed.
    /// </param>
    public static double Change(State at, Equilibrium? moving, Expr formula, string parameter)
    {
        var model = at.Model;
        var derivative = model.Derivative(formula, parameter);
        if (at[parameter] == 0)
            return 0;
        var change = at[derivative];
        if (moving is not null && !model.Structure.IsCompartment(parameter))
        {
            var shift = Shift(moving, parameter);
            int[] moved = [.. Enumerable.Range(0, model.Size).Where(i => shift[i] != 0)];
            var gradient = Differentiation.Gradients(
                [model.Structure.Expand(formula).WithoutDelays()],
                Array.ConvertAll(moved, i => model.Compartments[i].Id)
            );
            change += gradient.Sum(term => at[term.Formula] * shift[moved[term.Variable]]);
        }
        return change * at[parameter];
    }

    public static double Elasticity(State at, Equilibrium? moving, Expr formula, string parameter) =>
        at[formula] is var value && value != 0 && double.IsFinite(value)
            ? Change(at, moving, formula, parameter) / value
            : throw new ComputationException(
                $"{Names.Quote(formula.ToString())} is {Names.Exact(value)} here, so it has no elasticity; "
                    + "use Derivative instead."
            );

    public static DataFrame Ranked(Model model, string[] parameters, Func<string, double> elasticity)
    {
        var all = model.Parameters.Select(parameter => parameter.Id).Where(id => !model.Structure.IsTrigger(id));
        var rows = (parameters.Length > 0 ? parameters : all)
            .Select(id => (Id: id, Elasticity: elasticity(id)))
            .Where(row => parameters.Length > 0 || Math.Abs(row.Elasticity) > 1e-12)
            .OrderByDescending(row => Math.Round(Math.Abs(row.Elasticity), 12))
            .ToList();
        return new DataFrame(
            new StringDataFrameColumn("parameter", rows.Select(row => row.Id)),
            new DoubleDataFrameColumn("elasticity", rows.Select(row => row.Elasticity))
        );
    }

    /// <summary>The model's initial state as an equilibrium, if nothing changes in it.</summary>
    public static Equilibrium? RestingStart(Model model)
    {
        if (model.Dynamics.IsTimeDependent || ImpulseSchedule.Active(model).Any())
            return null;
        var reachable = Subspace.Of(model);
        var sizes = model.InitialState.Sizes;
        var negligible = 1e-12 * (1 + reachable.Support.Sum(i => sizes[i]));
        sizes = [.. sizes.Select((size, i) => size > negligible && reachable.Support.Contains(i) ? size : 0)];
        var slopes = model.Dynamics.Instant.SlopesAt(0, sizes, model.Inputs);
        var scales =
            model.Dynamics.Instant.Jacobian(0, sizes, model.Inputs).PointwiseAbs() * Vector<double>.Build.Dense(sizes);
        return Array.TrueForAll(reachable.Support, i => slopes[i] == 0 || Math.Abs(slopes[i]) <= AtRest * scales[i])
            ? new(model, sizes, "start", reachable)
            : null;
    }

    private static double[] Shift(Equilibrium equilibrium, string parameter)
    {
        var model = equilibrium.Model;
        var face = equilibrium.Confines.Within(equilibrium.Support);
        var push = Vector<double>.Build.Dense(model.Size);
        foreach (var i in face.Support)
            push[i] = equilibrium[model.Derivative(model.Dynamics.Instant.SlopeFormulas[i], parameter)];
        var turnover =
            model.Dynamics.OneWay.Turnover(0, equilibrium.Sizes, model.Inputs).Sum() / Math.Abs(model[parameter]);
        var breaksTotal = face.Laws.Any(law =>
            Math.Abs(law.Weights * push) > 1e-9 * (law.Weights.PointwiseAbs() * push.PointwiseAbs()) + 1e-13 * turnover
        );
        var jacobian = face.Reduce(Linearised.JacobianAt(equilibrium));
        if (breaksTotal || (face.Free.Length > 0 && PlainNewton.IsSingular(jacobian, face, equilibrium.Sizes)))
        {
            throw new ComputationException(
                $"The equilibrium does not move smoothly with {parameter}: "
                    + (
                        breaksTotal
                            ? "any change in it unbalances a total that is now constant. "
                                + "Tie the rates to one parameter."
                            : "it is at a bifurcation, or one of a continuum. Move off it."
                    )
            );
        }
        if (face.Free.Length == 0)
            return new double[model.Size];
        var step = jacobian.Solve(Vector<double>.Build.DenseOfEnumerable(face.Free.Select(i => -push[i])));
        return
        [
            .. Enumerable
                .Range(0, model.Size)
                .Select(i => face.Free.Select((free, k) => face.Response(i, free) * step[k]).Sum()),
        ];
    }
}
