namespace MalariaNotebooks;

/// <summary>
/// Interval arithmetic: a result holds every value that the operation takes on its operands, up to rounding.
/// </summary>
internal readonly record struct Interval(double Low, double High)
{
    private static readonly Interval Everything = new(double.NegativeInfinity, double.PositiveInfinity);

    public double Magnitude => Math.Max(Math.Abs(Low), Math.Abs(High));

    public double Width => High - Low;

    /// <summary>Whether the operation had no value anywhere on its operands.</summary>
    public bool IsUndefined => double.IsNaN(Low);

    private bool IsPoint => Low == High;

    private bool HoldsZero => Low <= 0 && High >= 0;

    public static Interval Point(double value) => new(value, value);

    public static Interval Between(double one, double other) => new(Math.Min(one, other), Math.Max(one, other));

    /// <param name="b">
    /// Any interval, for an operation that has no second operand; likewise <paramref name="c"/>.
    /// </param>
    public static Interval Apply(Operation operation, Interval a, Interval b, Interval c)
    {
        if (operation == Operation.OrElse)
            return a.IsUndefined ? b : a;
        if (a.IsUndefined || (operation is Operation.Log or Operation.Sqrt && a.High < 0))
            return Point(double.NaN);
        var result = operation switch
        {
            Operation.Add => new(a.Low + b.Low, a.High + b.High),
            Operation.Subtract => new(a.Low - b.High, a.High - b.Low),
            Operation.Negate => new(-a.High, -a.Low),
            Operation.Divide or Operation.Share when b.HoldsZero && !b.IsPoint => a is (0, 0) ? a : Everything,
            Operation.Power when !a.IsPoint => Power(a, b),
            Operation.Multiply or Operation.Divide or Operation.Share or Operation.Power => Corners(operation, a, b),
            Operation.Exp => new(Math.Exp(a.Low), Math.Exp(a.High)),
            Operation.Log => new(Math.Log(Math.Max(0, a.Low)), Math.Log(a.High)),
            Operation.Sqrt => new(Math.Sqrt(Math.Max(0, a.Low)), Math.Sqrt(a.High)),
            Operation.Sin => Wave(a, Math.Sin, crest: Math.PI / 2),
            Operation.Cos => Wave(a, Math.Cos, crest: 0),
            Operation.Min => new(Math.Min(a.Low, b.Low), Math.Min(a.High, b.High)),
            Operation.Max => new(Math.Max(a.Low, b.Low), Math.Max(a.High, b.High)),
            Operation.Abs => new(a.HoldsZero ? 0 : Math.Min(Math.Abs(a.Low), Math.Abs(a.High)), a.Magnitude),
            Operation.Tanh => new(Math.Tanh(a.Low), Math.Tanh(a.High)),
            Operation.Floor => new(Math.Floor(a.Low), Math.Floor(a.High)),
            Operation.Mod => Mod(a, b),
            Operation.IfPositive => a.Low > 0 ? b
            : a.High <= 0 ? c
            : b.Joined(c),
            _ => throw new ArgumentOutOfRangeException(nameof(operation), operation, "Not an arithmetic operation."),
        };
        return result.Low <= result.High || (result.IsUndefined && (b.IsUndefined || c.IsUndefined))
            ? result
            : Everything;
    }

    public Interval Joined(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    private static Interval Mod(Interval value, Interval divisor)
    {
        var turns = Apply(Operation.Floor, Apply(Operation.Divide, value, divisor, default), default, default);
        return turns.IsPoint
            ? Apply(Operation.Subtract, value, Corners(Operation.Multiply, turns, divisor), default)
            : divisor.Joined(Point(0));
    }

    /// <summary>For an operation that is monotone in each operand.</summary>
    private static Interval Corners(Operation operation, Interval a, Interval b)
    {
        Interval Along(double left)
        {
            var first = Arithmetic.Apply(operation, left, b.Low, 0);
            var second = Arithmetic.Apply(operation, left, b.High, 0);
            return new(Math.Min(first, second), Math.Max(first, second));
        }
        return a.IsPoint ? Along(a.Low) : Along(a.Low).Joined(Along(a.High));
    }

    // Only a whole exponent takes a negative base.
    private static Interval Power(Interval a, Interval b)
    {
        if (!b.IsPoint || !double.IsInteger(b.Low))
            return Corners(Operation.Power, a with { Low = Math.Max(0, a.Low) }, b);
        var ends = Corners(Operation.Power, a, b);
        return !a.HoldsZero ? ends
            : b.Low < 0 ? Everything
            : ends.Joined(new(0, 0));
    }

    private static Interval Wave(Interval angle, Func<double, double> wave, double crest)
    {
        bool Passes(double phase) =>
            Math.Floor((angle.High - phase) / Math.Tau) >= Math.Ceiling((angle.Low - phase) / Math.Tau);
        var first = wave(angle.Low);
        var last = wave(angle.High);
        return new(Passes(crest + Math.PI) ? -1 : Math.Min(first, last), Passes(crest) ? 1 : Math.Max(first, last));
    }
}
