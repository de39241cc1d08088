using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// Decides when the automatic solver changes method. It gives the implicit method a trial when stiffness holds the
/// steps back and the solution is smooth enough for much longer ones, and keeps it while it covers time more cheaply.
/// Work is counted and never timed, so a run is repeatable.
/// </summary>
/// <param name="size">The number of compartments.</param>
/// <param name="slopeCost">About how many operations the slopes take.</param>
/// <param name="isCompiled">Whether the explicit step is, or would in time be, a <see cref="CompiledStep"/>.</param>
/// <param name="tolerances">What measures the error.</param>
internal sealed class MethodChoice(int size, double slopeCost, bool isCompiled, Tolerances tolerances)
{
    private const int StepsBetweenReviews = 12;

    // Dormand-Prince is stable while the step times the fastest rate is below 3.3, and loses accuracy well before that.
    private const double StiffAbove = 0.3;

    // In implicit steps: what a trial may lose, and the least explicit work that must remain to be worth one.
    private const double StepsOnTrial = 4;
    private const double StepsWorthTrying = 15;

    // More in a row mean that no length will do, as where a rate has no derivative.
    private const int MostRejections = 6;

    // The explicit method's own noise can hide a smooth solution, so after this much of its work there is a trial
    // anyway.
    private const double StepsBeforeBlindTrial = 40;

    private const double CompiledGain = 1.6;

    private readonly double explicitCost = (4 * slopeCost + 25.0 * size) / (isCompiled ? CompiledGain : 1);

    private Smoothness? smoothness;
    private int stepsToReview = StepsBetweenReviews;
    private int stiffSteps;

    // Doubles with each failed trial, and lengthens both the wait and the next trial: waves may take long to die.
    private double patience = 1;

    // What the explicit method last managed: its step, and that times the implicit method's idea of the fastest rate.
    private double explicitStep;
    private double? explicitReach;

    // In explicit steps: the price of an implicit one, what the implicit method has saved lately, and its work so far.
    private double price = 13 * (isCompiled ? CompiledGain : 1);
    private double credit;
    private double work;
    private int trials;
    private int rejections;

    /// <summary>Hears of an accepted explicit step. Returns whether to change to the implicit method.</summary>
    [MethodImpl(Lanes.Inline)]
    public bool ShouldTryImplicit(DormandPrince stepper, TrialStep step, double timeLeft) =>
        --stepsToReview <= 0 && Review(stepper, step, timeLeft);

    /// <summary>Hears of every implicit trial step. Returns whether to change back to the explicit method.</summary>
    /// <param name="stepper">The implicit method.</param>
    /// <param name="step">The step just tried.</param>
    /// <param name="isAccepted">Whether it stands.</param>
    public bool ShouldGiveUp(Radau stepper, TrialStep step, bool isAccepted)
    {
        var entries = stepper.Pattern.Columns.Length;
        var stepCost = 4 * slopeCost + 30.0 * entries + 12 * stepper.Pattern.Multiplications + 100.0 * size;
        var iterationCost = RadauTableau.Stages * slopeCost + 12.0 * entries + 80.0 * size;
        var total = (++trials * stepCost + stepper.Iterations * iterationCost) / explicitCost;
        var spent = total - work;
        work = total;
        price = total / trials;

        // The explicit method's steps would lengthen as the fastest rate fell, and shorten as it rose.
        var rate = stepper.FastestRate(step);
        explicitReach ??= explicitStep * rate;
        var replaced = explicitReach > 0 ? step.Length * rate / explicitReach.Value : step.Length / explicitStep;
        var allowance = StepsOnTrial * price * patience;
        credit = Math.Min(credit + (isAccepted && replaced > 0 ? replaced : 0) - spent, 4 * allowance);
        if (credit >= allowance)
            patience = 1;
        rejections = isAccepted ? 0 : rejections + 1;
        if (credit > -allowance && rejections < MostRejections)
            return false;
        rejections = 0;
        stepsToReview = (int)Math.Min(4 * allowance, 1e6);
        patience *= 2;
        return true;
    }

    private bool Review(DormandPrince stepper, TrialStep step, double timeLeft)
    {
        stepsToReview = StepsBetweenReviews;
        explicitStep = step.Length;
        if (timeLeft < StepsWorthTrying * price * step.Length || step.Length * stepper.FastestRate(step) < StiffAbove)
        {
            smoothness?.Forget();
            return false;
        }
        smoothness ??= new(size, tolerances);
        stiffSteps += StepsBetweenReviews;
        var isSmooth = smoothness.StepAfter(step.Time, step.State) > price * explicitStep;
        if (!isSmooth && stiffSteps < StepsBeforeBlindTrial * price * patience)
            return false;
        stiffSteps = 0;
        smoothness.Forget();
        explicitReach = null;
        credit = 0;
        return true;
    }
}
