namespace MalariaNotebooks;

/// <summary>Finds the value of one parameter that gives a wanted result.</summary>
public static class Calibration
{
    /// <summary>
    /// The model with one parameter set, within an interval, so that a formula takes a target value:
    /// <c>model.Calibrate(("eta", 0.01, 1), "R_0", 1)</c>.
    /// </summary>
    /// <param name="within">The parameter to adjust, with the lowest and highest value to try.</param>
    /// <param name="formula">What must meet the target, read at the initial state.</param>
    /// <param name="target">The value to reach.</param>
    /// <exception cref="ComputationException">
    /// The results at the interval's ends do not lie either side of the target.
    /// </exception>
    public static Model Calibrate(this Model model, ParameterRange within, Expr formula, double target) =>
        model.Calibrate(within, candidate => candidate[formula], target);

    /// <summary>
    /// The model with one parameter set, within an interval, so that any computed result takes a target value.
    /// </summary>
    /// <param name="within">The parameter to adjust, with the lowest and highest value to try.</param>
    /// <param name="result">Computes the number from a variant, such as its settled prevalence.</param>
    /// <param name="target">The value to reach.</param>
    /// <exception cref="ComputationException">
    /// The results at the interval's ends do not lie either side of the target.
    /// </exception>
    public static Model Calibrate(this Model model, ParameterRange within, Func<Model, double> result, double target)
    {
        var id = within.Id;
        var low = within.Low;
        var high = within.High;
        var atLow = result(model.With(id, low));
        var atHigh = result(model.With(id, high));
        if (!((atLow <= target && target <= atHigh) || (atHigh <= target && target <= atLow)))
        {
            throw new ComputationException(
                $"From {id} = {Names.Exact(low)} to {Names.Exact(high)} the result goes from {Names.Rounded(atLow)} to "
                    + $"{Names.Rounded(atHigh)}, which does not bracket {Names.Exact(target)}; widen the interval."
            );
        }
        double Gap(double value) =>
            (
                value == low ? atLow
                : value == high ? atHigh
                : result(model.With(id, Math.Clamp(value, low, high)))
            ) - target;
        return model.With(id, Zero.Between(Gap, low, high, 1e-12));
    }
}
