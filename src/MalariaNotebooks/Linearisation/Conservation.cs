using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>
/// Finds the totals that a model conserves, as the weights that annul its changes at many unrelated states.
/// </summary>
internal sealed class Conservation
{
    // A flow behind two switches acts in a quarter of the probes.
    private const int ProbesForSwitches = 60;

    private readonly Model model;
    private readonly List<double[]> changes = [];
    private readonly double[] turnover;

    /// <param name="absent">Compartments that are taken to stay empty.</param>
    public Conservation(Model model, int[] absent)
    {
        this.model = model;
        turnover = [.. Enumerable.Repeat(1e-100, model.Size)];
        var flows = model.Dynamics.Scrambled(absent);
        var random = new Random(1);
        var typical = Math.Max(1, model.InitialState.Total / model.Size);
        State Probe()
        {
            double[] sizes = [.. turnover.Select(_ => typical * (0.05 + random.NextDouble()))];
            Array.ForEach(absent, i => sizes[i] = 0);
            return new(model, sizes, 365 * random.NextDouble());
        }

        var probes = model.Size - absent.Length + (flows == model.Dynamics.Instant ? 4 : ProbesForSwitches);
        for (var probe = 0; probe < probes; probe++)
        {
            var state = Probe();
            Add(
                flows.SlopesAt(state.Time, state.Sizes, model.Inputs),
                flows.Turnover(state.Time, state.Sizes, model.Inputs)
            );
        }
        var schedules = ImpulseSchedule
            .Active(model)
            .GroupBy(impulse => (model[impulse.First], model[impulse.Period ?? 0]));
        foreach (var together in schedules)
        {
            var net = Array.ConvertAll(ImpulseSchedule.NetChanges(model, together), each =>
                each.Scrambled(model.Structure.IsVariable)
            );
            for (var probe = 0; probe < together.Count() + 10; probe++)
            {
                var change = Array.ConvertAll(net, Probe().ValueOrNaN);
                Add(change, change);
            }
        }
    }

    /// <summary>The weights of each conserved total of these compartments.</summary>
    public List<Vector<double>> Among(int[] support)
    {
        double[][] rows = [.. changes.Select(change => Array.ConvertAll(support, i => change[i] / turnover[i]))];
        return Elimination
            .NullSpace(rows, support.Length, 1e-12 * Math.Max(1, support.Length / 10))
            .ConvertAll(scaled => Unscaled(support, scaled));
    }

    /// <summary>
    /// The compartments that only count something: nothing reads them, and no conserved total bounds them.
    /// </summary>
    public int[] Tallies()
    {
        var unread = Unread(model);
        if (unread.Length == 0)
            return [];

        // Alternating projections lead to a conserved total with no negative weight, which bounds all that it holds.
        var weights = Vector<double>.Build.Dense(model.Size, 1);
        var basis = new List<Vector<double>>();
        foreach (var law in Among([.. Enumerable.Range(0, model.Size)]))
            basis.Add(basis.Aggregate(law, (rest, earlier) => rest - rest * earlier * earlier).Normalize(2));
        for (var sweep = 0; sweep < 500 && (sweep == 0 || weights.Minimum() < -1e-12); sweep++)
        {
            var positive = weights.PointwiseMaximum(0);
            weights = basis.Aggregate(0 * positive, (sum, direction) => sum + positive * direction * direction);
        }
        return Array.FindAll(unread, i => weights[i] < 1e-7);
    }

    /// <summary>The compartments on which no change depends, unless that is all of them.</summary>
    public static int[] Unread(Model model)
    {
        var byImpulses = model
            .Impulses.SelectMany(impulse => model.Structure.Expand(impulse.Amount).Symbols())
            .ToList();
        var unread = Array.FindAll(model.Dynamics.Unread, i => !byImpulses.Contains(model.Compartments[i].Id));
        return unread.Length < model.Size ? unread : [];
    }

    private void Add(double[] change, double[] moved)
    {
        if (!Array.TrueForAll(change, double.IsFinite))
            throw Spectrum.NotFinite();
        changes.Add(change);
        for (var i = 0; i < turnover.Length; i++)
            turnover[i] = Math.Max(turnover[i], Math.Abs(moved[i]));
    }

    // Real weights are nearly always 0 or 1; what lies that close to a whole number is rounding.
    private Vector<double> Unscaled(int[] support, double[] scaled)
    {
        var largest = scaled.Max(Math.Abs);
        var unit = Array.FindIndex(scaled, weight => Math.Abs(weight) == largest);
        var weights = Vector<double>.Build.Dense(model.Size);
        foreach (var (k, i) in support.Index().Where(entry => Math.Abs(scaled[entry.Index]) > 1e-10 * largest))
        {
            var weight = scaled[k] / scaled[unit] * turnover[support[unit]] / turnover[i];
            weights[i] = Math.Abs(weight - Math.Round(weight)) < 1e-6 * Math.Abs(weight) ? Math.Round(weight) : weight;
        }
        return weights;
    }
}
