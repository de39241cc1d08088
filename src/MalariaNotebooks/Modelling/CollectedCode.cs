namespace MalariaNotebooks;

/// <summary>Writes <see cref="CollectedEquations"/> as code, for one member or for a vector of them.</summary>
internal static class CollectedCode
{
    /// <summary>A kernel for the slopes whose inputs are the equations' coefficients.</summary>
    public static Kernel Compile(CollectedEquations equations)
    {
        var code = new CodeWriter(typeof(double), typeof(Kernel));
        var size = equations.Slopes.Length;
        var state = code.Elements(1, size);
        var coefficients = code.Elements(2, equations.CoefficientPositions.Length);
        var slopes = code.Elements(3, size);
        Value[] sizes = [.. Enumerable.Range(0, size).Select(i => code.Keep(code.Load(state, i)))];
        foreach (var (i, slope) in Slopes(code, equations, code.Argument(0), sizes, k => code.Load(coefficients, k)))
            code.Store(slopes, i, slope);
        return code.Compile<Kernel>();
    }

    /// <summary>Each slope as soon as it is known, so that storing it frees its register.</summary>
    public static IEnumerable<(int Compartment, Value Slope)> Slopes(
        CodeWriter code,
        CollectedEquations equations,
        Value time,
        Value[] state,
        Func<int, Value> coefficient
    )
    {
        var known = new Value?[equations.Instructions.Count];
        foreach (var (k, position) in equations.CoefficientPositions.Index())
            known[position] = coefficient(k);

        // Divisions take longest, so they start first.
        foreach (var position in equations.VaryingPart)
        {
            if (equations.Instructions[position].Operation is Operation.Divide or Operation.Share)
                _ = ValueAt(position);
        }

        // Two sums advance side by side, or the JIT would nest each into one expression, which makes longer code.
        foreach (var pair in equations.Slopes.Index().Chunk(2))
        {
            var sums = Array.ConvertAll(pair, slope => code.Keep(Product(slope.Item[0])));
            for (var term = 1; term < pair.Max(slope => slope.Item.Length); term++)
            {
                foreach (var (k, (_, terms)) in pair.Index().Where(entry => term < entry.Item.Item.Length))
                    sums[k] = code.MultiplyAdd(ValueAt(terms[term].Factor), ValueAt(terms[term].Coefficient), sums[k]);
            }
            foreach (var (slope, sum) in pair.Zip(sums))
                yield return (slope.Index, sum);
        }

        Value Product((int Factor, int Coefficient) term) =>
            term.Factor == CollectedEquations.NoFactor
                ? ValueAt(term.Coefficient)
                : code.Apply(Operation.Multiply, ValueAt(term.Factor), ValueAt(term.Coefficient));

        IEnumerable<Value> Addends(int position) =>
            known[position] is null && equations.Instructions[position] is { Operation: Operation.Add } sum
                ? [.. Addends(sum.First), .. Addends(sum.Second)]
                : [ValueAt(position)];

        Value ValueAt(int position) =>
            known[position] ??= equations.Instructions[position] switch
            {
                { Operation: Operation.Time } => time,
                { Operation: Operation.State, First: var compartment } => state[compartment],
                { Operation: Operation.Add } => code.Keep(
                    CodeWriter.Pairwise([.. Addends(position)], (a, b) => code.Apply(Operation.Add, a, b))
                ),
                var instruction => code.Keep(
                    code.Apply(instruction.Operation, Array.ConvertAll(instruction.Operands(), ValueAt))
                ),
            };
    }
}
