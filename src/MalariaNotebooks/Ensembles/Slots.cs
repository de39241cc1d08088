using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MalariaNotebooks;

/// <summary>
/// Numbered vectors in memory. One that straddles two cache lines is slow to store and reload, so they start on a line
/// and stay there.
/// </summary>
internal readonly struct Slots<T>
    where T : struct, ILanes<T>
{
    private const int CacheLine = 64;

    // Keeps the processor from prefetching past these slots into those that another thread is writing.
    private const int Margin = 16 * CacheLine;

    private readonly double[] memory;
    private readonly int start;

    public Slots(int count)
    {
        memory = GC.AllocateArray<double>(count * T.Count + (CacheLine + Margin) / sizeof(double), pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & (CacheLine - 1)) / sizeof(double);
    }

    public ref T this[int slot]
    {
        [MethodImpl(Lanes.Inline)]
        get => ref Unsafe.Add(ref Unsafe.As<double, T>(ref memory[start]), slot);
    }

    public ref double this[int slot, int lane]
    {
        [MethodImpl(Lanes.Inline)]
        get => ref memory[start + slot * T.Count + lane];
    }

    /// <summary>The compartments' rows.</summary>
    [MethodImpl(Lanes.Inline)]
    public Span<LaneRow<T>> Rows(int count) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<T, LaneRow<T>>(ref this[VectorStages.Rows]), count);

    /// <summary>Writes values down one lane of evenly spaced slots.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Scatter(ReadOnlySpan<double> values, int firstSlot, int apart, int lane)
    {
        var column = memory.AsSpan(start + firstSlot * T.Count + lane);
        for (var i = 0; i < values.Length; i++)
            column[i * apart * T.Count] = values[i];
    }
}
