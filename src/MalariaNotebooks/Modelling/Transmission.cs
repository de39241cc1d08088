namespace MalariaNotebooks;

/// <summary>Tells new infections from the other flows.</summary>
internal static class Transmission
{
    /// <summary>Whether a flow is an infection that enters these carriers from elsewhere.</summary>
    public static bool IsNewInfection(Model model, int flow, int[] carriers) =>
        model.Flows[flow].IsInfection
        && carriers.Contains(model.Dynamics.Instant.Targets[flow])
        && !carriers.Contains(model.Dynamics.Instant.Sources[flow]);

    public static void RequireAny(Model model, int[] carriers)
    {
        if (Enumerable.Range(0, model.Flows.Count).Any(flow => IsNewInfection(model, flow, carriers)))
            return;
        var stray = model.Flows.FirstOrDefault(flow =>
            flow.IsInfection && model.Compartments[model.Structure.CompartmentIndex(flow.To!)].Carries.Count == 0
        );
        throw new InputException(
            stray is null
                ? $"{model.Name} has no Infection into {model.Compartments[carriers[0]].Id} or its like from the "
                    + "uninfected, so nothing "
                    + "counts as a new infection; write the rate of new infections with Infection, "
                    + "apart from other flows."
                : $"{stray.Describe()} leads to a compartment that carries nothing; declare {stray.To} with Infected."
        );
    }
}
