using System.Collections;

namespace MalariaNotebooks;

/// <summary>A model's equilibria, by position or by name.</summary>
public sealed class EquilibriumList : IReadOnlyList<Equilibrium>
{
    private readonly List<Equilibrium> items;

    internal EquilibriumList(IEnumerable<Equilibrium> equilibria) => items = [.. equilibria];

    public int Count => items.Count;

    /// <summary>Whether the model was too large to search whole, so that there are probably more.</summary>
    public bool IsCutShort { get; private init; }

    /// <summary>How these were found, and what may be missing.</summary>
    public string Note { get; private init; } = "These are the closed forms that the model records.";

    public Equilibrium this[int index] => items[index];

    /// <summary>The equilibrium of this name. It is an error if there is none at these parameters.</summary>
    public Equilibrium this[string name] =>
        items.Find(equilibrium => equilibrium.Name == name)
        ?? throw new ComputationException(
            $"No equilibrium {Names.Quote(name)} "
                + $"{(IsCutShort ? "was found by a search that was cut short" : "exists at these parameters")}; "
                + "there are: "
                + $"{string.Join(", ", items.Select(item => item.Name))}."
        );

    /// <summary>Whether an equilibrium of this name exists at these parameters.</summary>
    /// <param name="name">As the model's closed forms call it.</param>
    public bool Has(string name) => items.Exists(equilibrium => equilibrium.Name == name);

    /// <summary>Whether both lists hold the same states, to a relative tolerance.</summary>
    /// <param name="other">
    /// A second list, such as the model's <c>ClosedFormEquilibria()</c>. Order does not matter.
    /// </param>
    /// <param name="tolerance">The largest relative difference to allow in any compartment.</param>
    public bool Matches(EquilibriumList other, double tolerance = 1e-7) =>
        Count == other.Count
        && items.TrueForAll(mine => other.Any(theirs => theirs.IsNear(mine, tolerance)))
        && other.All(theirs => items.Exists(mine => mine.IsNear(theirs, tolerance)));

    public override string ToString() => string.Join('\n', [.. items.Select(item => item.ToString()), Note]);

    internal static EquilibriumList Searched(Model model, List<Equilibrium> found, bool isCutShort)
    {
        var note = isCutShort
            ? "The search was cut short, because the model has too many ways to be partly empty or too many "
                + "compartments. "
                + "It tried the emptiest states, the infection-free state and where a run settles; "
                + "there are probably more."
            : "These come from a numerical search, which could miss an equilibrium.";
        var tallies = found.SelectMany(each => each.Tallies).Distinct().Select(i => model.Compartments[i].Id).ToList();
        if (tallies.Count > 0)
        {
            note +=
                $" Nothing depends on {string.Join(" or ", tallies)}, and a running count never rests, "
                + "so it is given as 0.";
        }
        return new(found) { IsCutShort = isCutShort, Note = note };
    }

    public IEnumerator<Equilibrium> GetEnumerator() => items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
