namespace MalariaNotebooks;

/// <summary>
/// The parts of some formulas that a step could pass over unseen: switches, where a formula jumps or has a corner, and
/// bends, smooth functions that can be sharp.
/// </summary>
internal sealed class Features
{
    private const char ModeMark = '#';

    private readonly ModelStructure structure;
    private readonly Func<Expr, bool> varies;
    private readonly Func<Expr, bool> canBeNarrow;
    private readonly Dictionary<(Operation, string, TimeTable?), Expr> modes = [];
    private readonly HashSet<(Operation, string)> seenBends = [];

    /// <param name="formulas">With every definition written out.</param>
    /// <param name="tests">The tests of all the model's triggers, or none.</param>
    public Features(ModelStructure structure, Expr[] formulas, Expr[] tests)
    {
        this.structure = structure;
        varies = ExprTree.Holding(structure.IsVariable);
        canBeNarrow = ExprTree.Containing(node => IsDifferenceOrTime(node) && varies(node));
        foreach (var (trigger, test) in structure.Triggers.Zip(tests))
        {
            Switches.Add(
                new(Operation.IfPositive, TapeOf(Lock(test)), structure.ParameterIndex(trigger.Id), trigger.Watched)
            );
        }
        Locked = Array.ConvertAll(formulas, Lock);
        FollowsState = Switches.Exists(each => each.FollowsState) || Bends.Exists(each => each.FollowsState);
    }

    /// <summary>Each comes after those that its argument holds.</summary>
    public List<Switch> Switches { get; } = [];

    public List<Bend> Bends { get; } = [];

    /// <summary>
    /// The formulas with each jump held on one side by an extra input, its mode. They are smooth throughout a step, so
    /// the moment of the jump can be read from that step.
    /// </summary>
    public Expr[] Locked { get; }

    public bool IsEmpty => Switches.Count == 0 && Bends.Count == 0;

    public bool FollowsState { get; }

    /// <summary>The model's inputs and then the modes.</summary>
    public int InputCount => structure.Parameters.Length + structure.Compartments.Length + modes.Count;

    public Instruction Bind(Expr leaf) =>
        leaf.Name[0] == ModeMark
            ? new(Operation.Input, int.Parse(leaf.Name.AsSpan(1), provider: null))
            : structure.Bind(leaf);

    private Expr Lock(Expr formula) =>
        formula.RewriteUpwards(node => node.Operands.Length > 0 && varies(node) ? LockNode(node) : node);

    private Expr LockNode(Expr node)
    {
        var a = node.Operands[0];
        var b = node.Operands[^1];
        switch (node.Operation)
        {
            case Operation.IfPositive when varies(a):
                // A branch may be undefined beyond its own side, as a root is.
                var then = node.Operands[1];
                return node.With(Mode(Operation.IfPositive, a), Guarded(then, b), Guarded(b, then));
            case Operation.Floor:
                return Mode(Operation.Floor, a);
            case Operation.Mod:
                return a - b * Mode(Operation.Floor, a / b);
            case Operation.Table:
                var row = Mode(Operation.Table, a, node.Rows);
                return node.Rows!.IsStepped ? node.With(row) : node;
            case Operation.Min or Operation.Max or Operation.Abs:
                _ = Mode(Operation.Abs, node.Operation == Operation.Abs ? a : a - b);
                return node;
            case Operation.Exp or Operation.Tanh or Operation.Sin or Operation.Cos:
                AddBend(node.Operation, a);
                return node;
            case Operation.Divide or Operation.Share when varies(b):
                AddBend(Operation.Divide, b);
                return node;
            case Operation.Power when !(b.Is(2) || b.Is(3) || b.Is(4)):
                AddBend(Operation.Power, b * Expr.Log(Expr.Apply(Operation.Abs, a)));
                return node;
            default:
                return node;
        }

        static Expr Guarded(Expr branch, Expr other) =>
            branch.Operands.Length == 0 ? branch : Expr.Apply(Operation.OrElse, branch, other);
    }

    private Expr Mode(Operation kind, Expr argument, TimeTable? rows = null)
    {
        var tape = TapeOf(argument);
        var key = (kind, Fingerprint(tape), rows);
        if (modes.TryGetValue(key, out var known))
            return known;
        Switches.Add(new(kind, tape, InputCount, argument, rows));
        return modes[key] = Expr.Symbol($"{ModeMark}{InputCount}");
    }

    private void AddBend(Operation kind, Expr argument)
    {
        if (kind is not (Operation.Sin or Operation.Cos) && !canBeNarrow(argument))
            return;
        if (TapeOf(argument) is var tape && seenBends.Add((kind, Fingerprint(tape))))
            Bends.Add(new(kind, tape));
    }

    // A function of sums and products of sizes has no narrow feature away from 0. It takes a difference to make one.
    private static bool IsDifferenceOrTime(Expr node) =>
        node.Operation switch
        {
            Operation.Symbol => node.Name == Expr.TimeId,
            Operation.Subtract or Operation.Sin or Operation.Cos => true,
            Operation.Log => node.Operands[0].Operation != Operation.Abs,
            Operation.Add => node.Operands.Any(term => term.Value < 0 || term.Operation == Operation.Negate),
            _ => false,
        };

    private Tape TapeOf(Expr argument) => new([argument], Bind);

    private static string Fingerprint(Tape tape) =>
        string.Join(
            ' ',
            tape.Instructions.Select(step =>
                (step.Operation, step.First, step.Second, step.Third, step.Value, step.Rows?.Name)
            )
        );
}
