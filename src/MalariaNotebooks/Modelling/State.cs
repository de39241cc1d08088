using System.Collections;
using System.Diagnostics.CodeAnalysis;
using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>The size of every compartment at one moment. Index it by a compartment or by any formula.</summary>
[SuppressMessage(
    "Naming",
    "CA1710",
    Justification = "Readers know it as a state; that it is a dictionary is incidental."
)]
public class State : IReadOnlyDictionary<string, double>
{
    private readonly Func<int, double, double>? past;

    internal State(Model model, double[] sizes, double time = 0, Func<int, double, double>? past = null)
    {
        Model = model;
        Sizes = sizes;
        Time = time;
        this.past = past;
    }

    public Model Model { get; }

    /// <summary>The day of a simulation on which this state holds; otherwise 0.</summary>
    public double Time { get; }

    public int Count => Sizes.Length;

    public IEnumerable<string> Keys => Model.Compartments.Select(compartment => compartment.Id);

    public IEnumerable<double> Values => Sizes.AsReadOnly();

    internal double[] Sizes { get; }

    /// <summary>At an equilibrium, the compartments that only count something. They are given as 0.</summary>
    internal virtual int[] Tallies => [];

    internal double Total => Sizes.Sum(Math.Abs);

    /// <summary>The value here of a compartment, a parameter or a formula such as <c>"I_h / N_0"</c>.</summary>
    public double this[string formula] => this[(Expr)formula];

    /// <summary>The value of a formula here. One with no value, such as 0/0, is an error and never NaN.</summary>
    public double this[Expr formula] =>
        ValueOrNaN(formula) is var value && !double.IsNaN(value) ? value : throw Undefined(formula);

    /// <summary>
    /// The exact Jacobian of the equations here, in the order of the compartments, with delays left out.
    /// </summary>
    /// <exception cref="ComputationException">An entry is not finite.</exception>
    public Matrix<double> Jacobian() => Spectrum.Finite(Model.Dynamics.Instant.Jacobian(Time, Sizes, Model.Inputs));

    /// <summary>
    /// The largest relative difference in any compartment. Sizes under a millionth of the population are compared with
    /// that millionth, so a compartment that is nearly empty is close to one that is empty. Beside an equilibrium,
    /// running counts are left out.
    /// </summary>
    /// <param name="other">A state that has these compartments.</param>
    public double DistanceTo(State other)
    {
        var steady = Tallies.Length > 0 ? this : other;
        var counted = Array.ConvertAll(steady.Tallies, i => steady.Model.Compartments[i].Id);
        double TotalOf(State state) => state.Total - counted.Sum(id => Math.Abs(state.GetValueOrDefault(id)));
        var floor = Math.Max(1e-6 * Math.Max(TotalOf(this), TotalOf(other)), 1e-6);
        return this.Where(entry => !counted.Contains(entry.Key))
            .Max(entry =>
                Math.Abs(entry.Value - other[entry.Key])
                / Math.Max(floor, Math.Max(Math.Abs(entry.Value), Math.Abs(other[entry.Key])))
            );
    }

    /// <summary>
    /// Whether every compartment agrees to a relative tolerance, in the sense of <see cref="DistanceTo"/>.
    /// </summary>
    /// <param name="other">A state that has these compartments.</param>
    /// <param name="tolerance">The largest relative difference to allow, so that 0.01 is 1%.</param>
    public bool IsNear(State other, double tolerance = 1e-4) => DistanceTo(other) <= tolerance;

    public bool ContainsKey(string key) => Model.Structure.IsCompartment(key);

    public bool TryGetValue(string key, out double value)
    {
        value = ContainsKey(key) ? Sizes[Model.Structure.CompartmentIndex(key)] : 0;
        return ContainsKey(key);
    }

    public IEnumerator<KeyValuePair<string, double>> GetEnumerator() =>
        Keys.Zip(Sizes, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() =>
        string.Join(", ", this.Select(entry => $"{entry.Key} = {Names.Rounded(entry.Value)}"));

    internal double ValueOrNaN(Expr formula) =>
        Model.Structure.TapeOf(formula).Evaluate(Time, Sizes, Model.Inputs, past);

    private Exception Undefined(Expr formula)
    {
        if (Model.Structure.TapeOf(formula).LackingTable(Time, Sizes, Model.Inputs) is { } lacking)
            return lacking;
        return new ComputationException(
            $"{Names.Quote(formula.ToString())} has no value here: it needs 0/0, or the root or logarithm of a "
                + "negative number. Move the parameters or the state off this special case."
        );
    }
}
