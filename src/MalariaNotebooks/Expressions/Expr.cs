namespace MalariaNotebooks;

/// <summary>
/// A formula over a model's parameters, compartments and time. Build one with arithmetic (<c>gamma * Ih</c>)
/// or write it as text (<c>"gamma * I_h"</c>); numbers and text convert by themselves.
/// </summary>
public sealed class Expr
{
    internal const string TimeId = "t";

    /// <summary>A longer sum is built as a balanced tree, so that no walk of it runs out of stack.</summary>
    internal const int LongestChain = 64;

    private static readonly Expr Zero = 0;

    private Expr(Operation operation, Expr[] operands, string name = "", double value = 0)
    {
        Operation = operation;
        Operands = operands;
        Name = name;
        Value = value;
    }

    /// <summary>Time in days, for rates that vary with the season. In text it is <c>t</c>.</summary>
    public static Expr Time { get; } = Symbol(TimeId);

    internal Operation Operation { get; }

    internal Expr[] Operands { get; }

    internal string Name { get; }

    internal double Value { get; }

    internal TimeTable? Rows { get; private init; }

    public static implicit operator Expr(double value) => new(Operation.Constant, [], value: value);

    public static implicit operator Expr(string formula) => FormulaParser.Parse(formula);

    public static Expr operator +(Expr left, Expr right) => Apply(Operation.Add, left, right);

    public static Expr operator -(Expr left, Expr right) => Apply(Operation.Subtract, left, right);

    public static Expr operator *(Expr left, Expr right) => Apply(Operation.Multiply, left, right);

    public static Expr operator /(Expr left, Expr right) => Apply(Operation.Divide, left, right);

    public static Expr operator -(Expr operand) => Apply(Operation.Negate, operand);

    /// <summary>The fraction <c>part / whole</c>, taken as 0 when the population <c>whole</c> is empty.</summary>
    /// <param name="part">Those counted, such as the infected.</param>
    /// <param name="whole">The population that they belong to.</param>
    public static Expr Share(Expr part, Expr whole) => Apply(Operation.Share, part, whole);

    /// <summary>A formula raised to a power, as ^ writes it in text.</summary>
    /// <param name="value">The base.</param>
    /// <param name="exponent">The power to raise it to.</param>
    public static Expr Pow(Expr value, Expr exponent) => Apply(Operation.Power, value, exponent);

    /// <summary>The exponential function.</summary>
    /// <param name="value">The power of e.</param>
    public static Expr Exp(Expr value) => Apply(Operation.Exp, value);

    /// <summary>The natural logarithm.</summary>
    /// <param name="value">A formula that stays above 0.</param>
    public static Expr Log(Expr value) => Apply(Operation.Log, value);

    /// <summary>The square root.</summary>
    /// <param name="value">A formula that stays at 0 or more.</param>
    public static Expr Sqrt(Expr value) => Apply(Operation.Sqrt, value);

    /// <summary>The sine.</summary>
    /// <param name="angle">In radians: 2π t / 365 goes round once a year.</param>
    public static Expr Sin(Expr angle) => Apply(Operation.Sin, angle);

    /// <summary>The cosine.</summary>
    /// <param name="angle">In radians: 2π t / 365 goes round once a year.</param>
    public static Expr Cos(Expr angle) => Apply(Operation.Cos, angle);

    /// <summary>Whichever is smaller at each moment.</summary>
    /// <param name="left">One formula or number.</param>
    /// <param name="right">The other.</param>
    public static Expr Min(Expr left, Expr right) => Apply(Operation.Min, left, right);

    /// <summary>Whichever is larger at each moment.</summary>
    /// <param name="left">One formula or number.</param>
    /// <param name="right">The other.</param>
    public static Expr Max(Expr left, Expr right) => Apply(Operation.Max, left, right);

    /// <summary>Adds up any number of terms.</summary>
    /// <param name="terms">Formulas or numbers. With none, the sum is 0.</param>
    public static Expr Sum(IEnumerable<Expr> terms)
    {
        Expr[] all = [.. terms];
        return all.Length <= LongestChain ? all.Aggregate((Expr)0, (sum, term) => sum + term) : Balanced(all);

        static Expr Balanced(ReadOnlySpan<Expr> part) =>
            part is [var only] ? only : Balanced(part[..(part.Length / 2)]) + Balanced(part[(part.Length / 2)..]);
    }

