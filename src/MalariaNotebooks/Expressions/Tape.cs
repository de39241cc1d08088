using System.Buffers;

namespace MalariaNotebooks;

/// <summary>
/// One step of a tape. Operands are the positions of earlier instructions, except that <see cref="First"/> indexes
/// the state for State and Delayed, and the inputs for Input.
/// </summary>
internal readonly record struct Instruction(
    Operation Operation,
    int First = 0,
    int Second = 0,
    int Third = 0,
    double Value = 0
)
{
    public TimeTable? Rows { get; init; }

    /// <summary>The positions of the instructions that this one reads.</summary>
    public int[] Operands() =>
        Operation switch
        {
            Operation.Constant or Operation.Time or Operation.State or Operation.Input => [],
            Operation.Delayed => [Second],
            Operation.Negate
            or Operation.Exp
            or Operation.Log
            or Operation.Sqrt
            or Operation.Sin
            or Operation.Cos
            or Operation.Tanh
            or Operation.Abs
            or Operation.Floor
            or Operation.Table => [First],
            Operation.IfPositive => [First, Second, Third],
            _ => [First, Second],
        };
}

/// <summary>Encloses a compartment's size from one time to another.</summary>
internal delegate Interval Course(int compartment, double from, double to);

/// <summary>Expressions flattened to straight-line code, each common subexpression computed once.</summary>
internal sealed class Tape
{
    private const int MostOnStack = 512;

    /// <param name="bind">Gives the Time, State or Input instruction for a Symbol node.</param>
    public Tape(IEnumerable<Expr> outputs, Func<Expr, Instruction> bind)
    {
        var instructions = new List<Instruction>();
        var byContent = new Dictionary<Instruction, int>();
        var byNode = new Dictionary<Expr, int>();
        Outputs = [.. outputs.Select(Emit)];
        Instructions = [.. instructions];

        int Emit(Expr node)
        {
            if (byNode.TryGetValue(node, out var position))
                return position;
            var instruction = Translate(node);
            if (!byContent.TryGetValue(instruction, out position))
            {
                byContent[instruction] = position = instructions.Count;
                instructions.Add(instruction);
            }
            return byNode[node] = position;
        }

        Instruction Translate(Expr node) =>
            (node.Operation, node.Operands) switch
            {
                (Operation.Constant, _) => new(Operation.Constant, Value: node.Value),
                (Operation.Symbol, _) => bind(node),
                (Operation.Delayed, var operands) => new(Operation.Delayed, bind(operands[0]).First, Emit(operands[1])),
                (_, [var a]) => new(node.Operation, Emit(a)) { Rows = node.Rows },
                (_, [var a, var b]) => new(node.Operation, Emit(a), Emit(b)),
                (_, var operands) => new(node.Operation, Emit(operands[0]), Emit(operands[1]), Emit(operands[2])),
            };
    }

    public Tape(Instruction[] instructions, int[] outputs)
    {
        Instructions = instructions;
        Outputs = outputs;
    }

    public Instruction[] Instructions { get; }

    public int[] Outputs { get; }

    public bool ReadsState =>
        Array.Exists(Instructions, step => step.Operation is Operation.State or Operation.Delayed);

    /// <summary>
    /// Interprets the tape for its first output, which beats compiling a formula that is used a few times.
    /// </summary>
    /// <param name="past">A component's value at an earlier time; without it the state is taken as constant.</param>
    public double Evaluate(double time, double[] state, double[] inputs, Func<int, double, double>? past = null)
    {
        var count = Instructions.Length;
        Span<double> values = count <= MostOnStack ? stackalloc double[count] : new double[count];
        Run(values, time, state, inputs, past);
        return values[Outputs[0]];
    }

    /// <summary>Interprets the tape as a <see cref="Kernel"/>.</summary>
    public void Interpret(double time, double[] state, double[] inputs, double[] outputs)
    {
        var values = ArrayPool<double>.Shared.Rent(Instructions.Length);
        Run(values, time, state, inputs, null);
        for (var k = 0; k < Outputs.Length; k++)
            outputs[k] = values[Outputs[k]];
        ArrayPool<double>.Shared.Return(values);
    }

    /// <summary>Encloses every value that the first output takes from one time to another.</summary>
    public Interval Enclose(double from, double to, Course course, double[] inputs)
    {
        Span<Interval> output = stackalloc Interval[1];
        Enclose(from, to, course, inputs, output);
        return output[0];
    }

    /// <summary>Encloses every value that each output takes from one time to another.</summary>
    public void Enclose(double from, double to, Course course, double[] inputs, Span<Interval> outputs)
    {
        var count = Instructions.Length;
        Span<Interval> values = count <= MostOnStack ? stackalloc Interval[count] : new Interval[count];
        for (var i = 0; i < count; i++)
        {
            var (operation, first, second, third, value) = Instructions[i];
            values[i] = operation switch
            {
                Operation.Constant => Interval.Point(value),
                Operation.Time => new(from, to),
                Operation.State => course(first, from, to),
                Operation.Input => Interval.Point(inputs[first]),
                Operation.Delayed => course(first, from - values[second].Low, to - values[second].Low),
                Operation.Table => Instructions[i].Rows!.Over(values[first]),
                _ => Interval.Apply(operation, values[first], values[second], values[third]),
            };
        }
        for (var k = 0; k < outputs.Length; k++)
            outputs[k] = values[Outputs[k]];
    }

    /// <summary>
    /// The refusal of a day that lies outside a table, which is one reason for a value to be undefined.
    /// </summary>
    public InputException? LackingTable(double time, double[] state, double[] inputs)
    {
        var values = new double[Instructions.Length];
        Run(values, time, state, inputs, null);
        foreach (var (position, instruction) in Instructions.Index())
        {
            if (
                instruction.Rows is { } rows
                && double.IsNaN(values[position])
                && !double.IsNaN(values[instruction.First])
            )
            {
                return rows.Lacks(values[instruction.First]);
            }
        }
        return null;
    }

    private void Run(Span<double> values, double time, double[] state, double[] inputs, Func<int, double, double>? past)
    {
        for (var i = 0; i < Instructions.Length; i++)
        {
            ref readonly var instruction = ref Instructions[i];
            var first = instruction.First;
            var second = instruction.Second;
            values[i] = instruction.Operation switch
            {
                Operation.Constant => instruction.Value,
                Operation.Time => time,
                Operation.State => state[first],
                Operation.Input => inputs[first],
                Operation.Add => values[first] + values[second],
                Operation.Subtract => values[first] - values[second],
                Operation.Multiply => values[first] * values[second],
                Operation.Divide => values[first] / values[second],
                Operation.Delayed => past is null || values[second] == 0
                    ? state[first]
                    : past(first, time - values[second]),
                Operation.Table => instruction.Rows!.At(values[first]),
                var operation => Arithmetic.Apply(operation, values[first], values[second], values[instruction.Third]),
            };
        }
    }
}
