using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// What all variants of a model share: its names, flows and formulas. Tapes read two arrays: the state, and the
/// inputs, which begin with the parameters' values.
/// </summary>
internal sealed class ModelStructure
{
    private readonly Dictionary<string, int> parameterIndex;
    private readonly Dictionary<string, int> compartmentIndex;
    private readonly Dictionary<string, Expr> expandedDefinitions = [];
    private readonly ConditionalWeakTable<Expr, Tape> tapes = [];
    private readonly ConditionalWeakTable<Expr, Features> features = [];

    public ModelStructure(
        string name,
        Parameter[] parameters,
        Compartment[] compartments,
        Flow[] flows,
        Definition[] definitions,
        EquilibriumFormula[] equilibria,
        Caveat[] caveats,
        Trigger[] triggers
    )
    {
        Name = name;
        Parameters = parameters;
        Compartments = compartments;
        Flows = flows;
        Definitions = definitions;
        Equilibria = equilibria;
        Caveats = caveats;
        Triggers = triggers;
        parameterIndex = parameters.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        compartmentIndex = compartments.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        foreach (var definition in definitions)
            ExpandDefinition(definition, []);
        Dynamics = new Dynamics(this);
    }

    public string Name { get; }

    public Parameter[] Parameters { get; }

    public Compartment[] Compartments { get; }

    public Flow[] Flows { get; }

    public Definition[] Definitions { get; }

    public EquilibriumFormula[] Equilibria { get; }

    public Caveat[] Caveats { get; }

    public Trigger[] Triggers { get; }

    public Dynamics Dynamics { get; }

    public IEnumerable<string> Infections => Compartments.SelectMany(compartment => compartment.Carries).Distinct();

    public bool IsCompartment(string id) => compartmentIndex.ContainsKey(Spelling.Plain(id));

    public bool IsParameter(string id) => parameterIndex.ContainsKey(Spelling.Plain(id));

    /// <summary>Whether a name is a compartment or the time.</summary>
    public bool IsVariable(string id) => id == Expr.TimeId || compartmentIndex.ContainsKey(id);

    public bool IsTrigger(string id) => Array.Exists(Triggers, trigger => trigger.Id == id);

    public int ParameterIndex(string id)
    {
        if (parameterIndex.TryGetValue(id, out var index) || parameterIndex.TryGetValue(Spelling.Plain(id), out index))
            return index;
        if (IsCompartment(id))
            throw new InputException($"'{id}' is a compartment, not a parameter; set its initial size instead.");
        if (expandedDefinitions.ContainsKey(id))
        {
            throw new InputException(
                $"'{id}' is computed from the parameters and cannot be set; set one of those instead."
            );
        }

        throw Names.Unknown("parameter", id, parameterIndex.Keys);
    }

    public int CompartmentIndex(string id) =>
        compartmentIndex.TryGetValue(id, out var index) || compartmentIndex.TryGetValue(Spelling.Plain(id), out index)
            ? index
            : throw Names.Unknown("compartment", id, compartmentIndex.Keys);

    /// <summary>The compartments that carry an infection; by default malaria, or else the first one declared.</summary>
    public int[] Carriers(string? infection)
    {
        infection ??= Infections.OrderBy(name => name != "malaria").FirstOrDefault()
            ?? throw new InputException($"{Name} has no infected compartment; declare one with Infected.");
        int[] carriers =
        [
            .. Enumerable.Range(0, Compartments.Length).Where(i => Compartments[i].Carries.Contains(infection)),
        ];
        return carriers.Length > 0 ? carriers : throw Names.Unknown("infection", infection, Infections);
    }

    /// <summary>Writes out every definition, leaving parameters, compartments and time.</summary>
    public Expr Expand(Expr formula) => Checked(formula.Substitute(expandedDefinitions.GetValueOrDefault));

    /// <summary>Whether a formula depends on neither the state, the time nor a trigger.</summary>
    public bool IsConstant(Expr formula) =>
        TapeOf(formula)
            .Instructions.All(step =>
                step.Operation is not (Operation.State or Operation.Time or Operation.Delayed)
                && !(step.Operation == Operation.Input && IsTrigger(Parameters[step.First].Id))
            );

    public Features FeaturesOf(Expr formula) => features.GetValue(formula, key => new(this, [Expand(key)], []));

    public Tape TapeOf(Expr formula) =>
        tapes.TryGetValue(formula, out var tape) ? tape : tapes.GetValue(formula, key => new Tape([Expand(key)], Bind));

    public Instruction Bind(Expr leaf) =>
        leaf switch
        {
            { Name: Expr.TimeId } => new(Operation.Time),
            _ when IsCompartment(leaf.Name) => new(Operation.State, compartmentIndex[leaf.Name]),
            _ => new(Operation.Input, parameterIndex[leaf.Name]),
        };

    private Expr ExpandDefinition(Definition definition, HashSet<string> open)
    {
        if (expandedDefinitions.TryGetValue(definition.Id, out var known))
            return known;
        if (!open.Add(definition.Id))
            throw new InputException($"'{definition.Id}' is defined in terms of itself; write it from other names.");
        return expandedDefinitions[definition.Id] = Checked(
            definition.Formula.Substitute(id =>
                Array.Find(Definitions, other => other.Id == id) is { } inner ? ExpandDefinition(inner, open) : null
            )
        );
    }

    private Expr Checked(Expr expanded)
    {
        var hasDelay = false;
        foreach (var node in expanded.Nodes())
        {
            if (
                node is { Operation: Operation.Symbol, Name: not Expr.TimeId }
                && !IsParameter(node.Name)
                && !IsCompartment(node.Name)
            )
            {
                throw Names.Unknown(
                    "name",
                    node.Name,
                    [.. parameterIndex.Keys, .. compartmentIndex.Keys, .. Definitions.Select(known => known.Id)]
                );
            }
            hasDelay |= node.Operation == Operation.Delayed;
        }
        return hasDelay
            ? expanded.RewriteUpwards(node => node.Operation == Operation.Delayed ? Earlier(node) : node)
            : expanded;
    }

    /// <summary>Moves a delay inwards, until it applies to single compartments and to the time.</summary>
    private Expr Earlier(Expr delayed)
    {
        var formula = delayed.Operands[0];
        var lag = delayed.Operands[1];
        var remedy =
            !lag.Symbols().All(id => IsParameter(id) && !IsTrigger(id)) ? "write the lag from parameters only"
            : !formula.Symbols().Any(IsVariable) ? "delay a compartment, or a formula that changes"
            : formula.Symbols().Any(IsTrigger) ? "let the trigger watch a delayed formula instead"
            : null;
        if (remedy is not null)
            throw new InputException($"{Names.Quote(delayed.ToString())} is not allowed: {remedy}.");
        return formula.Rewrite(node =>
            node.Operation == Operation.Delayed ? Expr.Delayed(node.Operands[0], node.Operands[1] + lag)
            : node.Name == Expr.TimeId ? node - lag
            : IsCompartment(node.Name) ? Expr.Delayed(node, lag)
            : null
        );
    }
}
