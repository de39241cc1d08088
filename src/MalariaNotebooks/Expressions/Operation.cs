using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>What a node of an expression, or an instruction of a tape, does.</summary>
internal enum Operation
{
    Constant,
    Symbol,
    Delayed,
    Add,
    Subtract,
    Multiply,
    Divide,
    Share,
    Power,
    Negate,
    Exp,
    Log,
    Sqrt,
    Sin,
    Cos,
    Min,
    Max,
    IfPositive,
    Abs,
    Tanh,
    Floor,
    Mod,

    /// <summary>Looks its operand up in a <see cref="TimeTable"/>.</summary>
    Table,

    /// <summary>The first operand where that is a number, and otherwise the second.</summary>
    OrElse,

    // A tape has no names: each symbol is bound to one of these.
    Time,
    State,
    Input,
}

/// <summary>The meaning of each arithmetic operation, shared by constant folding and the tape interpreter.</summary>
internal static class Arithmetic
{
    public static double Apply(Operation operation, double a, double b, double c) =>
        operation switch
        {
            Operation.Add => a + b,
            Operation.Subtract => a - b,
            Operation.Multiply => a * b,
            Operation.Divide => a / b,
            Operation.Share => Share(a, b),
            Operation.Power => Math.Pow(a, b),
            Operation.Negate => -a,
            Operation.Exp => Math.Exp(a),
            Operation.Log => Math.Log(a),
            Operation.Sqrt => Math.Sqrt(a),
            Operation.Sin => Math.Sin(a),
            Operation.Cos => Math.Cos(a),
            Operation.Min => Math.Min(a, b),
            Operation.Max => Math.Max(a, b),
            Operation.IfPositive => IfPositive(a, b, c),
            Operation.Abs => Math.Abs(a),
            Operation.Tanh => Math.Tanh(a),
            Operation.Floor => Math.Floor(a),
            Operation.Mod => Mod(a, b),
            Operation.OrElse => OrElse(a, b),
            _ => throw new ArgumentOutOfRangeException(nameof(operation), operation, "Not an arithmetic operation."),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Share(double part, double whole) => whole == 0 ? 0 : part / whole;

    /// <summary>The remainder with the sign of the divisor, as in R and Python.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Mod(double value, double divisor) => value - divisor * Math.Floor(value / divisor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OrElse(double value, double fallback) => double.IsNaN(value) ? fallback : value;

    // An undefined test stays undefined instead of silently choosing a branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double IfPositive(double test, double then, double otherwise) =>
        test > 0 ? then
        : test <= 0 ? otherwise
        : double.NaN;
}
