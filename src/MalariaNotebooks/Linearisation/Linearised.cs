using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>A model's equations close to one state.</summary>
internal static class Linearised
{
    /// <summary>The eigenvalues, or with a delay the characteristic roots, rightmost first.</summary>
    public static Complex[] Roots(State state, Subspace space)
    {
        var delays = state.Model.ActiveDelays();
        return delays.Length == 0 || space.Free.Length == 0
            ? space.Reduce(JacobianAt(state)).Eigenvalues()
            : new CharacteristicEquation(state, space, delays).RightmostRoots();
    }

    /// <summary>The Jacobian as seen from states that are not negative.</summary>
    public static Matrix<double> JacobianAt(State state)
    {
        var jacobian = state.Model.Dynamics.Instant.Jacobian(state.Time, Nudged(state), state.Model.Inputs);
        return Spectrum.Finite(state.Model.Dynamics.IsIrregular ? jacobian.Map(WithoutNudge) : jacobian);
    }

    /// <summary>Sizes just off 0, where a rate such as max(0, I) or I^0.9 has a derivative on one side only.</summary>
    public static double[] Nudged(State state) =>
        state.Model.Dynamics.IsIrregular
            ? [.. state.Sizes.Select((size, i) => size == 0 ? 1e-100 * Math.Sqrt(i + 2) : size)]
            : state.Sizes;

    /// <summary>A derivative, or 0 if it is due only to the nudge.</summary>
    public static double WithoutNudge(double derivative) => Math.Abs(derivative) < 1e-40 ? 0 : derivative;
}
