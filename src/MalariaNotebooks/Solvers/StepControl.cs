using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// The length of each step, for one run or for one in each lane, under the proportional-integral control of Gustafsson
/// (1991) with nearly the exponents of Hairer and Wanner (1996). It avoids the rejected steps that plain control makes
/// at the limit of stability.
/// </summary>
internal struct StepControl<T>
    where T : struct, ILanes<T>
{
    private const double Safety = 0.93;
    private const double MostGrowth = 5;
    private const double MostShrinking = 0.2;
    private const double SmallestErrorRemembered = 1e-4;

    private T wanted;
    private T lastError;
    private T growth;

    public double Wanted(int lane) => Lanes.At(ref wanted, lane);

    /// <summary>Starts a lane, keeping nothing of the run that had it before.</summary>
    public void Start(int lane, double firstStep)
    {
        Lanes.At(ref wanted, lane) = firstStep;
        Lanes.At(ref lastError, lane) = 1;
        Lanes.At(ref growth, lane) = MostGrowth;
    }

    /// <summary>Where the next trial step ends. It is stretched a little if that lands it on its stop.</summary>
    [MethodImpl(Lanes.Inline)]
    public readonly T EndOfStep(T time, T stop) => T.Select(time + 1.01 * wanted >= stop, stop, time + wanted);

    /// <summary>
    /// The lanes whose steps have become so short that rounding the clock would undo their shortening.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public readonly T Stalled(T time) => wanted < 4e-15 * time + 1e-200;

    /// <summary>Chooses the next length after a trial step, and returns the lanes in which that step stands.</summary>
    /// <param name="error">In units of the tolerance; infinite if the step failed, and never NaN.</param>
    /// <param name="step">The trial step's length.</param>
    /// <param name="isCutShort">Where the step ended on a stop, which says nothing against a longer one.</param>
    [MethodImpl(Lanes.Inline)]
    public T Judge(T error, T step, T isCutShort)
    {
        var accepted = error <= 1;
        var arrived = accepted & isCutShort;
        var factor = Factor(error, T.Select(accepted, lastError, 1));
        var proposed = step * T.Min(T.Max(factor, MostShrinking), growth);
        wanted = T.Select(arrived & (proposed >= step), T.Max(wanted, proposed), proposed);
        var remembered = T.Select(isCutShort, lastError, T.Max(error, SmallestErrorRemembered));
        lastError = T.Select(accepted, remembered, lastError);
        growth = T.Select(accepted, MostGrowth, 1);
        return accepted;
    }

    /// <summary><see cref="Judge"/> in fewer operations, when every step stands and none was cut short.</summary>
    [MethodImpl(Lanes.Inline)]
    public void GoOn(T error, T step)
    {
        wanted = step * T.Min(Factor(error, lastError), growth);
        lastError = T.Max(error, SmallestErrorRemembered);
        growth = MostGrowth;
    }

    /// <summary>
    /// 0.93 error^(-11/64) last^(5/128) to within 8%, and exactly 0.93 where both are 1. A positive double's bits are
    /// nearly its logarithm, so shifts do the work of two powers.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    internal static T Factor(T error, T last)
    {
        var one = BitConverter.DoubleToInt64Bits(1);
        T offset = BitConverter.Int64BitsToDouble(
            BitConverter.DoubleToInt64Bits(Safety) + one / 64 * 11 - one / 128 * 5
        );
        var raised = T.AddBits(offset, T.AddBits(T.ShiftBits(last, 5), T.ShiftBits(last, 7)));
        var lowered = T.AddBits(T.ShiftBits(error, 5), T.ShiftBits(error, 6));
        return T.SubtractBits(T.SubtractBits(raised, T.ShiftBits(error, 3)), lowered);
    }
}
