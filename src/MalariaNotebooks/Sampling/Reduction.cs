namespace MalariaNotebooks;

/// <summary>Checks that a derived model, with its additions switched off, is the model that it came from.</summary>
public static class Reduction
{
    private const int Trials = 100;
    private const double Days = 3650;
    private const double Tolerance = 1e-12;

    /// <summary>
    /// Confirms that both models have the same equations and impulses, at seeded random states, histories and times in
    /// ten years. Compartments that the original lacks are empty, and must stay so.
    /// </summary>
    /// <param name="original">The model that the extension should become when its additions are switched off.</param>
    /// <exception cref="ComputationException">
    /// They differ. The message names a compartment whose equation does.
    /// </exception>
    public static Finding MustReduceTo(this Model extended, Model original)
    {
        if (original.InitialState.Keys.Except(extended.InitialState.Keys).FirstOrDefault() is { } missing)
            throw Differs($"it has no compartment {missing}");
        var ids = extended.InitialState.Keys.ToList();
        var equations = ids.ConvertAll(id =>
            (
                Id: id,
                Extended: extended.RateOfChange(id),
                Original: original.InitialState.ContainsKey(id) ? original.RateOfChange(id) : 0
            )
        );
        var random = new Random(1);
        var times = Times(extended, original, random);
        foreach (var (trial, time) in times.Index())
        {
            var sizes = original.InitialState.ToDictionary(
                entry => entry.Key,
                entry => 2 * (entry.Value + 10) * random.NextDouble()
            );
            var here = StateOf(extended, sizes, time);
            var there = StateOf(original, sizes, time);
            var turnover = original.Flows.Sum(flow => Math.Abs(there[flow.Rate]));
            foreach (
                var (id, mine, theirs) in equations.Select(pair => (pair.Id, here[pair.Extended], there[pair.Original]))
            )
            {
                if (!Agree(mine, theirs, turnover))
                {
                    throw Differs(
                        $"{id} changes by {Names.Exact(mine)} a day where the original gives {Names.Exact(theirs)}"
                    );
                }
            }
            if (trial == 0 && !SameImpulses(here, there))
                throw Differs("their impulses differ");
        }
        return new(
            true,
            $"Switched off, “{extended.Name}” reduces to “{original.Name}”: "
                + $"all {ids.Count} equations agree at {times.Count} random states."
        );

        ComputationException Differs(string how) =>
            new(
                $"'{extended.Name}' does not reduce to '{original.Name}': {how}. "
                    + "Switch every addition off, or correct its flows."
            );
    }

    /// <summary>Random times that any tables cover, and one within each campaign or other brief feature.</summary>
    private static List<double> Times(Model extended, Model original, Random random)
    {
        bool IsCovered(double time) =>
            ((Model[])[extended, original]).All(model => model.LackingTable(time, model.InitialState.Sizes) is null);
        var brief = ((Model[])[extended, original])
            .Where(model => model.Dynamics.Features.Switches.Count > 0)
            .SelectMany(model => Watch.Landmarks(model, model.InitialState.Sizes, Days, Days));
        var anywhen = Enumerable.Range(0, 100 * Trials).Select(_ => Days * random.NextDouble());
        List<double> times = [.. anywhen.Where(IsCovered).Take(Trials), .. brief.Where(IsCovered).Take(Trials)];
        return times.Count > 0
            ? times
            : throw extended.LackingTable(0, extended.InitialState.Sizes)
                ?? original.LackingTable(0, original.InitialState.Sizes)!;
    }

    // The history differs from the present, so that a lost delay shows.
    private static State StateOf(Model model, Dictionary<string, double> byId, double time)
    {
        double[] sizes = [.. model.InitialState.Keys.Select(id => byId.GetValueOrDefault(id))];
        return new(model, sizes, time, (compartment, then) => sizes[compartment] * (1 + Math.Sin(time - then) / 2));
    }

    private static bool SameImpulses(State here, State there)
    {
        static List<(double Time, (string?, string?) Ends, double Amount)> Due(State state) =>
            [
                .. ImpulseSchedule
                    .Between(state.Model, 0, Days)
                    .SelectMany(due =>
                        due.Together.Select(each =>
                            (due.Time, (each.From, each.Compartment), Amount: state[each.Amount])
                        )
                    )
                    .Where(due => due.Amount != 0),
            ];
        var mine = Due(here);
        var theirs = Due(there);
        return mine.Count == theirs.Count
            && mine.Zip(theirs)
                .All(pair =>
                    Moments.Coincide(pair.First.Time, pair.Second.Time)
                    && pair.First.Ends == pair.Second.Ends
                    && Agree(pair.First.Amount, pair.Second.Amount, Math.Abs(pair.Second.Amount))
                );
    }

    private static bool Agree(double first, double second, double scale) =>
        Math.Abs(first - second) <= Tolerance * scale;
}
