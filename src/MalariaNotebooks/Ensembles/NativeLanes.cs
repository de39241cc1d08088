using System.Numerics;
using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>The vectors that .NET chooses by default: four lanes with AVX2, and two on Arm.</summary>
internal readonly struct NativeLanes(Vector<double> values) : ILanes<NativeLanes>
{
    private readonly Vector<double> values = values;

    public static int Count => Vector<double>.Count;

    public static Type Number => typeof(Vector<double>);

    [MethodImpl(Lanes.Inline)]
    public static implicit operator NativeLanes(double value) => new(Vector.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes operator +(NativeLanes a, NativeLanes b) => new(a.values + b.values);

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes operator -(NativeLanes a, NativeLanes b) => new(a.values - b.values);

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes operator *(NativeLanes a, NativeLanes b) => new(a.values * b.values);

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes operator /(NativeLanes a, NativeLanes b) => new(a.values / b.values);

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes operator &(NativeLanes a, NativeLanes b) => new(a.values & b.values);

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes operator |(NativeLanes a, NativeLanes b) => new(a.values | b.values);

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes operator <(NativeLanes a, NativeLanes b) =>
        new(Vector.LessThan<double>(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes operator >(NativeLanes a, NativeLanes b) =>
        new(Vector.GreaterThan<double>(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes operator <=(NativeLanes a, NativeLanes b) =>
        new(Vector.LessThanOrEqual<double>(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes operator >=(NativeLanes a, NativeLanes b) =>
        new(Vector.GreaterThanOrEqual<double>(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes Select(NativeLanes mask, NativeLanes then, NativeLanes otherwise) =>
        new(Vector.ConditionalSelect(mask.values, then.values, otherwise.values));

    [MethodImpl(Lanes.Inline)]
    public static bool Any(NativeLanes mask) => Vector.AnyWhereAllBitsSet(mask.values);

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes Min(NativeLanes a, NativeLanes b) => new(Vector.MinNative(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes Max(NativeLanes a, NativeLanes b) => new(Vector.MaxNative(a.values, b.values));

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes Abs(NativeLanes a) => new(Vector.Abs(a.values));

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes MultiplyAdd(NativeLanes a, NativeLanes b, NativeLanes c) =>
        new(Vector.MultiplyAddEstimate(a.values, b.values, c.values));

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes AddBits(NativeLanes a, NativeLanes b) =>
        new(Vector.AsVectorDouble(Vector.AsVectorInt64(a.values) + Vector.AsVectorInt64(b.values)));

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes SubtractBits(NativeLanes a, NativeLanes b) =>
        new(Vector.AsVectorDouble(Vector.AsVectorInt64(a.values) - Vector.AsVectorInt64(b.values)));

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes ShiftBits(NativeLanes a, int places) =>
        new(Vector.AsVectorDouble(Vector.AsVectorInt64(a.values) >>> places));

    [MethodImpl(Lanes.Inline)]
    public static NativeLanes MaxBits(NativeLanes a, NativeLanes b) =>
        new(Vector.AsVectorDouble(Vector.Max(Vector.AsVectorInt64(a.values), Vector.AsVectorInt64(b.values))));
}
