namespace MalariaNotebooks;

/// <summary>Finds the state that a population would be in if an infection had never reached it.</summary>
internal static class InfectionFreeSearch
{
    private const int MostSearchedCompartments = 40;
    private const int MostSearchedFaces = 32;

    public static Equilibrium Find(Model model, int[] carriers)
    {
        model.RequireSteadyConditions("equilibrium");
        var found = EquilibriumSearch.TriggerSettings(model).SelectMany(setting => Stable(setting, carriers)).ToList();
        if (found.Count > 1 && model.Structure.Triggers.Length > 0)
        {
            found = found.FindAll(each =>
                Array.TrueForAll(model.Structure.Triggers, trigger => each[trigger.Id] == model[trigger.Id])
            );
        }
        return found is [var only]
            ? only
            : throw new ComputationException(
                $"{model.Name} has {(found.Count == 0 ? "no" : "more than one")} stable infection-free equilibrium; "
                    + "choose a state yourself, such as model.InitialState without its infected, "
                    + "and call NextGeneration on it."
            );
    }

    /// <summary>The infection-free equilibria that are stable as long as the infection stays out.</summary>
    public static IEnumerable<(State State, bool IsIsolated)> Candidates(Model model, int[] carriers) =>
        Stable(model, carriers).Select(each => ((State)each, each.IsIsolated));

    private static List<Equilibrium> Stable(Model original, int[] carriers)
    {
        var reachable = Subspace.Of(original);
        var model = Imports.Without(original, carriers);
        var start = NeverInfected(model, carriers, reachable);

        // More may be conserved without the infection than with it, such as the number of susceptibles in a closed SIR.
        var without = Subspace.Without(start.Model.StartingAt(start), carriers, reachable);
        bool IsStable((State State, bool IsIsolated) root) =>
            Array.TrueForAll(Linearised.Roots(root.State, without), each => each.Real <= 1e-13);
        var faces = new Faces(model, without.Support);
        var (listed, isComplete) =
            without.Support.Length > MostSearchedCompartments ? ([], false) : faces.List(MostSearchedFaces);
        var roots = isComplete
            ? EquilibriumSearch.RootsOn(model, without, listed).Where(IsStable)
            : Nearby().Where(IsStable).Take(1);

        var found = new List<Equilibrium>();
        foreach (var (state, isIsolated) in roots.Where(root => EquilibriumSearch.KeepsTriggers(root.State)))
        {
            if (found.Exists(known => known.IsNear(state)))
                continue;

            // A continuum that no conserved total explains offers no one state to choose.
            var owner = Imports.RunAt(new(original, state.Sizes), carriers) ? model : original;
            var isAlone = isIsolated && without.Laws.Count <= reachable.Within(without.Support).Laws.Count;
            var named = new List<Equilibrium>();
            EquilibriumSearch.Collect(owner, reachable, [(new(owner, state.Sizes), isAlone)], named);
            found.AddRange(named.SelectMany(each => Enumerable.Repeat(each.ConfinedTo(without), isIsolated ? 1 : 2)));
        }
        return found;

        // A large model has too many faces, so take the equilibrium nearest its start, or else where it settles.
        IEnumerable<(State State, bool IsIsolated)> Nearby()
        {
            var face = faces.Closure(without.Support.Where(i => start.Sizes[i] > 0));
            foreach (var root in FaceSolver.From(start, without.Within(face)))
                yield return root;
            var seeded = without.Lift(without.Free.Select(i => Math.Max(start.Sizes[i], 1e-9 * start.Total)));
            foreach (
                var root in EquilibriumSearch.RestingPlace(
                    model.StartingAt(new State(model, [.. seeded.Select(size => Math.Max(0, size))])),
                    without
                )
            )
            {
                yield return root;
            }
        }
    }

    /// <summary>
    /// The initial state with the infected, and those who are past the infection, back where they came from.
    /// </summary>
    private static State NeverInfected(Model model, int[] carriers, Subspace reachable)
    {
        var flows = model.Dynamics.Instant;
        var all = Enumerable.Range(0, model.Flows.Count).ToList();
        var targetsOf = all.ToLookup(flow => flows.Sources[flow], flow => flows.Targets[flow]);
        var sourcesOf = all.ToLookup(flow => flows.Targets[flow], flow => flows.Sources[flow]);
        var infections = all.FindAll(flow => Transmission.IsNewInfection(model, flow, carriers));
        var fresh = Graph.Reached([CompiledFlows.Outside, .. infections.Select(flow => flows.Sources[flow])], from =>
            targetsOf[from].Except(carriers)
        );
        var affected = Graph.Reached(carriers, from => targetsOf[from].Where(to => !fresh.Contains(to)));

        var initial = model.InitialState.Sizes;
        double[] sizes = [.. initial.Select((size, i) => affected.Contains(i) ? 0 : size)];
        foreach (var i in affected.Where(i => initial[i] > 0))
        {
            var origins = NearestOrigins(i);
            var total = origins.Sum(origin => initial[origin]);
            foreach (var origin in origins)
                sizes[origin] += initial[i] * (total > 0 ? initial[origin] / total : 1.0 / origins.Count);
        }

        // Where an infection does not name its source, only a conserved total can say where they belong.
        var allowed = reachable.Within([.. reachable.Support.Except(affected)]);
        if (infections.Exists(flow => flows.Sources[flow] == CompiledFlows.Outside))
            sizes = Array.ConvertAll(allowed.Lift(allowed.Free.Select(i => sizes[i])), size => Math.Max(0, size));
        return new(model, sizes);

        List<int> NearestOrigins(int compartment)
        {
            HashSet<int> seen = [compartment, CompiledFlows.Outside];
            List<int> ring = [compartment];
            while (ring.Count > 0 && ring.TrueForAll(affected.Contains))
                ring = [.. ring.SelectMany(to => sourcesOf[to]).Where(seen.Add)];
            return ring.FindAll(i => !affected.Contains(i));
        }
    }
}