    /// <summary>
    /// A compartment's size, or a formula's value, <c>lag</c> days ago. The lag is a number or a formula of parameters.
    /// </summary>
    /// <param name="compartment">What is read in the past.</param>
    /// <param name="lag">How many days earlier.</param>
    public static Expr Delayed(Expr compartment, Expr lag) => Apply(Operation.Delayed, compartment, lag);

    /// <summary>The formula as text, in the form that converts back to it.</summary>
    public override string ToString() => FormulaText.Write(this);

    internal static Expr Symbol(string name) => new(Operation.Symbol, [], name);

    internal static Expr IfPositive(Expr test, Expr then, Expr otherwise) =>
        Apply(Operation.IfPositive, test, then, otherwise);

    internal static Expr Table(TimeTable rows, Expr day) => new(Operation.Table, [day]) { Rows = rows };

    /// <summary>1 where the relation holds, and 0 where it does not.</summary>
    internal static Expr Compare(Expr left, string relation, Expr right) =>
        relation switch
        {
            ">" => IfPositive(left - right, 1, 0),
            "<" => IfPositive(right - left, 1, 0),
            ">=" => IfPositive(right - left, 0, 1),
            "<=" => IfPositive(left - right, 0, 1),
            "==" => IfPositive(Apply(Operation.Abs, left - right), 0, 1),
            _ => IfPositive(Apply(Operation.Abs, left - right), 1, 0),
        };

    /// <summary>The same operation on other operands.</summary>
    internal Expr With(params Expr[] operands) =>
        operands.SequenceEqual(Operands) ? this
        : Rows is null ? Apply(Operation, operands)
        : Table(Rows, operands[0]);

    internal bool Is(double constant) => Operation == Operation.Constant && Value == constant;

    /// <summary>
    /// Builds a node, folding constants and dropping the zeros and ones that derivatives are full of.
    /// </summary>
    internal static Expr Apply(Operation operation, params Expr[] operands)
    {
        var a = operands[0];
        var b = operands[Math.Min(1, operands.Length - 1)];
        var c = operands[^1];
        if (operation == Operation.Delayed)
            return new(operation, operands);
        if (a.Operation == Operation.Constant && b.Operation == Operation.Constant && c.Operation == Operation.Constant)
        {
            // Proofs read formulas exactly, so 1/3 stays a quotient.
            var value = Arithmetic.Apply(operation, a.Value, b.Value, c.Value);
            var onlySelects = operation is Operation.Negate or Operation.Min or Operation.Max or Operation.IfPositive;
            var isFullTurn = operation == Operation.Multiply && (a.Value, b.Value) is (2, Math.PI) or (Math.PI, 2);
            if (
                onlySelects
                || isFullTurn
                || !double.IsFinite(value)
                || (IsWhole(value) && IsWhole(a.Value) && IsWhole(b.Value))
            )
            {
                return value;
            }
        }
        return operation switch
        {
            Operation.Add when a.Is(0) => b,
            Operation.Add or Operation.Subtract when b.Is(0) => a,
            Operation.Subtract when a.Is(0) => -b,
            Operation.Multiply when a.Is(0) || b.Is(0) => Zero,
            Operation.Multiply when a.Is(1) => b,
            Operation.Divide or Operation.Share when a.Is(0) => Zero,
            Operation.Multiply or Operation.Divide or Operation.Share or Operation.Power when b.Is(1) => a,
            Operation.Negate when a.Operation == Operation.Negate => a.Operands[0],
            Operation.IfPositive when b.Is(0) && c.Is(0) => 0,
            Operation.IfPositive when a.Operation == Operation.Constant && !double.IsNaN(a.Value) => a.Value > 0
                ? b
                : c,
            _ => new(operation, operands),
        };
    }

    private static bool IsWhole(double value) => double.IsInteger(value) && Math.Abs(value) < 1e15;
}
