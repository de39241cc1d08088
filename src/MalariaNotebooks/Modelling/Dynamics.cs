using System.Collections.Concurrent;

namespace MalariaNotebooks;

/// <summary>
/// A model's flows as equations, in the forms that solvers and analyses need. Each compiles on first use.
/// </summary>
internal sealed class Dynamics
{
    private readonly ModelStructure structure;
    private readonly int[] sources;
    private readonly int[] targets;
    private readonly string[] ids;
    private readonly string[] delayedIds;
    private readonly Lazy<CompiledFlows> oneWay;
    private readonly Lazy<Features> features;
    private readonly Lazy<(CompiledFlows Instant, CompiledFlows Lagged)> locked;
    private readonly Lazy<Kernel?> collectedSlopes;
    private readonly Lazy<bool> isIrregular;
    private readonly Lazy<int[]> unread;
    private readonly ConcurrentDictionary<string, CompiledFlows> scrambled = [];

    public Dynamics(ModelStructure structure)
    {
        int End(string? id) => id is null ? CompiledFlows.Outside : structure.CompartmentIndex(id);
        this.structure = structure;
        sources = Array.ConvertAll(structure.Flows, flow => End(flow.From));
        targets = Array.ConvertAll(structure.Flows, flow => End(flow.To));
        ids = Array.ConvertAll(structure.Compartments, compartment => compartment.Id);
        Rates = Array.ConvertAll(structure.Flows, flow => structure.Expand(flow.Rate));
        Tests = Array.ConvertAll(structure.Triggers, trigger => structure.Expand(trigger.Test));
        IsTimeDependent = Rates.Concat(Tests).Any(ExprTree.Holding(id => id == Expr.TimeId));

        // Each delayed term becomes one more variable after the compartments, named by its own text.
        var delayed = Rates
            .Concat(Tests)
            .SelectMany(rate => rate.Nodes())
            .Where(node => node.Operation == Operation.Delayed)
            .DistinctBy(node => node.ToString())
            .ToArray();
        Delays = Array.ConvertAll(delayed, node =>
            (structure.CompartmentIndex(node.Operands[0].Name), node.Operands[1])
        );
        delayedIds = Array.ConvertAll(delayed, node => node.ToString());

        (Instant, Lagged) = Forms(Rates, structure.Bind);
        isIrregular = new(HasIrregularRate);
        unread = new(FindUnread);
        oneWay = new(SplitFlows);
        features = new(() => new Features(structure, Rates, Tests));
        collectedSlopes = new(() =>
            Features.Switches.Count == 0 && ScalarCompiler.CanCompile(WholeTape.Instructions.Length)
                ? CollectedCode.Compile(Collected)
                : null
        );
        locked = new(() =>
            Features.Locked.SequenceEqual(Rates) ? (Instant, Lagged) : Forms(Features.Locked, Features.Bind)
        );
    }

    /// <summary>The flows' rates, with every definition written out.</summary>
    public Expr[] Rates { get; }

    /// <summary>Each trigger's test, likewise.</summary>
    public Expr[] Tests { get; }

    public bool IsTimeDependent { get; }

    /// <summary>Whether some rate is more than sums, products and quotients of compartments.</summary>
    public bool IsIrregular => isIrregular.Value;

    /// <summary>The compartments on which no rate or trigger depends.</summary>
    public int[] Unread => unread.Value;

    public (int Compartment, Expr Lag)[] Delays { get; }

    /// <summary>The equations with every delayed value taken from the present.</summary>
    public CompiledFlows Instant { get; }

    /// <summary>The equations over the state followed by one variable for each of <see cref="Delays"/>.</summary>
    public CompiledFlows Lagged { get; }

    /// <summary>
    /// The instant equations with each difference, such as b F (1 - F/K), split into two opposed flows.
    /// </summary>
    public CompiledFlows OneWay => oneWay.Value;

    public Tape WholeTape => field ??= new([.. Rates, .. Tests], structure.Bind);

