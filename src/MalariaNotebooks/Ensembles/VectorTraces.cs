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

    private readonly VectorStages stages;
    private readonly Slots<T> slots;

    // For each compartment, 0 until it is lost and then its largest size since; then its slope before it was divided.
    private readonly Slots<T> memory;
    private readonly bool[] isDivided;
    private bool isAnyDivided;

    public VectorTraces(VectorStages stages, Slots<T> slots)
    {
        this.stages = stages;
        this.slots = slots;
        memory = new(2 * stages.Size);
        isDivided = new bool[stages.Size];
        for (var i = 0; i < stages.Size; i++)
            SetFactors(i, 0);
    }

    public void Start(int lane)
    {
        for (var i = 0; i < stages.Size; i++)
            memory[i, lane] = 0;
    }

    /// <summary>
    /// Empties a lane's lost compartments in a copy of its state. False if one of them has come back.
    /// </summary>
    public bool TryEmptyLost(int lane, double[] state)
    {
        for (var i = 0; i < state.Length; i++)
        {
            if (memory[i, lane] == 0 && Math.Abs(state[i]) >= Underflow.Smallest)
                continue;
            if (memory[i, lane] > Underflow.Refilled || Math.Abs(state[i]) >= Underflow.Smallest)
                return false;
            state[i] = 0;
        }
        return true;
    }

    /// <summary>Chooses the factors for a trial step. Returns whether any compartment has one.</summary>
    /// <param name="step">The step's length.</param>
    /// <param name="isHeld">The lanes whose compartments are held to a relative error.</param>
    [MethodImpl(Lanes.Inline)]
    public bool Divide(T step, T isHeld)
    {
        T traces = 0;
        ref var state = ref slots[VectorStages.State];
        for (var left = isDivided.Length; left > 0; left--, state = ref Unsafe.Add(ref state, 1))
        {
            var size = T.Abs(state);
            traces |= (size < IntegratingFactor.Largest) & (size > 0);
        }
        return isAnyDivided = (isAnyDivided || T.Any(traces)) && DivideTraces(step, isHeld);
    }

    /// <summary>Puts both ends of a trial step back in the model's own variables.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Multiply()
    {
        for (var i = 0; i < isDivided.Length; i++)
        {
            if (!isDivided[i])
                continue;
            var factor = slots[stages.Factors(VectorStages.DistinctNodes - 1) + i];
            var next = slots[stages.Next + i] *= factor;
            ref var lastSlope = ref slots[stages.Slopes(Tableau.Stages) + i];
            lastSlope = factor * lastSlope + slots[stages.Rates + i] * next;
            slots[stages.Slopes(0) + i] = memory[stages.Size + i];
        }
    }

    [MethodImpl(Lanes.Hot)]
    private bool DivideTraces(T step, T isHeld)
    {
        var any = false;
        ref var states = ref slots[VectorStages.State];
        for (var i = 0; i < isDivided.Length; i++)
        {
            ref var state = ref Unsafe.Add(ref states, i);
            var size = T.Abs(state);
            var isTrace = (size < IntegratingFactor.Largest) & (size > 0);
            if (!T.Any(isTrace) && !isDivided[i])
                continue;
            var isLost = isTrace & (size < Underflow.Smallest);
            ref var largest = ref memory[i];
            largest = T.Select(isLost | (isTrace & (largest > 0)), T.Max(largest, size), largest);
            state = T.Select(isLost & (size < Prop), Prop, state);

            ref var slope = ref slots[stages.Slopes(0) + i];
            var change = slope / state * step;
            var chosen = isTrace & isHeld & (change < -IntegratingFactor.LeastChange) & (size >= Underflow.Smallest);
            if (!T.Any(chosen) && !isDivided[i])
                continue;
            change = T.Max(change, -IntegratingFactor.MostChange);
            var rate = slots[stages.Rates + i] = T.Select(chosen, change / step, 0);
            SetFactors(i, T.Select(chosen, change, 0));
            memory[stages.Size + i] = slope;
            slope -= rate * state;
            any |= isDivided[i] = T.Any(chosen);
        }
        return any;
    }

    // Plain arithmetic, so that no lane's result depends on another lane.
    [MethodImpl(Lanes.Hot)]
    private void SetFactors(int i, T change)
    {
        var exponent = change * (1.0 / PartsOfStep);
        var square = exponent * exponent;
        var even = Series(square, 1.0 / 2, 1.0 / 24, 1.0 / 720, 1.0 / 40_320);
        var odd = exponent * Series(square, 1.0 / 6, 1.0 / 120, 1.0 / 5040, 1.0 / 362_880);
        ref var first = ref slots[stages.Factors(0) + i];
        SetPowers(ref first, even + odd);
        SetPowers(ref Unsafe.Add(ref first, stages.Size), even - odd);
    }

    [MethodImpl(Lanes.Inline)]
    private static T Series(T x, T first, T second, T third, T fourth) =>
        T.MultiplyAdd(x, T.MultiplyAdd(x, T.MultiplyAdd(x, T.MultiplyAdd(x, fourth, third), second), first), 1);

    [MethodImpl(Lanes.Inline)]
    private void SetPowers(ref T first, T part)
    {
        var two = part * part;
        var eight = two * two * (two * two);
        var nine = eight * part;
        var eighteen = nine * nine;
        var seventyTwo = eighteen * eighteen * (eighteen * eighteen);
        var apart = 2 * stages.Size;
        first = eighteen;
        Unsafe.Add(ref first, apart) = eighteen * nine;
        Unsafe.Add(ref first, 2 * apart) = seventyTwo;
        Unsafe.Add(ref first, 3 * apart) = seventyTwo * eight;
        Unsafe.Add(ref first, 4 * apart) = seventyTwo * eighteen;
    }
}
