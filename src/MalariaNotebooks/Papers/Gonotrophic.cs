namespace MalariaNotebooks;

/// <summary>
/// Ngwa and others (2019): malaria in mosquitoes followed through their cycles of feeding, resting and laying. The
/// paper gives no parameter values; ours are illustrative. A rate such as <c>rho</c> is shared by all cycles until one
/// is set: <c>rho_2</c> for uninfected mosquitoes in cycle 2, <c>rho_21</c> for those in cycle 2 that were infected in
/// cycle 1.
/// </summary>
public static class Gonotrophic
{
    internal const int PaperCycles = 3;

    // Ids write a cycle as one digit once infection histories are counted.
    private const int MostCyclesWithMalaria = 9;
    private const int MostCycles = 40;

    /// <summary>The 25 equations (16)-(40): three cycles, the last looping back on itself.</summary>
    public static Model Model => WithCycles(PaperCycles);

    /// <summary>
    /// The full model with 3 to 9 cycles. A mosquito is infectious from two cycles after its infection.
    /// </summary>
    /// <param name="cycles">How many rounds of feeding and laying are followed one by one.</param>
    /// <exception cref="InputException">The number is outside that range.</exception>
    public static Model WithCycles(int cycles) =>
        cycles is >= PaperCycles and <= MostCyclesWithMalaria
            ? ShippedData.Remember($"gonotrophic {cycles}", () => Build(cycles, withMalaria: true))
            : throw new InputException(
                $"{cycles} cycles are not allowed: the model with malaria takes {PaperCycles} to "
                    + $"{MostCyclesWithMalaria}."
            );

    /// <summary>
    /// The mosquito-only system (6) with 1 to 40 cycles. Set <c>theta</c> to 0 for a last cycle that does not loop.
    /// </summary>
    /// <param name="cycles">How many rounds of feeding and laying are followed one by one.</param>
    /// <exception cref="InputException">The number is outside that range.</exception>
    public static Model MosquitoesOnly(int cycles = PaperCycles) =>
        cycles is >= 1 and <= MostCycles
            ? ShippedData.Remember($"gonotrophic mosquitoes {cycles}", () => Build(cycles, withMalaria: false))
            : throw new InputException(
                $"{cycles} cycles are not allowed: the mosquito-only model takes 1 to {MostCycles}."
            );

    /// <summary>
    /// The dimensionless system (51)-(75) for a three-cycle model, with the same parameters and start. Its time unit is
    /// 1 / mu_h days. The groupings (50) are parameters, and each unscaled compartment can be read from its states.
    /// </summary>
    /// <param name="unscaled"><c>Gonotrophic.Model</c>, with any values.</param>
    /// <exception cref="InputException">
    /// It is another model, or has no people, or a rate or probability of 0.
    /// </exception>
    public static Model Scaled(Model unscaled) => GonotrophicScaling.Scale(unscaled);

    /// <summary>
    /// The endemic states of a three-cycle model, from the closed forms (96)-(101), in order of prevalence.
    /// </summary>
    /// <param name="model"><c>Gonotrophic.Model</c>, with any values.</param>
    public static IReadOnlyList<State> EndemicStates(Model model) => GonotrophicSteadyStates.Endemic(model);

    private static Model Build(int cycles, bool withMalaria)
    {
        var model = new ModelBuilder(withMalaria ? "gonotrophic" : "gonotrophic, mosquitoes only");
        var cohorts = Cohort.All(cycles, withMalaria);
        model.AddParameters("gonotrophic");
        GonotrophicFlows.Add(model, cohorts, withMalaria);
        GonotrophicThresholds.Add(model, cohorts, withMalaria);
        return model.Build();
    }
}

/// <summary>
/// The mosquitoes of one cycle with one infection history: uninfected (0), or infected in a given cycle.
/// </summary>
internal sealed record Cohort(int Cycle, int InfectedIn, int Cycles)
{
    /// <summary>The subscript of this cohort's own rates.</summary>
    public string Label => IsInfected ? $"{Cycle}{InfectedIn}" : $"{Cycle}";

    public bool IsInfected => InfectedIn > 0;

    public bool IsInfectious => IsInfected && Cycle - InfectedIn >= 2;

    public bool IsLast => Cycle == Cycles;

    /// <summary>Those infected in this very cycle exist only from the meal on.</summary>
    public bool Quests => InfectedIn != Cycle;

    /// <summary>The stages that it has: v at the breeding site, w questing for blood, u resting after a meal.</summary>
    public string Stages => Quests ? "vwu" : "u";

    /// <summary>
    /// The last cycle loops, and records one more cycle since infection by moving the infection earlier.
    /// </summary>
    public Cohort Next =>
        IsLast
            ? this with
            {
                InfectedIn = InfectedIn > 1 ? InfectedIn - 1 : InfectedIn,
            }
            : this with
            {
                Cycle = Cycle + 1,
            };

    public Cohort NewlyInfected => this with { InfectedIn = Cycle };

    public string Id(char stage) => $"{(IsInfected ? 'I' : 'S')}{stage}{Label}";

    /// <summary>
    /// In the paper's order: by cycle, the uninfected first, then from the latest infection to the earliest.
    /// </summary>
    public static List<Cohort> All(int cycles, bool withMalaria) =>
        [
            .. from cycle in Enumerable.Range(1, cycles)
            from infectedIn in Enumerable.Range(1, withMalaria ? cycle : 0).Reverse().Prepend(0)
            select new Cohort(cycle, infectedIn, cycles),
        ];

    /// <summary>Each cohort's compartments in the order of the paper's equations.</summary>
    public static IEnumerable<(Cohort Cohort, char Stage)> Compartments(IEnumerable<Cohort> cohorts) =>
        cohorts
            .SelectMany(cohort => cohort.Stages.Select(stage => (cohort, stage)))
            .OrderBy(entry => entry.cohort.Cycle)
            .ThenBy(entry => "vwu".IndexOf(entry.stage, StringComparison.Ordinal));
}
