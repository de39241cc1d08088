namespace MalariaNotebooks;

/// <summary>
/// Whether an infection can invade. Where a model has several, name one; the default is malaria, or else the first
/// declared.
/// </summary>
public static class Invasion
{
    /// <summary>The next-generation matrix at a state that is free of the infection.</summary>
    /// <param name="infection">By default malaria, or else the first one declared.</param>
    /// <exception cref="InputException">
    /// A flow or a compartment, which it names, breaks the method's assumptions.
    /// </exception>
    public static NextGeneration NextGeneration(this State state, string? infection = null) => new(state, infection);

    /// <summary>The spectral radius of the next-generation matrix at <see cref="InfectionFree"/>.</summary>
    /// <param name="infection">By default malaria, or else the first one declared.</param>
    /// <exception cref="InputException">
    /// There is no such infection, or a flow breaks the method's assumptions.
    /// </exception>
    /// <exception cref="ComputationException">There is no single stable state without the infection.</exception>
    public static double ReproductionNumber(this Model model, string? infection = null) =>
        model.InfectionFree(infection).NextGeneration(infection).Radius;

    /// <summary>
    /// The equilibrium that is stable as long as the infection stays out, with any imported cases switched off. Other
    /// infections may be present in it. In a closed population, those who have or had the infection are susceptible
    /// again.
    /// </summary>
    /// <param name="infection">By default malaria, or else the first one declared.</param>
    /// <exception cref="InputException">No compartment carries the infection.</exception>
    /// <exception cref="ComputationException">There is none, or more than one.</exception>
    public static Equilibrium InfectionFree(this Model model, string? infection = null) =>
        InfectionFreeSearch.Find(model, model.Structure.Carriers(infection));
}
