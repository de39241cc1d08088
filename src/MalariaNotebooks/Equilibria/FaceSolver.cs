namespace MalariaNotebooks;

/// <summary>Finds the equilibria strictly inside one face, as the roots of its <see cref="LogBalance"/>.</summary>
internal sealed class FaceSolver(Model model, Subspace face)
{
    private const int MostIterations = 60;
    private const int RelaxingIterations = 5;
    private const double Relaxation = 0.3;
    private const double LongestStep = 2;
    private const double HighBoost = 3;
    private const int PlainStarts = 48;

    // Orders of magnitude by which a start thins the infected, and whether it then follows the flow.
    private static readonly (double Thinning, bool FollowsFlow)[] Starts =
    [
        (0, true),
        (3, true),
        (1, false),
        (4, false),
    ];

    private readonly LogBalance balance = new(model, face);
    private readonly double typicalLog = Math.Log(Math.Max(1, model.InitialState.Total / model.Size));
    private readonly List<(State State, bool IsIsolated)> found = [];

    /// <summary>The distinct equilibria found. A continuum is represented by one of its members.</summary>
    public static List<(State State, bool IsIsolated)> Solve(Model model, Subspace face)
    {
        if (face.IsEmpty)
            return [];
        if (face.Support.Length == 0)
            return [(new State(model, new double[model.Size]), true)];
        var solver = new FaceSolver(model, face);
        var random = new Random(1);
        foreach (var (thinning, followsFlow) in Starts)
        {
            var logs = solver.Start(thinning, random);
            if (solver.Converge(logs, RelaxingIterations, followsFlow) && solver.Record() && face.Free.Length > 0)
                solver.SearchCurves(logs);
        }
        if (solver.found.Count == 0)
            solver.SearchFromHighTransmission(solver.Start(0, random));

        // The logarithms and the curves of transmission suit models of infection that are written as simple flows.
        var plainStarts = model.Dynamics.IsIrregular || !model.Flows.Any(flow => flow.IsInfection) ? PlainStarts : 0;
        foreach (var root in new PlainNewton(model, face).Roots(plainStarts))
        {
            if (!solver.found.Exists(known => known.State.IsNear(root, 1e-7)))
                solver.found.Add((root, true));
        }
        return solver.found;
    }

    /// <summary>The one equilibrium, if any, that is found from a state near it.</summary>
    public static List<(State State, bool IsIsolated)> From(State start, Subspace face)
    {
        if (face.IsEmpty || face.Support.Length == 0)
            return Solve(start.Model, face);
        var solver = new FaceSolver(start.Model, face);
        double[] logs =
        [
            .. face.Support.Select(i => start.Sizes[i] > 0 ? Math.Log(start.Sizes[i]) : solver.typicalLog),
            0,
        ];
        if (
            solver.Converge([.. logs], relaxing: 0, followsFlow: false)
            || solver.Converge(logs, RelaxingIterations, followsFlow: true)
        )
        {
            solver.Record();
        }
        return solver.found;
    }

    private double[] Start(double thinning, Random random)
    {
        var orders = model.Structure.Infections.ToDictionary(
            infection => infection,
            _ => thinning * (0.5 + random.NextDouble())
        );
        double Thinned(int i) =>
            orders.Count > 0
                ? model.Compartments[i].Carries.Sum(infection => orders[infection])
                : thinning * random.NextDouble();
        return [.. face.Support.Select(i => typicalLog + Math.Log(10) * (random.NextDouble() - 0.5 - Thinned(i))), 0];
    }

    /// <summary>Keeps the root just reached. True if it is new and isolated.</summary>
    private bool Record()
    {
        var root = balance.State;
        if (found.Exists(known => known.State.IsNear(root, 1e-7)))
            return false;
        var isIsolated = !balance.IsSingular;
        if (isIsolated || found.TrueForAll(known => known.IsIsolated))
            found.Add((root, isIsolated));
        return isIsolated;
    }

    /// <summary>
    /// Damped steps follow the flow, which settles the fast directions and leads to stable states; undamped ones are
    /// Newton's, which reach saddles as well.
    /// </summary>
    private bool Converge(double[] logs, int relaxing, bool followsFlow)
    {
        var step = balance.Residuals;
        var relax = relaxing > 0;
        for (var iteration = 0; iteration < MostIterations && balance.Linearise(logs); iteration++)
        {
            var imbalance = Longest(step);
            var damping =
                relax ? Relaxation
                : followsFlow ? Math.Min(Relaxation, imbalance / 4)
                : 0;
            if (!balance.Factor(damping + 1e-13).Solve(step))
                return false;
            var longest = Longest(step);
            var shrink = Math.Min(1, (relax ? 3 : 1) * LongestStep / longest);
            Move(logs, step, shrink);

            // At a threshold the balance also improves without end on the way to the boundary, but the steps stay long.
            if (imbalance < 1e-12 && !relax)
                return longest < 0.05 && balance.Linearise(logs);
            if (Array.Exists(logs, size => Math.Abs(size - typicalLog) > 60))
                return false;
            relax = iteration + 1 < relaxing || (shrink < 1 && !relax);
        }
        return false;
    }

