using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>
/// A weighted total of compartments that never changes, solved for the compartment <paramref name="Pivot"/>.
/// </summary>
internal sealed record ConservationLaw(int Pivot, Vector<double> Weights, double Total);

/// <summary>
/// The states that a model can reach: those with the initial state's conserved totals, such as a constant human
/// population, and optionally with some compartments empty. Without it each total would add a zero eigenvalue.
/// </summary>
internal sealed class Subspace
{
    private readonly Vector<double> initial;

    private Subspace(IEnumerable<Vector<double>> weights, Vector<double> initial, int[] support)
    {
        this.initial = initial;
        Support = support;
        var inSupport = Vector<double>.Build.Dense(initial.Count, i => support.Contains(i) ? 1 : 0);
        var laws = new List<ConservationLaw>();
        foreach (var weight in weights)
        {
            var law = laws.Aggregate(
                new ConservationLaw(0, weight.PointwiseMultiply(inSupport), weight * initial),
                Eliminate
            );
            var largest = law.Weights.AbsoluteMaximum();
            if (largest < 1e-9 * weight.AbsoluteMaximum())
            {
                IsEmpty |= Math.Abs(law.Total) > 1e-9 * (weight.PointwiseAbs() * initial);
                continue;
            }
            var pivot = Array.Find(support, i => Math.Abs(law.Weights[i]) > 0.5 * largest);
            law = new(pivot, law.Weights / law.Weights[pivot], law.Total / law.Weights[pivot]);
            laws = [.. laws.Select(earlier => Eliminate(earlier, law)), law];
        }
        Laws = laws;
        Free = [.. support.Except(laws.Select(law => law.Pivot))];
    }

    /// <summary>The compartments that may be occupied.</summary>
    public int[] Support { get; }

    public IReadOnlyList<ConservationLaw> Laws { get; }

    /// <summary>The coordinates: compartments of the support that no law determines.</summary>
    public int[] Free { get; }

    /// <summary>Whether a conserved total cannot be met with the other compartments empty.</summary>
    public bool IsEmpty { get; }

    /// <summary>Compartments that only count something, and are left out.</summary>
    public int[] Tallies { get; private init; } = [];

    public static Subspace Of(Model model)
    {
        var conservation = new Conservation(model, []);
        var tallies = conservation.Tallies();
        int[] support = [.. Enumerable.Range(0, model.Size).Except(tallies)];
        return new(conservation.Among(support), Vector<double>.Build.Dense(model.InitialState.Sizes), support)
        {
            Tallies = tallies,
        };
    }

    /// <summary>
    /// What is reachable while some compartments stay empty, with the totals that are conserved then.
    /// </summary>
    public static Subspace Without(Model model, int[] absent, Subspace reachable)
    {
        int[] support = [.. reachable.Support.Except(absent)];
        return new(
            new Conservation(model, absent).Among(support),
            Vector<double>.Build.Dense(model.InitialState.Sizes),
            support
        );
    }

    public static int[] TalliesOf(Model model) =>
        Conservation.Unread(model).Length == 0 ? [] : new Conservation(model, []).Tallies();

    /// <summary>The part of this subspace in which only the given compartments are occupied.</summary>
    public Subspace Within(int[] support) => new(Laws.Select(law => law.Weights), initial, support);

    /// <summary>The whole state that has these free coordinates.</summary>
    public double[] Lift(IEnumerable<double> coordinates)
    {
        var state = Vector<double>.Build.Dense(initial.Count);
        foreach (var (compartment, size) in Free.Zip(coordinates))
            state[compartment] = size;
        foreach (var law in Laws)
            state[law.Pivot] = law.Total - law.Weights * state;
        return state.AsArray();
    }

    /// <summary>How much a compartment moves with one of the free compartments.</summary>
    public double Response(int compartment, int free) =>
        compartment == free ? 1
        : Laws.FirstOrDefault(law => law.Pivot == compartment) is { } law ? -law.Weights[free]
        : 0;

    /// <summary>A linear map of whole states, such as a Jacobian, in the free coordinates.</summary>
    public Matrix<double> Reduce(Matrix<double> map) =>
        Matrix<double>.Build.Dense(Free.Length, Free.Length, (row, column) =>
        {
            var entry = map.At(Free[row], Free[column]);
            for (var k = 0; k < Laws.Count; k++)
                entry -= map.At(Free[row], Laws[k].Pivot) * Laws[k].Weights[Free[column]];
            return entry;
        });

    private static ConservationLaw Eliminate(ConservationLaw law, ConservationLaw by) =>
        law with
        {
            Weights = law.Weights - law.Weights[by.Pivot] * by.Weights,
            Total = law.Total - law.Weights[by.Pivot] * by.Total,
        };
}
