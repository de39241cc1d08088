namespace MalariaNotebooks.Tests.Properties;

/// <summary>
/// Random models of the kinds that readers write: stages, optional mosquitoes, births, caps and counts.
/// </summary>
internal static class GeneratedModels
{
    /// <summary>The people are the compartments that N adds up.</summary>
    public static ModelBuilder Draw(Random random, bool closed)
    {
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        bool Chance(double probability) => random.NextDouble() < probability;

        var model = new ModelBuilder("Generated");
        var size = Chance(0.3) ? 1 : Between(100, 1e7);
        var susceptible = model.Compartment("S", 0.9 * size);
        var stages = Enumerable
            .Range(0, random.Next(1, 5))
            .Select(k => model.Infected($"I{k}", k == 0 ? size * Between(1e-6, 0.1) : 0))
            .ToList();
        var immune = model.Compartment("R", Chance(0.5) ? 0 : 0.05 * size);
        List<Expr> people = [susceptible, .. stages, immune];
        var total = model.Define("N", Expr.Sum(people));
        var recovery = Between(0.01, 0.3);
        var infectious = Expr.Sum(stages.Select(stage => Between(0.2, 1) * stage)) / (Chance(0.5) ? total : size);
        var source = Chance(0.5) ? infectious : Mosquitoes(infectious);
        var force =
            model.Parameter("beta", recovery * Between(0.3, 12))
            * (Chance(0.25) ? source / (1 + Between(1, 20) * source) : source);
        model.Infection(susceptible, stages[0], force * susceptible);
        foreach (var (k, stage) in stages.Index())
        {
            model.Flow(
                stage,
                stages.ElementAtOrDefault(k + 1) ?? immune,
                stages.Count * recovery * Between(0.5, 2) * stage
            );
        }
        model.Flow(immune, susceptible, Between(0.002, 0.1) * immune);
        if (Chance(0.3))
            model.Infection(immune, stages[0], Between(0.1, 3) * force * immune);
        if (Chance(0.3))
            model.Flow(stages[^1], susceptible, Expr.Min(Between(0.02, 0.5) * stages[^1], size * Between(1e-4, 1e-2)));
        if (Chance(0.3))
            model.Flow(susceptible, immune, Between(1e-4, 1e-2) * susceptible);
        if (Chance(0.3))
            model.Inflow(model.Compartment("C", 0), force * susceptible);
        if (closed)
            return model;
        var death = Between(1e-4, 1e-2);
        model.Inflow(susceptible, death * size * Between(0.5, 2));
        people.ForEach(compartment => model.Outflow(compartment, death * compartment));
        model.Outflow(stages[^1], Between(1e-4, 0.05) * stages[^1]);
        return model;

        Expr Mosquitoes(Expr prevalence)
        {
            var clean = model.Compartment("U", size);
            var carrying = model.Infected("V", 0);
            var all = clean + carrying;
            var loss = Between(0.05, 0.3);
            var room = size * Between(2, 30);
            var births = random.Next(4) switch
            {
                0 => loss * room,
                1 => 3 * loss * all * (1 - all / room),
                2 => 3 * loss * all * Expr.Max(0, 1 - all / room),
                _ => 3 * loss * all * Expr.Exp(-all / room),
            };
            model.Inflow(clean, births);
            model.Infection(clean, carrying, loss * prevalence * clean);
            model.Outflow(clean, loss * clean);
            model.Outflow(carrying, loss * carrying);
            return carrying / (room / 2);
        }
    }

    /// <summary>Adds interventions that only move people between compartments.</summary>
    public static ModelBuilder Intervened(this ModelBuilder model, Random random)
    {
        var start = 500 * random.NextDouble();
        model.Flow(
            "I0",
            "S",
            model.Campaign("mda", start, start + 0.1 + 5 * random.NextDouble(), random.Next(2) == 0 ? (Expr)365 : null)
                * "0.8 * I0"
        );
        model.Flow("S", "R", "S" * Expr.Exp(-Expr.Pow((Expr.Time - 600 * random.NextDouble()) / 0.3, 2)));
        model.Pulse("S", "R", random.NextDouble(), day: random.Next(300), every: 100);
        model.Pulse("R", "S", random.NextDouble(), day: 100 * random.Next(4), every: 150);
        model.Replace("beta", "beta" * (1 - 0.8 * model.Trigger("spraying", "I0 / N", on: 0.02, off: 0.005)));
        return model;
    }
}
