namespace MalariaNotebooks;

/// <summary>A one-step method with an error estimate and an interpolant.</summary>
internal interface IStepper
{
    /// <summary>Takes a trial step and returns its error in units of the tolerance; infinite if it failed.</summary>
    double Try(TrialStep step);

    /// <summary>An estimate of the fastest rate in the equations, from the step just tried.</summary>
    double FastestRate(TrialStep step);

    /// <summary>The coefficients of the step just tried, in the form that <see cref="Segment"/> evaluates.</summary>
    double[] Interpolant(TrialStep step);
}
