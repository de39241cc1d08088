namespace MalariaNotebooks.Tests;

/// <summary>Models of hundreds of compartments, for the tests and the benchmarks.</summary>
internal static class LargeModels
{
    private const double Ageing = 1 / 182.5;
    private const double Recovery = 0.1;

    /// <summary>Ross-Macdonald in a ring of patches, each with logistic mosquitoes.</summary>
    public static Model Patches(int count)
    {
        var model = new ModelBuilder("Patches");
        for (var i = 0; i < count; i++)
        {
            string Near(char id) =>
                $"(0.8 * {id}{i} + 0.1 * {id}{(i + count - 1) % count} + 0.1 * {id}{(i + 1) % count})";
            model.Infection(
                model.Compartment($"S{i}", 990),
                model.Infected($"I{i}", 10),
                $"0.03 * S{i} * {Near('V')} / 1000"
            );
            model.Infection(
                model.Compartment($"U{i}", 1000),
                model.Infected($"V{i}", 0),
                $"0.06 * U{i} * {Near('I')} / 1000"
            );
            model.Flow($"I{i}", $"S{i}", $"0.01 * I{i}");
            model.Inflow($"U{i}", $"0.2 * (U{i} + V{i}) * (1 - (U{i} + V{i}) / {1000 + 200 * (i % 7)})");
            model.Outflow($"U{i}", $"0.1 * U{i}");
            model.Outflow($"V{i}", $"0.1 * V{i}");
        }
        return model.Build();
    }

    /// <summary>An SIRS whose ten infectious days pass in equal stages.</summary>
    public static Model Chain(int stages)
    {
        var model = new ModelBuilder("Chain");
        model.Flow(model.Compartment("R", 0), model.Compartment("S", 990), "0.01 * R");
        var infectious = Enumerable.Range(0, stages).Select(i => model.Infected($"I{i}", i == 0 ? 10 : 0)).ToList();
        model.Infection("S", "I0", (Expr)"0.3 * S / 1000" * Expr.Sum(infectious));
        for (var i = 0; i < stages; i++)
            model.Flow($"I{i}", i < stages - 1 ? $"I{i + 1}" : "R", stages * Recovery * infectious[i]);
        return model.Build();
    }

    /// <summary>An SIR in which every age group infects every other. Without ageing it is closed.</summary>
    public static Model AgeGroups(int count, bool ageing)
    {
        var model = new ModelBuilder("Age groups");
        for (var i = 0; i < count; i++)
        {
            var force = Expr.Sum(Enumerable.Range(0, count).Select(j => Infectivity(j, count) * (Expr)$"I{j} / N{j}"));
            model.Infection(model.Compartment($"S{i}", 990 + i), model.Infected($"I{i}", 10), $"S{i}" * force);
            model.Flow($"I{i}", model.Compartment($"R{i}", 0), Recovery * (Expr)$"I{i}");
            model.Define($"N{i}", $"S{i} + I{i} + R{i}");
        }
        if (ageing)
            model.Inflow("S0", 1200 * Ageing);
        for (var i = 0; ageing && i < count; i++)
        {
            foreach (var id in "SIR")
            {
                if (i < count - 1)
                    model.Flow($"{id}{i}", $"{id}{i + 1}", Ageing * (Expr)$"{id}{i}");
                else
                    model.Outflow($"{id}{i}", Ageing * (Expr)$"{id}{i}");
            }
        }
        return model.Build();
    }

    /// <summary>
    /// The matrix has rank one, so its radius is a sum over the group entered and the groups then passed.
    /// </summary>
    public static double AgeGroupsR0(int count, bool ageing)
    {
        var leaving = Recovery + (ageing ? Ageing : 0);
        var onward = 1 - Recovery / leaving;
        return Enumerable
            .Range(0, count)
            .Sum(entered =>
                Enumerable
                    .Range(entered, count - entered)
                    .Sum(j => Infectivity(j, count) * Math.Pow(onward, j - entered) / leaving)
            );
    }

    private static double Infectivity(int group, int count) => (0.2 + 0.1 * Math.Sin(group)) / count;
}
