using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// The equilibrium conditions on one face as log(inflow / outflow) = 0, in the logarithms of the sizes. For
/// compartmental models that is nearly linear, keeps sizes positive, and has no root on the face's boundary. One more
/// unknown, 0 for the model itself, is the logarithm of a boost to some flows.
/// </summary>
internal sealed class LogBalance
{
    private readonly Model model;
    private readonly Subspace face;
    private readonly CompiledFlows flows;
    private readonly int[] support;
    private readonly int[] position;
    private readonly double[] state;
    private readonly double[] rates;
    private readonly double[] gradient;
    private readonly double[] inflow;
    private readonly double[] outflow;
    private readonly double[,] jacobian;
    private readonly LinearSystem system;

    public LogBalance(Model model, Subspace face)
    {
        this.model = model;
        this.face = face;
        flows = model.Dynamics.OneWay;
        support = face.Support;
        position = [.. Enumerable.Range(0, model.Size).Select(i => Array.IndexOf(support, i))];
        state = new double[model.Size];
        rates = new double[flows.Sources.Length];
        gradient = new double[flows.GradientEntries.Length];
        inflow = new double[support.Length];
        outflow = new double[support.Length];
        Residuals = new double[support.Length + 1];
        jacobian = new double[support.Length, support.Length + 1];
        system = new LinearSystem(support.Length + 1);
        Boosted = new bool[rates.Length];
    }

    public double[] Residuals { get; }

    /// <summary>The state of the last linearisation.</summary>
    public State State => new(model, [.. state]);

    public bool IsSingular =>
        Elimination
            .NullSpace(
                [.. support.Select((_, row) => support.Select((_, column) => jacobian[row, column]).ToArray())],
                support.Length,
                1e-11
            )
            .Count > 0;

    /// <summary>The flows that the last unknown multiplies.</summary>
    public bool[] Boosted { get; set; }

    /// <summary>
    /// Factors damping minus the Jacobian, whose solution for the residuals is a step towards a root. The step keeps at
    /// right angles to the border; without one it leaves the boost alone.
    /// </summary>
    public LinearSystem Factor(double damping, double[]? border = null)
    {
        var last = support.Length;
        for (var column = 0; column <= last; column++)
        {
            for (var row = 0; row < last; row++)
                system[row, column] = (row == column ? damping : 0) - jacobian[row, column];
            system[last, column] = border?[column] ?? (column == last ? 1 : 0);
        }
        system.Factor();
        return system;
    }

    /// <summary>Computes the residuals and their Jacobian; false where they are not finite.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool Linearise(double[] logs)
    {
        for (var k = 0; k < support.Length; k++)
            state[support[k]] = Math.Exp(logs[k]);
        flows.Rates(0, state, model.Inputs, rates);
        flows.Gradient(0, state, model.Inputs, gradient);
        Array.Clear(inflow);
        Array.Clear(outflow);
        Array.Clear(jacobian);
        var boost = Math.Exp(logs[^1]);
        for (var flow = 0; flow < rates.Length; flow++)
        {
            rates[flow] *= Boosted[flow] ? boost : 1;
            var (from, to) = Ends(flow);
            if (from >= 0)
                outflow[from] += Math.Abs(rates[flow]);
            if (to >= 0)
                inflow[to] += Math.Abs(rates[flow]);
        }
        var entries = flows.GradientEntries;
        for (var k = 0; k < entries.Length; k++)
        {
            var (flow, variable) = entries[k];
            if (position[variable] >= 0)
                AddToJacobian(flow, position[variable], (Boosted[flow] ? boost : 1) * gradient[k] * state[variable]);
        }
        for (var flow = 0; flow < rates.Length; flow++)
        {
            if (Boosted[flow])
                AddToJacobian(flow, support.Length, rates[flow]);
        }
        Residuals[^1] = 0;
        for (var k = 0; k < support.Length; k++)
            Residuals[k] = inflow[k] == outflow[k] ? 0 : Math.Log(inflow[k] / outflow[k]);
        foreach (var law in face.Laws)
            ImposeTotal(law);
        return Array.TrueForAll(Residuals, double.IsFinite);
    }

    [MethodImpl(Lanes.Hot)]
    private void AddToJacobian(int flow, int column, double slope)
    {
        if (!(Math.Abs(rates[flow]) > 0))
            return;
        var (from, to) = Ends(flow);
        var change = Math.Sign(rates[flow]) * slope;
        if (from >= 0)
            jacobian[from, column] -= change / outflow[from];
        if (to >= 0)
            jacobian[to, column] += change / inflow[to];
    }

    // The pivot's own balance follows from the others, so its row holds the conserved total instead.
    private void ImposeTotal(ConservationLaw law)
    {
        var row = position[law.Pivot];
        var plus = Math.Max(0, -law.Total);
        var minus = Math.Max(0, law.Total);
        foreach (var i in support)
        {
            plus += Math.Max(0, law.Weights[i]) * state[i];
            minus += Math.Max(0, -law.Weights[i]) * state[i];
        }

        Residuals[row] = Math.Log(minus / plus);
        jacobian[row, support.Length] = 0;
        foreach (var i in support)
            jacobian[row, position[i]] = -law.Weights[i] * state[i] / (law.Weights[i] > 0 ? plus : minus);
    }

    /// <summary>Where in the support a flow starts and ends; one with a negative rate runs backwards.</summary>
    [MethodImpl(Lanes.Hot)]
    private (int From, int To) Ends(int flow)
    {
        int Position(int end) => end == CompiledFlows.Outside ? -1 : position[end];
        var source = Position(flows.Sources[flow]);
        var target = Position(flows.Targets[flow]);
        return rates[flow] < 0 ? (target, source) : (source, target);
    }
}
