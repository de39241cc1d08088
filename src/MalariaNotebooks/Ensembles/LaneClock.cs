using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>Each lane's time, the stop that it is heading for, and its <see cref="StepControl{T}"/>.</summary>
internal struct LaneClock<T>
    where T : struct, ILanes<T>
{
    // A lane asks for attention after this many attempts without any.
    private const int AttemptsBetweenReviews = 512;

    // For its first attempts a lane's empty compartments are filling, and only the absolute tolerance can be met.
    private const int AttemptsFilling = 8;

    private StepControl<T> control;
    private T time;
    private T stop;
    private T attempts;
    private T nextReview;
    private T busy;
    private T needy;

    public readonly bool IsIdle => !T.Any(busy > 0);

    public bool IsNeedy(int lane) => Lanes.At(ref needy, lane) != 0;

    public double Time(int lane) => Lanes.At(ref time, lane);

    public double Wanted(int lane) => control.Wanted(lane);

    public double Attempts(int lane) => Lanes.At(ref attempts, lane);

    public bool HasArrived(int lane) => Time(lane) == Lanes.At(ref stop, lane);

    public readonly bool HasStalled(int lane) =>
        control.Stalled(time) is var stalled && Lanes.At(ref stalled, lane) != 0;

    /// <summary>Starts a lane on day 0, keeping nothing of the member that had it before.</summary>
    /// <param name="lane">The lane.</param>
    /// <param name="firstStep">The length to try first.</param>
    /// <param name="hasTraces">Whether a compartment is so small that it must be held from the first.</param>
    public void Start(int lane, double firstStep, bool hasTraces)
    {
        control.Start(lane, firstStep);
        Lanes.At(ref time, lane) = 0;
        Lanes.At(ref attempts, lane) = hasTraces ? AttemptsFilling : 0;
        Lanes.At(ref nextReview, lane) = AttemptsBetweenReviews;
        Lanes.At(ref busy, lane) = 1;
    }

    public void HeadFor(int lane, double day) => Lanes.At(ref stop, lane) = day;

    public void Release(int lane)
    {
        Lanes.At(ref busy, lane) = 0;
        HeadFor(lane, Time(lane));
    }

    /// <summary>Takes steps until a lane needs attention: it has arrived, has stalled or is due a review.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Advance(VectorDormandPrince<T> stepper)
    {
        while (true)
        {
            var end = control.EndOfStep(time, stop);
            var step = end - time;
            var isHeld = attempts >= AttemptsFilling;
            attempts += 1;
            var isRoutine = !T.Any((end >= stop) | (attempts >= nextReview) | control.Stalled(time));
            stepper.Try(time, step, isHeld);

            // Most steps are routine in every lane, and the next can start as soon as the error is known.
            if (isRoutine && !T.Any(stepper.Error > 1))
            {
                control.GoOn(stepper.Error, step);
                time = end;
                stepper.Accept();
            }
            else if (Conclude(stepper, end))
            {
                return;
            }
        }
    }

    /// <summary>Judges a trial step, and returns whether any lane needs attention.</summary>
    [MethodImpl(Lanes.Hot)]
    private bool Conclude(VectorDormandPrince<T> stepper, T end)
    {
        var isLast = end >= stop;
        var isDue = attempts >= nextReview;
        var hadStalled = control.Stalled(time);
        var accepted = control.Judge(stepper.Error, end - time, isLast);
        time = T.Select(accepted, end, time);
        nextReview = T.Select(isDue, attempts + AttemptsBetweenReviews, nextReview);
        needy = (busy > 0) & ((accepted & isLast) | isDue | hadStalled);
        stepper.Accept(accepted);
        return T.Any(needy);
    }
}