    /// <summary>About how many operations the slopes take. An interpreted instruction counts as several.</summary>
    public double SlopeCost =>
        WholeTape.Instructions.Length * (ScalarCompiler.CanCompile(WholeTape.Instructions.Length) ? 1.0 : 12);

    public CollectedEquations Collected => field ??= new(structure);

    /// <summary>
    /// The quickest form of the slopes, whose inputs are the coefficients of <see cref="Collected"/>. Null where a
    /// switch would change those during a run, or the model cannot be compiled.
    /// </summary>
    public Kernel? CollectedSlopes => collectedSlopes.Value;

    public Features Features => features.Value;

    /// <summary>
    /// The equations that a solver steps through, which read their switches from a <see cref="Watch"/>.
    /// </summary>
    public (CompiledFlows Instant, CompiledFlows Lagged) Locked => locked.Value;

    /// <summary>
    /// The instant equations as <see cref="Scrambling"/> shows them, for states with some compartments empty.
    /// </summary>
    public CompiledFlows Scrambled(int[] absent) =>
        !IsIrregular && !IsTimeDependent ? Instant : scrambled.GetOrAdd(string.Join(',', absent), _ =>
            {
                var emptied = absent.Select(i => ids[i]).ToHashSet();
                var rates = Array.ConvertAll(Instant.RateFormulas, rate =>
                    rate.Substitute(id => emptied.Contains(id) ? (Expr)0 : null).Scrambled(structure.IsVariable)
                );
                return new(sources, targets, rates, ids, ids.Length, structure.Bind);
            });

    private bool HasIrregularRate()
    {
        var readsState = ExprTree.Holding(structure.IsCompartment);
        return Instant.RateFormulas.Any(ExprTree.Containing(node => !IsRational(node) && readsState(node)));

        static bool IsRational(Expr node) =>
            node.Operands.Length == 0
            || node.Operation
                is Operation.Add
                    or Operation.Subtract
                    or Operation.Negate
                    or Operation.Multiply
                    or Operation.Divide
                    or Operation.Share;
    }

    private int[] FindUnread()
    {
        var read = Rates.Concat(Tests).SelectMany(rate => rate.Symbols()).ToHashSet();
        return [.. Enumerable.Range(0, ids.Length).Where(i => !read.Contains(ids[i]))];
    }

    private (CompiledFlows Instant, CompiledFlows Lagged) Forms(Expr[] rates, Func<Expr, Instruction> bind)
    {
        if (Delays.Length == 0 && new CompiledFlows(sources, targets, rates, ids, ids.Length, bind) is var only)
            return (only, only);
        var present = Array.ConvertAll(rates, rate => rate.WithoutDelays());
        var lagged = Array.ConvertAll(rates, rate => rate.Rewrite(AsVariable));
        return (
            new(sources, targets, present, ids, ids.Length, bind),
            new(sources, targets, lagged, [.. ids, .. delayedIds], ids.Length, Bind)
        );

        static Expr? AsVariable(Expr node) => node.Operation == Operation.Delayed ? Expr.Symbol(node.ToString()) : null;

        Instruction Bind(Expr leaf) =>
            Array.IndexOf(delayedIds, leaf.Name) is >= 0 and var k ? new(Operation.State, ids.Length + k) : bind(leaf);
    }

    private CompiledFlows SplitFlows()
    {
        var parts = Array.ConvertAll(Instant.RateFormulas, rate => rate.SplitBySign(structure.IsCompartment));
        Expr[] rates = [.. parts.Select(part => part.Plus), .. parts.Select(part => part.Minus)];
        var isUnsplit =
            parts.Select(part => part.Plus).SequenceEqual(Instant.RateFormulas)
            && Array.TrueForAll(parts, part => part.Minus.Is(0));
        return new(
            [.. sources, .. targets],
            [.. targets, .. sources],
            rates,
            ids,
            ids.Length,
            structure.Bind,
            isUnsplit ? Instant : null
        );
    }
}
