using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MalariaNotebooks;

/// <summary>An array read without checks of its bounds, for the few loops in which a solver spends its time.</summary>
internal readonly ref struct Cells(ref double first)
{
    private readonly ref double first = ref first;

    public ref double this[nint index]
    {
        [MethodImpl(Lanes.Inline)]
        get => ref Unsafe.Add(ref first, index);
    }

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Cells(double[] array) => new(ref MemoryMarshal.GetArrayDataReference(array));
}

internal static class WeightedSum
{
    /// <summary>The sum with one more term, rounded as <see cref="CodeWriter.MultiplyAdd"/> rounds it.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double Plus(this double sum, double weight, double term) =>
        OperatingSystem.IsBrowser() ? sum + weight * term : double.MultiplyAddEstimate(weight, term, sum);
}
