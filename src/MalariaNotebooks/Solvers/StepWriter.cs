using System.Runtime.Intrinsics;

namespace MalariaNotebooks;

/// <summary>
/// Writes a <see cref="CompiledStep"/>. The equations are computed a number at a time, and the sums of slopes two at a
/// time.
/// </summary>
internal sealed class StepWriter
{
    private readonly CollectedEquations equations;
    private readonly CodeWriter code;
    private readonly int size;
    private readonly (int First, int Count, CodeWriter Code)[] groups;

    // For each slope so far, its value in each group.
    private readonly List<Value[]> slopes = [];

    public StepWriter(CollectedEquations equations)
    {
        this.equations = equations;
        size = equations.Slopes.Length;
        code = new(typeof(double), typeof(CompiledStep.Routine));
        var pairs = code.For(typeof(Vector128<double>));
        var width = Vector128.IsHardwareAccelerated && !OperatingSystem.IsBrowser() ? 2 : 1;
        groups =
        [
            .. Enumerable
                .Range(0, size)
                .Chunk(width)
                .Select(group => (group[0], group.Length, group.Length > 1 ? pairs : code)),
        ];
    }

    public CompiledStep.Routine Compile()
    {
        var state = Load(code.Elements(2, size));
        slopes.Add(Load(code.Elements(3, size)));
        var within = code.Elements(7, Tableau.Stages * size);
        var coefficients = code.Elements(9, equations.CoefficientPositions.Length);
        Value[] sums = [];
        foreach (var (stage, weights) in Tableau.Weights.Index())
        {
            var isLast = stage == Tableau.Stages - 1;
            sums = Sum(state, weights);
            if (Tableau.Nodes[stage] == 1)
                Store(isLast ? code.Elements(4, size) : within, 0, sums);
            var time = code.MultiplyAdd(code.Argument(1), code.Constant(Tableau.Nodes[stage]), code.Argument(0));
            var found = CollectedCode.Slopes(code, equations, time, Unpack(sums), k => code.Load(coefficients, k));
            var packed = Pack([.. found.Select(entry => entry.Slope)]);
            Store(isLast ? code.Elements(5, size) : within, isLast ? 0 : (stage + 1) * size, packed);
            slopes.Add(packed);
        }
        var errors = Sum([.. groups.Select(group => group.Code.Constant(0))], [.. Tableau.Error]);
        Store(code.Elements(6, size), 0, errors);
        Norm(errors, state, sums)();
        return code.Compile<CompiledStep.Routine>();
    }

    private Value[] Sum(Value[] start, double[] weights)
    {
        var sums = Array.ConvertAll(start, value => value);
        foreach (var (earlier, share) in weights.Index().Where(term => term.Item != 0))
        {
            var weight = code.Keep(code.Apply(Operation.Multiply, code.Argument(1), code.Constant(share)));
            var spread = groups[0].Code.Keep(groups[0].Code.Spread(weight));
            foreach (var (g, (_, count, writer)) in groups.Index())
                sums[g] = writer.MultiplyAdd(count > 1 ? spread : weight, slopes[earlier][g], sums[g]);
        }
        return sums;
    }

    /// <summary>As <see cref="Tolerances.Norm"/>.</summary>
    private Value Norm(Value[] errors, Value[] before, Value[] after)
    {
        var limits = code.Elements(8, size + 3);
        var scaled = new Value[groups.Length];
        var checks = new Value[groups.Length];
        foreach (var (g, (first, _, writer)) in groups.Index())
        {
            Value Limit(int k) => writer.Spread(code.Load(limits, size + k));
            Value Abs(Value value) => writer.Call(nameof(Math.Abs), value);
            var magnitude = writer.Keep(writer.Call(nameof(double.MaxNative), Abs(before[g]), Abs(after[g])));
            var trace = writer.MultiplyAdd(Limit(Tolerances.Trace), magnitude, writer.Load(limits, first));
            var least = writer.Call(nameof(double.MinNative), Limit(Tolerances.Absolute), trace);
            var scale = writer.MultiplyAdd(Limit(Tolerances.Share), magnitude, least);
            var weight = writer.Keep(writer.Apply(Operation.Divide, writer.Constant(1), scale));
            scaled[g] = writer.Keep(writer.Apply(Operation.Multiply, Abs(errors[g]), weight));
            checks[g] = writer.Keep(writer.Apply(Operation.Add, scaled[g], after[g]));
        }
        var largest = Reduce(scaled, (writer, a, b) => writer.Call(nameof(double.MaxNative), a, b));
        var total = Reduce(checks, (writer, a, b) => writer.Apply(Operation.Add, a, b));
        return code.MultiplyAdd(total, code.Constant(0), largest);
    }

    private Value Reduce(Value[] values, Func<CodeWriter, Value, Value, Value> combine)
    {
        var (_, width, writer) = groups[0];
        var alike = values.Where((_, g) => groups[g].Count == width).ToArray();
        var whole = writer.Keep(CodeWriter.Pairwise(alike, (a, b) => combine(writer, a, b)));
        Value[] numbers = [.. Enumerable.Range(0, width).Select(k => writer.Lane(whole, k)), .. values[alike.Length..]];
        return code.Keep(CodeWriter.Pairwise(numbers, (a, b) => combine(code, a, b)));
    }

    private Value[] Load(Value address) => [.. groups.Select(group => group.Code.Load(address, group.First))];

    private void Store(Value address, int offset, Value[] values)
    {
        foreach (var (group, value) in groups.Zip(values))
            group.Code.Store(address, offset + group.First, value);
    }

    private Value[] Pack(Value[] numbers) =>
        [.. groups.Select(group => group.Code.Keep(group.Code.Pack(numbers[group.First..][..group.Count])))];

    private Value[] Unpack(Value[] values) =>
        [
            .. groups.SelectMany(
                (group, g) => Enumerable.Range(0, group.Count).Select(k => code.Keep(group.Code.Lane(values[g], k)))
            ),
        ];
}
