namespace MalariaNotebooks;

/// <summary>Finds a model's equilibria, from its flows or from its closed forms.</summary>
public static class EquilibriumSearch
{
    private const int MostTriggers = 6;

    // The cube of a face's size measures the work of searching it. This much takes a few seconds.
    private const double MostWork = 1e7;

    /// <summary>
    /// The non-negative equilibria, stable or not, found numerically from the flows alone: every invariant face is
    /// searched from several starts. Conserved totals keep their initial values. Closed forms only lend names.
    /// </summary>
    /// <exception cref="InputException">The model has impulses, or rates that vary with time.</exception>
    public static EquilibriumList Equilibria(this Model model)
    {
        model.RequireSteadyConditions("equilibrium");
        var found = new List<Equilibrium>();
        var isCutShort = false;
        foreach (var setting in TriggerSettings(model))
        {
            var reachable = Subspace.Of(setting);
            var (faces, isComplete) = new Faces(setting, reachable.Support).List(mostFaces: 20_000);
            faces.RemoveAll(face => reachable.Within(face).IsEmpty);
            isComplete &= faces.Sum(Work) <= MostWork;
            isCutShort |= !isComplete;
            var roots = isComplete ? RootsOn(setting, reachable, faces) : LikeliestRoots(setting, reachable, faces);
            Collect(setting, reachable, roots.Where(root => KeepsTriggers(root.State)), found);
        }
        return EquilibriumList.Searched(model, found, isCutShort);
    }

    /// <summary>The equilibria that the model records in closed form and that exist at these parameters.</summary>
    public static EquilibriumList ClosedFormEquilibria(this Model model)
    {
        var reachable = Subspace.Of(model.WithoutImpulses());
        return new(
            ClosedForms(model).Select(known => new Equilibrium(model, known.State.Sizes, known.Name, reachable))
        );
    }

    // At a threshold the larger face yields the boundary state again, with a trace of infection.
    internal static IEnumerable<(State State, bool IsIsolated)> RootsOn(
        Model model,
        Subspace space,
        IEnumerable<int[]> faces
    ) => faces.SelectMany(face => FaceSolver.Solve(model, space.Within(face)).OrderBy(root => Infected(root.State)));

    /// <summary>Names the roots that are new, and adds them.</summary>
    internal static void Collect(
        Model model,
        Subspace reachable,
        IEnumerable<(State State, bool IsIsolated)> roots,
        List<Equilibrium> found
    )
    {
        var closedForms = ClosedForms(model);
        foreach (var (state, isIsolated) in roots)
        {
            if (!StaysOnFace(state, reachable) || found.Exists(known => known.Model == model && known.IsNear(state)))
                continue;
            var name = closedForms
                .Where(known => known.State.IsNear(state))
                .Select(known => known.Name)
                .FirstOrDefault()
                ?? Describe(state);
            var namesakes = found.Count(known =>
                known.Name == name || known.Name.StartsWith(name + " #", StringComparison.Ordinal)
            );
            found.Add(
                new(model, state.Sizes, namesakes == 0 ? name : $"{name} #{namesakes + 1}", reachable, isIsolated)
            );
        }
    }

    /// <summary>The model with each combination of its triggers on and off.</summary>
    internal static IEnumerable<Model> TriggerSettings(Model model)
    {
        var triggers = model.Structure.Triggers;
        return triggers.Length switch
        {
            0 => [model],
            > MostTriggers => throw new InputException(
                $"{model.Name} has over {MostTriggers} triggers, too many to try every way; use Settle."
            ),
            _ => Enumerable
                .Range(0, 1 << triggers.Length)
                .Select(bits => model.With(triggers.Select((trigger, k) => (trigger.Id, (double)((bits >> k) & 1))))),
        };
    }

    internal static bool KeepsTriggers(State state) =>
        Array.TrueForAll(state.Model.Structure.Triggers, trigger => state[trigger.Test] > 0 == state[trigger.Id] > 0);

    /// <summary>The equilibrium at which a run comes to rest, if it does.</summary>
    internal static IEnumerable<(State State, bool IsIsolated)> RestingPlace(Model model, Subspace space)
    {
        try
        {
            var rest = model.Settle();
            var negligible = 1e-12 * (1 + space.Support.Sum(i => rest.Sizes[i]));
            var face = new Faces(model, space.Support).Closure(space.Support.Where(i => rest.Sizes[i] > negligible));
            return FaceSolver.From(rest, space.Within(face));
        }
        catch (ComputationException)
        {
            return [];
        }
    }

    private static double Work(int[] face) => Math.Pow(face.Length + 4, 3);

    /// <summary>
    /// For a model too large to search whole: the states that readers most often want, and the smallest faces.
    /// </summary>
    private static IEnumerable<(State State, bool IsIsolated)> LikeliestRoots(
        Model model,
        Subspace reachable,
        List<int[]> faces
    )
    {
        var spent = 0.0;
        var affordable = faces.TakeWhile(face => (spent += Work(face)) < MostWork / 100);
        return RootsOn(model, reachable, affordable)
            .Concat(
                model.Structure.Infections.SelectMany(infection =>
                    InfectionFreeSearch.Candidates(model, model.Structure.Carriers(infection))
                )
            )
            .Concat(RestingPlace(model, reachable));
    }

    // A face may be open to a flow that runs at some of its states, such as max(0, I - 100).
    private static bool StaysOnFace(State state, Subspace reachable)
    {
        var slopes = state.Model.Dynamics.Instant.SlopesAt(0, state.Sizes, state.Model.Inputs);
        return Array.TrueForAll(reachable.Support, i => state.Sizes[i] != 0 || slopes[i] == 0);
    }

    private static List<(string Name, State State)> ClosedForms(Model model)
    {
        var initial = model.InitialState;
        var states = new List<(string, State)>();
        foreach (var formula in model.Structure.Equilibria.Where(formula => initial.ValueOrNaN(formula.Exists) > 0))
        {
            var sizes = new double[model.Size];
            foreach (var (compartment, size) in formula.Sizes)
                sizes[model.Structure.CompartmentIndex(compartment)] = initial.ValueOrNaN(size);
            if (Array.TrueForAll(sizes, double.IsFinite))
                states.Add((formula.Name, new State(model, sizes)));
        }
        return states;
    }

    private static double Infected(State state) =>
        state
            .Model.Compartments.Where(compartment => compartment.Carries.Count > 0)
            .Sum(compartment => state[compartment.Id]);

    private static string Describe(State state)
    {
        var present = state
            .Model.Compartments.Where(compartment => state[compartment.Id] > 0)
            .SelectMany(compartment => compartment.Carries)
            .Distinct()
            .ToList();
        return (present.Count, state.Model.Structure.Infections.Count()) switch
        {
            _ when state.Total == 0 => "extinction",
            (_, 0) => "steady state",
            (0, _) => "disease-free",
            (_, 1) => "endemic",
            _ => $"with {string.Join(" and ", present)}",
        };
    }
}
