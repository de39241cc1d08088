namespace MalariaNotebooks;

/// <summary>
/// A compiled tape: fills <paramref name="outputs"/> from the time, the state and the model's inputs.
/// </summary>
internal delegate void Kernel(double time, double[] state, double[] inputs, double[] outputs);

/// <summary>Turns a tape without Delayed instructions into machine code.</summary>
internal static class ScalarCompiler
{
    // Beyond this the compiler takes longer than the interpreter loses, and stops optimising anyway.
    private const int MostCompiled = 4000;

    private const int CallsInterpreted = 100;

    public static bool CanCompile(int instructions) => CodeWriter.IsAvailable && instructions <= MostCompiled;

    /// <summary>
    /// Many kernels are called only a few times, so each is interpreted at first. The results are the same.
    /// </summary>
    public static Kernel Compile(Tape tape)
    {
        if (!CanCompile(tape.Instructions.Length))
            return tape.Interpret;
        var calls = 0;
        Kernel? compiled = null;
        return (time, state, inputs, outputs) =>
        {
            if (compiled is null && ++calls <= CallsInterpreted)
                tape.Interpret(time, state, inputs, outputs);
            else
                (compiled ??= Translate(tape))(time, state, inputs, outputs);
        };
    }

    internal static Kernel Translate(Tape tape)
    {
        var code = new CodeWriter(typeof(double), typeof(Kernel));
        var state = code.Elements(1, Needed(Operation.State));
        var inputs = code.Elements(2, Needed(Operation.Input));
        var outputs = code.Elements(3, tape.Outputs.Length);
        var tables = tape.Instructions.Select(instruction => instruction.Rows).OfType<TimeTable>().ToArray();
        var values = new Value[tape.Instructions.Length];
        foreach (var (position, instruction) in tape.Instructions.Index())
        {
            values[position] = instruction.Operation switch
            {
                Operation.Constant => code.Constant(instruction.Value),
                Operation.Time => code.Argument(0),
                Operation.State => code.Keep(code.Load(state, instruction.First)),
                Operation.Input => code.Load(inputs, instruction.First),
                Operation.Table => code.Keep(
                    code.LookUp(Array.IndexOf(tables, instruction.Rows), values[instruction.First])
                ),
                var operation => code.Keep(
                    code.Apply(operation, Array.ConvertAll(instruction.Operands(), operand => values[operand]))
                ),
            };
        }
        foreach (var (k, position) in tape.Outputs.Index())
            code.Store(outputs, k, values[position]);
        return code.Compile<Kernel>(tables);

        int Needed(Operation source) =>
            tape.Instructions.Where(each => each.Operation == source).Select(each => each.First + 1).Append(0).Max();
    }
}