    /// <summary>
    /// Follows the equilibrium as transmission is turned down and up. Wherever that curve returns to the true
    /// transmission lies another equilibrium, such as the saddle of a backward bifurcation. Without infections, inflow
    /// takes that part.
    /// </summary>
    private void SearchCurves(double[] root)
    {
        bool[] inflows = [.. model.Dynamics.OneWay.Targets.Select(target => target == face.Free[0])];
        foreach (var boosted in Transmissions().DefaultIfEmpty(inflows))
        {
            balance.Boosted = boosted;
            SearchCurve(root, -1);
            SearchCurve(root, +1);
        }
    }

    /// <summary>
    /// An endemic state with a narrow basin is easy to find at high transmission, and can be followed down from there.
    /// </summary>
    private void SearchFromHighTransmission(double[] start)
    {
        foreach (var boosted in Transmissions())
        {
            balance.Boosted = boosted;
            double[] logs = [.. start.SkipLast(1), HighBoost];
            if (Converge(logs, RelaxingIterations, followsFlow: true))
                SearchCurve(logs, -1);
        }
    }

    /// <summary>For each infection on this face, which of the one-way flows transmit it.</summary>
    private IEnumerable<bool[]> Transmissions() =>
        face
            .Support.SelectMany(i => model.Compartments[i].Carries)
            .Distinct()
            .Select(infection =>
            {
                var carriers = model.Structure.Carriers(infection);
                var transmits = Enumerable
                    .Range(0, model.Flows.Count)
                    .Select(flow => Transmission.IsNewInfection(model, flow, carriers))
                    .ToList();
                return (bool[])[.. transmits, .. transmits];
            });

    private void SearchCurve(double[] root, int direction)
    {
        var point = root;
        var tangent = new double[root.Length];
        var stride = 1e-4;
        tangent[^1] = direction;
        for (var attempt = 0; attempt < 150 && stride > 1e-7 && balance.Linearise(point); attempt++)
        {
            var ahead = new double[root.Length];
            ahead[^1] = 1;
            if (!balance.Factor(0, tangent).Solve(ahead))
                return;
            var length = Longest(ahead);
            tangent = Array.ConvertAll(ahead, part => part / length);
            double[] next = [.. point];
            Move(next, tangent, stride);
            if (!Correct(next, tangent, stride))
            {
                stride /= 4;
                continue;
            }
            var before = point[^1];
            var after = next[^1];
            if (before * after < 0)
            {
                double[] crossing =
                [
                    .. point.Zip(next, (from, to) => from + before / (before - after) * (to - from)).SkipLast(1),
                    0,
                ];
                if (Converge(crossing, relaxing: 0, followsFlow: false))
                    Record();
            }
            var hasLevelledOff = stride > 0.5 && Math.Abs(after - before) < 1e-4 * Math.Abs(after);
            if (
                hasLevelledOff
                || Math.Abs(after) > 10
                || next.Zip(root).Any(pair => Math.Abs(pair.First - pair.Second) > 30)
            )
            {
                return;
            }

            // Short strides near the true transmission keep a fold from hiding two crossings in one step.
            point = next;
            stride = Math.Min(Math.Min(1, 4 * stride), 1e-4 + Math.Sqrt(Math.Abs(after)));
        }
    }

    /// <summary>Returns to the curve at right angles to its tangent.</summary>
    private bool Correct(double[] logs, double[] tangent, double stride)
    {
        var step = balance.Residuals;
        for (var iteration = 0; iteration < 6 && balance.Linearise(logs); iteration++)
        {
            if (!balance.Factor(0, tangent).Solve(step) || Longest(step) > stride / 2)
                return false;
            Move(logs, step, 1);
            if (Longest(step) < 1e-4 * stride)
                return true;
        }
        return false;
    }

    private static double Longest(double[] values) => values.Max(Math.Abs);

    private static void Move(double[] logs, double[] step, double factor)
    {
        for (var k = 0; k < logs.Length; k++)
            logs[k] += factor * step[k];
    }
}
