using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// Tiny compartments in the lanes of a vector: their <see cref="IntegratingFactor"/>, and their
/// <see cref="Underflow"/>. One that falls too low to follow is propped up, which can only bring its return forward. So
/// if it stays down it is 0, and if it does not the member needs the scalar solver.
/// </summary>
internal sealed class VectorTraces<T>
    where T : struct, ILanes<T>
{
    /// <summary>The error allowed in a compartment of no size. It leaves those that are propped up alone.</summary>
    public const double LeastError = 1e-6 * Underflow.Smallest;

    private const double Prop = 1e-3 * LeastError;

    // The tableau's nodes are 18, 27, 72, 80 and 90 of these parts.
    private const int PartsOfStep = 90;

    private readonly Slots<T> slots;
    private readonly int count;
    private bool isWatching;

    public VectorTraces(VectorStages stages, Slots<T> slots)
    {
        this.slots = slots;
        count = stages.Size;
        foreach (ref var row in slots.Rows(count))
            SetFactors(ref row, 0);
    }

    public void Start(int lane)
    {
        foreach (ref var row in slots.Rows(count))
            Lanes.At(ref row[LaneRow.LargestSinceLost], lane) = 0;
    }

    /// <summary>Looks for traces before each step from now on, until there are none.</summary>
    public void Watch() => isWatching = true;

    /// <summary>
    /// Empties a lane's lost compartments in a copy of its state. False if one of them has come back.
    /// </summary>
    public bool TryEmptyLost(int lane, double[] state)
    {
        for (var i = 0; i < state.Length; i++)
        {
            var largest = slots[VectorStages.SlotOf(i, LaneRow.LargestSinceLost), lane];
            if (largest == 0 && Math.Abs(state[i]) >= Underflow.Smallest)
                continue;
            if (largest > Underflow.Refilled || Math.Abs(state[i]) >= Underflow.Smallest)
                return false;
            state[i] = 0;
        }
        return true;
    }

    /// <summary>Chooses the factors for a trial step. Returns whether any compartment has one.</summary>
    /// <param name="turn">How far from its usual place in each row the step's start is.</param>
    [MethodImpl(Lanes.Inline)]
    public bool Divide(int turn) => isWatching && DivideTraces(turn);

    [MethodImpl(Lanes.Hot)]
    private bool DivideTraces(int turn)
    {
        isWatching = false;
        var isAnyDivided = false;
        var step = slots[VectorStages.Step];
        var perDay = -1 / step;
        var isHeld = slots[VectorStages.IsHeld];
        foreach (ref var row in slots.Rows(count))
        {
            ref var state = ref row[LaneRow.Size + turn];
            var size = T.Abs(state);
            var isTrace = (size < IntegratingFactor.Largest) & (size > 0);
            var wasDivided = row[LaneRow.Rate] > 0;
            if (!T.Any(isTrace | wasDivided))
                continue;
            isWatching = true;
            var isLost = isTrace & (size < Underflow.Smallest);
            ref var largest = ref row[LaneRow.LargestSinceLost];
            largest = T.Select(isLost | (isTrace & (largest > 0)), T.Max(largest, size), largest);
            state = T.Select(isLost & (size < Prop), Prop, state);

            var change = row[LaneRow.Slope + turn] / state * step;
            var chosen = isTrace & isHeld & (change < -IntegratingFactor.LeastChange) & (size >= Underflow.Smallest);
            if (!T.Any(chosen | wasDivided))
                continue;
            change = T.Max(change, -IntegratingFactor.MostChange) & chosen;
            row[LaneRow.Rate] = (change * perDay) & chosen;
            SetFactors(ref row, change);
            isAnyDivided |= T.Any(chosen);
        }
        return isAnyDivided;
    }

    // Plain arithmetic, so that no lane's result depends on another lane.
    [MethodImpl(Lanes.Inline)]
    private static void SetFactors(ref LaneRow<T> row, T change)
    {
        var exponent = change * (1.0 / PartsOfStep);
        var square = exponent * exponent;
        var even = Series(square, 1.0 / 2, 1.0 / 24, 1.0 / 720, 1.0 / 40_320);
        var odd = exponent * Series(square, 1.0 / 6, 1.0 / 120, 1.0 / 5040, 1.0 / 362_880);
        SetPowers(ref row[LaneRow.Factors], even + odd);
        SetPowers(ref row[LaneRow.Reciprocals], even - odd);
    }

    [MethodImpl(Lanes.Inline)]
    private static T Series(T x, T first, T second, T third, T fourth) =>
        T.MultiplyAdd(x, T.MultiplyAdd(x, T.MultiplyAdd(x, T.MultiplyAdd(x, fourth, third), second), first), 1);

    [MethodImpl(Lanes.Inline)]
    private static void SetPowers(ref T first, T part)
    {
        var two = part * part;
        var eight = two * two * (two * two);
        var nine = eight * part;
        var eighteen = nine * nine;
        var seventyTwo = eighteen * eighteen * (eighteen * eighteen);
        first = eighteen;
        Unsafe.Add(ref first, 1) = eighteen * nine;
        Unsafe.Add(ref first, 2) = seventyTwo;
        Unsafe.Add(ref first, 3) = seventyTwo * eight;
        Unsafe.Add(ref first, 4) = seventyTwo * eighteen;
    }
}
