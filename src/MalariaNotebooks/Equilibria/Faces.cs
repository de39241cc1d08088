namespace MalariaNotebooks;

/// <summary>
/// Finds the sets of compartments that can be occupied at an equilibrium: no flow must lead from them to an empty
/// compartment, and each member that loses individuals also gains some. Searching each finds the boundary equilibria.
/// </summary>
internal sealed class Faces
{
    private const double MostWork = 2e8;

    // A population may need two newcomers at once, such as a male and a female.
    private const int MostNewcomers = 2;

    // A clamp or a logarithm makes a rate vanish or change sign with the state, so such models are probed at many
    // sizes.
    private const int IrregularProbes = 24;

    private readonly Model model;
    private readonly int[] support;
    private readonly CompiledFlows flows;
    private readonly double[][] probes;
    private readonly double[][] rates;
    private readonly double[] state;

    // Shifted by one, so that the outside has a place too.
    private readonly bool[] isAllowed;
    private readonly bool[] isOccupied;

    /// <param name="support">The compartments that may be occupied. The others count as outside the model.</param>
    public Faces(Model model, int[] support)
    {
        this.model = model;
        this.support = support;
        flows = model.Dynamics.OneWay;
        state = new double[model.Size];
        isOccupied = new bool[model.Size + 1];
        isAllowed = new bool[model.Size + 1];
        Array.ForEach(support, i => isAllowed[i + 1] = true);

        // Irrational sizes keep a rate from vanishing by coincidence.
        var random = new Random(1);
        probes =
        [
            [.. state.Select((_, i) => Math.Sqrt(i + Math.PI))],
            .. Enumerable
                .Range(0, model.Dynamics.IsIrregular ? IrregularProbes : 0)
                .Select(k => Array.ConvertAll(state, _ => Math.Pow(10, 0.7 * k - 7 + 3 * random.NextDouble()))),
        ];
        rates = Array.ConvertAll(probes, _ => new double[flows.Sources.Length]);
    }

    /// <summary>The candidate faces, smallest first, and whether there were few enough to list them all.</summary>
    public (List<int[]> Faces, bool IsComplete) List(int mostFaces)
    {
        var sustained = new List<int[]>();
        var seen = new HashSet<string>();
        var pending = new Queue<(int[] Occupied, int Newcomers)>([([], 0), (support, MostNewcomers)]);
        var closuresLeft = MostWork / (flows.Sources.Length + 1) / model.Size;
        while (sustained.Count <= mostFaces && closuresLeft-- > 0 && pending.TryDequeue(out var next))
        {
            var face = Closure(next.Occupied);
            if (!seen.Add(string.Join(',', face)))
                continue;
            var isSustained = IsSustained(face);
            if (isSustained)
                sustained.Add(face);
            var newcomers = isSustained ? 0 : next.Newcomers;
            foreach (var added in newcomers < MostNewcomers ? support.Except(face) : [])
                pending.Enqueue(([.. face, added], newcomers + 1));
        }
        return ([.. sustained.OrderBy(face => face.Length)], pending.Count == 0);
    }

    /// <summary>The compartments that these are bound to occupy. It leaves the rates at states on that face.</summary>
    public int[] Closure(IEnumerable<int> occupied)
    {
        Array.Clear(isOccupied);
        foreach (var compartment in occupied)
            Occupy(compartment);
        var grew = true;
        while (grew)
        {
            grew = false;
            for (var probe = 0; probe < probes.Length; probe++)
            {
                for (var i = 0; i < state.Length; i++)
                    state[i] = isOccupied[i + 1] ? probes[probe][i] : 0;
                flows.Rates(0, state, model.Inputs, rates[probe]);
            }
            for (var flow = 0; flow < flows.Sources.Length; flow++)
            {
                if (AlwaysRuns(flow))
                    grew |= Occupy(flows.Sources[flow]) | Occupy(flows.Targets[flow]);
            }
        }
        return Array.FindAll(support, i => isOccupied[i + 1]);
    }

    private bool AlwaysRuns(int flow)
    {
        foreach (var probed in rates)
        {
            if (!(Math.Abs(probed[flow]) > 0))
                return false;
        }
        return true;
    }

    private bool IsSustained(int[] face)
    {
        var gains = new bool[model.Size + 1];
        var loses = new bool[model.Size + 1];
        foreach (var probed in rates)
        {
            for (var flow = 0; flow < probed.Length; flow++)
            {
                var (from, to) =
                    probed[flow] < 0
                        ? (flows.Targets[flow], flows.Sources[flow])
                        : (flows.Sources[flow], flows.Targets[flow]);
                if (probed[flow] != 0)
                {
                    loses[from + 1] = true;
                    gains[to + 1] = true;
                }
            }
        }
        return Array.TrueForAll(face, i => gains[i + 1] == loses[i + 1]);
    }

    private bool Occupy(int compartment)
    {
        if (!isAllowed[compartment + 1] || isOccupied[compartment + 1])
            return false;
        return isOccupied[compartment + 1] = true;
    }
}
