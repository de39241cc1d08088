using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MalariaNotebooks;

/// <summary>The vectors of AVX-512, which .NET uses only where they are named.</summary>
internal readonly struct EightLanes(Vector512<double> values) : ILanes<EightLanes>
{
    private readonly Vector512<double> values = values;

    public static int Count => Vector512<double>.Count;

    public static Type Number => typeof(Vector512<double>);

    [MethodImpl(Lanes.Inline)]
    public static implicit operator EightLanes(double value) => new(Vector512.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static EightLanes operator +(EightLanes a, EightLanes b) => new(a.values + b.values);

    [MethodImpl(Lanes.Inline)]
    public static EightLanes operator -(EightLanes a, EightLanes b) => new(a.values - b.values);

    [MethodImpl(Lanes.Inline)]
    public static EightLanes operator *(EightLanes a, EightLanes b) => new(a.values * b.values);

    [MethodImpl(Lanes.Inline)]
    public static EightLanes operator /(EightLanes a, EightLanes b) => new(a.values / b.values);

    [MethodImpl(Lanes.Inline)]
    public static EightLanes operator &(EightLanes a, EightLanes b) => new(a.values & b.values);

    [MethodImpl(Lanes.Inline)]
    public static EightLanes operator |(EightLanes a, EightLanes b) => new(a.values | b.values);

    [MethodImpl(Lanes.Inline)]
    public static EightLanes operator <(EightLanes a, EightLanes b) =>
        new(Vector512.LessThan<double>(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static EightLanes operator >(EightLanes a, EightLanes b) =>
        new(Vector512.GreaterThan<double>(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static EightLanes operator <=(EightLanes a, EightLanes b) =>
        new(Vector512.LessThanOrEqual<double>(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static EightLanes operator >=(EightLanes a, EightLanes b) =>
        new(Vector512.GreaterThanOrEqual<double>(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static EightLanes Select(EightLanes mask, EightLanes then, EightLanes otherwise) =>
        new(Vector512.ConditionalSelect(mask.values, then.values, otherwise.values));

    [MethodImpl(Lanes.Inline)]
    public static bool Any(EightLanes mask) => Vector512.AnyWhereAllBitsSet(mask.values);

    [MethodImpl(Lanes.Inline)]
    public static EightLanes Min(EightLanes a, EightLanes b) => new(Vector512.MinNative(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static EightLanes Max(EightLanes a, EightLanes b) => new(Vector512.MaxNative(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static EightLanes Abs(EightLanes a) => new(Vector512.Abs(a.values));

    [MethodImpl(Lanes.Inline)]
    public static EightLanes MultiplyAdd(EightLanes a, EightLanes b, EightLanes c) =>
        new(Vector512.MultiplyAddEstimate(a.values, b.values, c.values));

    [MethodImpl(Lanes.Inline)]
    public static EightLanes AddBits(EightLanes a, EightLanes b) =>
        new(Vector512.AsDouble(Vector512.AsInt64(a.values) + Vector512.AsInt64(b.values)));

    [MethodImpl(Lanes.Inline)]
    public static EightLanes SubtractBits(EightLanes a, EightLanes b) =>
        new(Vector512.AsDouble(Vector512.AsInt64(a.values) - Vector512.AsInt64(b.values)));

    [MethodImpl(Lanes.Inline)]
    public static EightLanes ShiftBits(EightLanes a, int places) =>
        new(Vector512.AsDouble(Vector512.AsInt64(a.values) >>> places));

    [MethodImpl(Lanes.Inline)]
    public static EightLanes MaxBits(EightLanes a, EightLanes b) =>
        new(Vector512.AsDouble(Vector512.Max(Vector512.AsInt64(a.values), Vector512.AsInt64(b.values))));
}
