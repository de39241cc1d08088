using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// A number for each of several runs, so that one piece of code serves a single run and vectors of every width. A
/// comparison gives a mask, which is true or false in each lane.
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>The type that generated code computes with.</summary>
    static abstract Type Number { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator <(T a, T b);

    static abstract T operator >(T a, T b);

    static abstract T operator <=(T a, T b);

    static abstract T operator >=(T a, T b);

    static abstract T Select(T mask, T then, T otherwise);

    static abstract bool Any(T mask);

    /// <summary>The processor's own minimum, which may drop a NaN.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The processor's own maximum, which may drop a NaN.</summary>
    static abstract T Max(T a, T b);

    static abstract T Abs(T a);

    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>The sum of two numbers' bits, read as integers.</summary>
    static abstract T AddBits(T a, T b);

    static abstract T SubtractBits(T a, T b);

    /// <summary>The number whose bits are the larger signed integer.</summary>
    static abstract T MaxBits(T a, T b);

    /// <summary>A number's bits, moved to the right.</summary>
    static abstract T ShiftBits(T a, int places);
}

internal static class Lanes
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Optimised from the first call, since a short run is over before the runtime would get to it.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>One lane of a vector.</summary>
    public static ref double At<T>(ref T lanes, int lane)
        where T : struct, ILanes<T> => ref Unsafe.Add(ref Unsafe.As<T, double>(ref lanes), lane);
}
