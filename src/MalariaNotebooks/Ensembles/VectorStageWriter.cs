using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>Writes one routine of <see cref="VectorStages"/>: weighted sums of slopes, and the slopes there.</summary>
/// <param name="stages">The equations, and where their values are kept.</param>
/// <param name="number">The type of vector.</param>
/// <param name="isDivided">Whether the sums are of sizes divided by an <see cref="IntegratingFactor"/>.</param>
internal sealed class VectorStageWriter(VectorStages stages, Type number, bool isDivided)
{
    private const int MostInRegisters = 32;
    private const int Last = Tableau.Stages - 1;

    private readonly CodeWriter code = new(number, typeof(VectorRoutine));
    private readonly int width = RuntimeHelpers.SizeOf(number.TypeHandle) / sizeof(double);

    /// <summary>Writes consecutive stages, whose sums share each earlier slope while it is in a register.</summary>
    public VectorRoutine Compile(int[] together)
    {
        if (isDivided && together[0] == 0)
        {
            for (var i = 0; i < stages.Size; i++)
                Store(i, SlopeAt(0), WithoutDrift(i, Load(i, LaneRow.Slope), Load(i, LaneRow.Size)));
        }
        var sums = together.ToDictionary(stage => stage, _ => new Value[stages.Size]);
        var sizes = new Value[stages.Size];
        foreach (var group in Enumerable.Range(0, stages.Size).Chunk(MostInRegisters))
        {
            StartSums(sums, group, together[0]);
            foreach (var i in group)
                sizes[i] = SizeAt(together[0], i, sums[together[0]][i]);
        }
        foreach (var stage in together)
        {
            sums.Remove(stage);
            var weights = Weights(sums.Keys, stage + 1);
            foreach (var (i, slope) in Slopes(stage, sizes))
                Add(sums, weights, i, slope);
            if (sums.TryGetValue(stage + 1, out var next))
                sizes = [.. next.Select((sum, i) => SizeAt(stage + 1, i, sum))];
        }
        return code.Compile<VectorRoutine>();
    }

    /// <summary>
    /// Adds the slopes already known to the sizes. Sums advance side by side: written one after another, the JIT would
    /// nest each into one expression and load every slope with an instruction of its own.
    /// </summary>
    private void StartSums(Dictionary<int, Value[]> sums, int[] compartments, int firstStage)
    {
        foreach (var i in compartments)
        {
            var size = code.Keep(Load(i, LaneRow.Size));
            foreach (var sum in sums.Values)
                sum[i] = size;
        }
        for (var earlier = 0; earlier <= firstStage; earlier++)
        {
            var weights = Weights(sums.Keys, earlier);
            foreach (var i in compartments)
            {
                var slope = Load(i, SlopeAt(earlier));
                Add(sums, weights, i, weights.Length > 1 ? code.Keep(slope) : slope);
            }
        }
    }

    private (int Stage, Value Weight)[] Weights(IEnumerable<int> later, int slope) =>
        [
            .. later
                .Where(stage => Tableau.Weights[stage][slope] != 0)
                .Select(stage =>
                    (stage, code.Keep(Times(Load(VectorStages.Step), code.Constant(Tableau.Weights[stage][slope]))))
                ),
        ];

    private void Add(Dictionary<int, Value[]> sums, (int Stage, Value Weight)[] weights, int compartment, Value slope)
    {
        foreach (var (stage, weight) in weights)
            sums[stage][compartment] = code.MultiplyAdd(weight, slope, sums[stage][compartment]);
    }

    /// <summary>A compartment's size at a stage, from its sum.</summary>
    private Value SizeAt(int stage, int compartment, Value sum)
    {
        if (isDivided && stage == Last)
            Store(compartment, LaneRow.Divided + LaneRow.Next, sum);
        var size = isDivided ? code.Keep(Times(sum, Load(compartment, LaneRow.Factors + NodeOf(stage)))) : sum;

        // Only the last two stages are read after the step. A large state is better in its slots than spilled to the
        // stack.
        var target = stage == Last ? LaneRow.Next : LaneRow.Stage;
        if (Tableau.Nodes[stage] == 1 || stages.Size > MostInRegisters)
            Store(compartment, target, size);
        return stages.Size > MostInRegisters ? Load(compartment, target) : size;
    }

    /// <summary>Computes and stores each slope of a stage.</summary>
    private IEnumerable<(int Compartment, Value Slope)> Slopes(int stage, Value[] sizes)
    {
        var node = code.Constant(Tableau.Nodes[stage]);
        var time = code.MultiplyAdd(Load(VectorStages.Step), node, Load(VectorStages.Time));
        var slopes = CollectedCode.Slopes(code, stages.Equations, time, sizes, k => Load(stages.Coefficients + k));
        foreach (var (i, slope) in slopes)
        {
            if (isDivided && stage == Last)
                Store(i, LaneRow.NextSlope, slope);
            var reciprocal = Load(i, LaneRow.Reciprocals + NodeOf(stage));
            var summand = isDivided ? code.Keep(Times(WithoutDrift(i, slope, sizes[i]), reciprocal)) : slope;
            Store(i, SlopeAt(stage + 1), summand);
            yield return (i, summand);
        }
    }

    private static int NodeOf(int stage) => Math.Min(stage, LaneRow.DistinctNodes - 1);

    /// <summary>Where the slope of a stage is kept, from 0 at the start of the step to 6 at its end.</summary>
    private int SlopeAt(int stage) =>
        stage switch
        {
            0 => LaneRow.Slope + (isDivided ? LaneRow.Divided : 0),
            Tableau.Stages => LaneRow.NextSlope + (isDivided ? LaneRow.Divided : 0),
            _ => LaneRow.Within + stage - 1,
        };

    private Value WithoutDrift(int compartment, Value slope, Value size) =>
        code.MultiplyAdd(size, Load(compartment, LaneRow.Rate), slope);

    private Value Times(Value a, Value b) => code.Apply(Operation.Multiply, a, b);

    private Value Load(int slot) => code.Load(code.Argument(0), slot * width);

    private Value Load(int compartment, int value) =>
        code.Load(Origin(value), VectorStages.SlotOf(compartment, value) * width);

    private void Store(int compartment, int value, Value result) =>
        code.Store(Origin(value), VectorStages.SlotOf(compartment, value) * width, result);

    private Value Origin(int value) =>
        value switch
        {
            LaneRow.Size or LaneRow.Slope => code.Argument(1),
            LaneRow.Next or LaneRow.NextSlope => code.Argument(2),
            _ => code.Argument(0),
        };
}
