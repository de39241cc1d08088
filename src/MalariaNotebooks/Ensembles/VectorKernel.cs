using System.Linq.Expressions;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>The right-hand sides of several members at once, one in each lane.</summary>
internal delegate void VectorSlopes(Vector<double> time, Vector<double>[] state, Vector<double>[] coefficients, Vector<double>[] slopes);

/// <summary>
/// A model's equations compiled for vectors. Whatever depends on parameters alone is a coefficient, worked out once for
/// each member instead of six times a step.
/// </summary>
internal sealed class VectorKernel
{
    private static readonly ConditionalWeakTable<ModelStructure, VectorKernel> Compiled = [];

    private readonly Instruction[] instructions;
    private readonly bool[] varies;
    private readonly int[] fixedPositions;
    private readonly List<int> coefficientPositions = [];

    private VectorKernel(Tape tape)
    {
        instructions = tape.Instructions;
        varies = new bool[instructions.Length];
        foreach (var (i, instruction) in instructions.Index())
            varies[i] = instruction.Operation is Operation.State or Operation.Time || Operands(instruction).Any(operand => varies[operand]);
        fixedPositions = [.. Enumerable.Range(0, instructions.Length).Where(i => !varies[i])];
        Slopes = Compile(tape.Outputs);
    }

    public VectorSlopes Slopes { get; }

    public int CoefficientCount => coefficientPositions.Count;

    /// <summary>The length of the scratch space that <see cref="Load"/> needs.</summary>
    public int ScratchLength => instructions.Length;

    public static VectorKernel Of(ModelStructure structure) =>
        Compiled.GetValue(structure, key => new(new Tape(key.Dynamics.Instant.SlopeFormulas, key.Bind)));

    /// <summary>Puts a member's coefficients into a lane.</summary>
    public void Load(double[] inputs, Vector<double>[] coefficients, int lane, double[] scratch)
    {
        foreach (var i in fixedPositions)
        {
            var (operation, a, b, c, value) = instructions[i];
            scratch[i] = operation switch
            {
                Operation.Constant => value,
                Operation.Input => inputs[a],
                _ => Arithmetic.Apply(operation, scratch[a], scratch[b], scratch[c]),
            };
        }
        for (var k = 0; k < coefficients.Length; k++)
            coefficients.Lane(k, lane) = scratch[coefficientPositions[k]];
    }

    private static int[] Operands(Instruction instruction) => instruction.Operation switch
    {
        Operation.Constant or Operation.Time or Operation.State or Operation.Input => [],
        Operation.Negate or Operation.Exp or Operation.Log or Operation.Sqrt or Operation.Sin or Operation.Cos => [instruction.First],
        Operation.IfPositive => [instruction.First, instruction.Second, instruction.Third],
        _ => [instruction.First, instruction.Second],
    };

    private static ParameterExpression ArrayParameter() => Expression.Parameter(typeof(Vector<double>[]));

    private static IndexExpression Element(Expression array, int index) => Expression.ArrayAccess(array, Expression.Constant(index));

    private static Expression Apply(Operation operation, Expression[] operands) => operation switch
    {
        Operation.Add => Expression.Add(operands[0], operands[1]),
        Operation.Subtract => Expression.Subtract(operands[0], operands[1]),
        Operation.Multiply => Expression.Multiply(operands[0], operands[1]),
        Operation.Divide => Expression.Divide(operands[0], operands[1]),
        Operation.Negate => Expression.Negate(operands[0]),
        Operation.Share or Operation.IfPositive or Operation.Min or Operation.Max or Operation.Sqrt =>
            Expression.Call(typeof(VectorArithmetic), operation.ToString(), null, operands),
        _ => Expression.Call(
            typeof(VectorArithmetic), nameof(VectorArithmetic.ByLane), null, Expression.Constant(operation), operands[0], operands[^1]),
    };

    // Each slope is stored as soon as it is known, and inputs are read where they are used, which keeps few registers busy.
    private VectorSlopes Compile(int[] outputs)
    {
        var time = Expression.Parameter(typeof(Vector<double>));
        var (state, coefficients, slopes) = (ArrayParameter(), ArrayParameter(), ArrayParameter());
        var known = new Expression?[instructions.Length];
        var (variables, body) = (new List<ParameterExpression>(), new List<Expression>());
        foreach (var (i, output) in outputs.Index())
            body.Add(Expression.Assign(Element(slopes, i), Value(output)));

        // Reading the last element of each array first lets the JIT drop every later bounds check.
        (Expression Array, int Length)[] arrays = [(state, outputs.Length), (slopes, outputs.Length), (coefficients, CoefficientCount)];
        body.InsertRange(0, arrays.Where(entry => entry.Length > 0).Select(entry => Element(entry.Array, entry.Length - 1)));
        body.Add(Expression.Empty());
        return Expression.Lambda<VectorSlopes>(Expression.Block(variables, body), time, state, coefficients, slopes).Compile();

        Expression Value(int position) => known[position] ??= Translate(position);

        Expression Translate(int position)
        {
            var instruction = instructions[position];
            if (!varies[position])
            {
                coefficientPositions.Add(position);
                return Element(coefficients, CoefficientCount - 1);
            }
            if (instruction.Operation is Operation.Time or Operation.State)
                return instruction.Operation == Operation.Time ? time : Element(state, instruction.First);
            var result = Apply(instruction.Operation, Array.ConvertAll(Operands(instruction), Value));
            variables.Add(Expression.Variable(typeof(Vector<double>)));
            body.Add(Expression.Assign(variables[^1], result));
            return variables[^1];
        }
    }
}
