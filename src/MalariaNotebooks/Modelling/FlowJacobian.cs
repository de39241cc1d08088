namespace MalariaNotebooks;

/// <summary>
/// The derivatives of a model's slopes by its compartments, holding only those that can differ from 0.
/// </summary>
internal sealed class FlowJacobian
{
    private readonly CompiledFlows flows;
    private readonly (int Derivative, int Position, double Sign)[] terms;

    public FlowJacobian(CompiledFlows flows)
    {
        this.flows = flows;
        var size = flows.SlopeFormulas.Length;
        var places = new List<(int Derivative, int Row, int Column, double Sign)>();
        foreach (var (k, (flow, variable)) in flows.GradientEntries.Index().Where(entry => entry.Item.Variable < size))
        {
            if (flows.Sources[flow] != CompiledFlows.Outside)
                places.Add((k, flows.Sources[flow], variable, -1));
            if (flows.Targets[flow] != CompiledFlows.Outside)
                places.Add((k, flows.Targets[flow], variable, 1));
        }
        Pattern = new(size, places.Select(place => (place.Row, place.Column)));
        terms =
        [
            .. places.Select(place => (place.Derivative, Pattern.PositionOf(place.Row, place.Column), place.Sign)),
        ];
    }

    public SparsePattern Pattern { get; }

    /// <summary>A kernel that writes the entries in the pattern's positions. It serves one thread.</summary>
    public Kernel Entries()
    {
        var gradient = flows.Gradient;
        var derivatives = new double[flows.GradientEntries.Length];
        return (time, state, inputs, entries) =>
        {
            gradient(time, state, inputs, derivatives);
            Array.Clear(entries);
            foreach (var (derivative, position, sign) in terms)
                entries[position] += sign * derivatives[derivative];
        };
    }
}
