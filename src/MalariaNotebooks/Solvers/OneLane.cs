using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>A single number, for one model at a time. Its masks are 1 and 0.</summary>
internal readonly struct OneLane(double values) : ILanes<OneLane>
{
    private readonly double values = values;

    public static int Count => 1;

    public static Type Number => typeof(double);

    public double Value => values;

    [MethodImpl(Lanes.Inline)]
    public static implicit operator OneLane(double value) => new(value);

    [MethodImpl(Lanes.Inline)]
    public static OneLane operator +(OneLane a, OneLane b) => new(a.values + b.values);

    [MethodImpl(Lanes.Inline)]
    public static OneLane operator -(OneLane a, OneLane b) => new(a.values - b.values);

    [MethodImpl(Lanes.Inline)]
    public static OneLane operator *(OneLane a, OneLane b) => new(a.values * b.values);

    [MethodImpl(Lanes.Inline)]
    public static OneLane operator /(OneLane a, OneLane b) => new(a.values / b.values);

    [MethodImpl(Lanes.Inline)]
    public static OneLane operator &(OneLane a, OneLane b) => new(a.values * b.values);

    [MethodImpl(Lanes.Inline)]
    public static OneLane operator |(OneLane a, OneLane b) => new(a.values == 0 ? b.values : 1);

    [MethodImpl(Lanes.Inline)]
    public static OneLane operator <(OneLane a, OneLane b) => new(a.values < b.values ? 1 : 0);

    [MethodImpl(Lanes.Inline)]
    public static OneLane operator >(OneLane a, OneLane b) => new(a.values > b.values ? 1 : 0);

    [MethodImpl(Lanes.Inline)]
    public static OneLane operator <=(OneLane a, OneLane b) => new(a.values <= b.values ? 1 : 0);

    [MethodImpl(Lanes.Inline)]
    public static OneLane operator >=(OneLane a, OneLane b) => new(a.values >= b.values ? 1 : 0);

    [MethodImpl(Lanes.Inline)]
    public static OneLane Select(OneLane mask, OneLane then, OneLane otherwise) => mask.values != 0 ? then : otherwise;

    [MethodImpl(Lanes.Inline)]
    public static bool Any(OneLane mask) => mask.values != 0;

    [MethodImpl(Lanes.Inline)]
    public static OneLane Min(OneLane a, OneLane b) => new(double.MinNative(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static OneLane Max(OneLane a, OneLane b) => new(double.MaxNative(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static OneLane Abs(OneLane a) => new(Math.Abs(a.values));

    [MethodImpl(Lanes.Inline)]
    public static OneLane MultiplyAdd(OneLane a, OneLane b, OneLane c) => new(a.values * b.values + c.values);

    [MethodImpl(Lanes.Inline)]
    public static OneLane AddBits(OneLane a, OneLane b) =>
        new(
            BitConverter.Int64BitsToDouble(
                BitConverter.DoubleToInt64Bits(a.values) + BitConverter.DoubleToInt64Bits(b.values)
            )
        );

    [MethodImpl(Lanes.Inline)]
    public static OneLane SubtractBits(OneLane a, OneLane b) =>
        new(
            BitConverter.Int64BitsToDouble(
                BitConverter.DoubleToInt64Bits(a.values) - BitConverter.DoubleToInt64Bits(b.values)
            )
        );

    [MethodImpl(Lanes.Inline)]
    public static OneLane ShiftBits(OneLane a, int places) =>
        new(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(a.values) >>> places));

    [MethodImpl(Lanes.Inline)]
    public static OneLane MaxBits(OneLane a, OneLane b) =>
        BitConverter.DoubleToInt64Bits(a.values) > BitConverter.DoubleToInt64Bits(b.values) ? a : b;
}
