namespace MalariaNotebooks;

/// <summary>How a model depends on the clock and on its past.</summary>
internal static class Timing
{
    /// <summary>Refuses a model that is driven by the clock, which cannot stand still.</summary>
    public static void RequireSteadyConditions(this Model model, string sought)
    {
        if (model.Dynamics.IsTimeDependent)
        {
            throw new InputException(
                $"{model.Name} has rates that vary with time, so it has no {sought}; use PeriodicOrbit."
            );
        }

        if (ImpulseSchedule.Active(model).Any())
        {
            throw new InputException(
                $"{model.Name} has impulses, so it has no {sought}; use PeriodicOrbit, or WithoutImpulses first."
            );
        }
    }

    /// <summary>The delayed terms with their lags in days; none when every lag is 0.</summary>
    public static (int Component, double Lag)[] ActiveDelays(this Model model)
    {
        if (model.Dynamics.Delays.Length == 0)
            return [];
        var delays = Array.ConvertAll(model.Dynamics.Delays, delay =>
            model[delay.Lag] is >= 0 and < double.PositiveInfinity and var lag
                ? (delay.Compartment, Lag: lag)
                : throw new InputException(
                    $"The delay {delay.Lag} = {Names.Exact(model[delay.Lag])} is not allowed: give 0 days or more."
                )
        );
        return delays.Any(delay => delay.Lag > 0) ? delays : [];
    }
}
