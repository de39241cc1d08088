namespace MalariaNotebooks;

/// <summary>
/// A model's equations with like terms collected, as one would write them by hand: each slope is a sum of coefficients
/// times factors. Coefficients depend on parameters alone, so they are worked out once for a member instead of six
/// times a step.
/// </summary>
internal sealed class CollectedEquations
{
    /// <summary>The factor of a term that is its coefficient alone.</summary>
    public const int NoFactor = -1;

    private readonly List<Instruction> instructions = [];
    private readonly List<bool> varies = [];
    private readonly Dictionary<Instruction, int> positions = [];
    private readonly Kernel fixedPart;

    public CollectedEquations(ModelStructure structure)
    {
        var tape = new Tape(structure.Dynamics.Instant.SlopeFormulas, structure.Bind);
        foreach (var instruction in tape.Instructions)
            Append(instruction);
        Slopes = Array.ConvertAll(tape.Outputs, Terms);
        VaryingPart =
        [
            .. Slopes
                .SelectMany(terms => terms)
                .Select(term => term.Factor)
                .Where(factor => factor != NoFactor)
                .Distinct(),
        ];
        var seen = VaryingPart.ToHashSet();
        var operands = new List<int>();
        for (var k = 0; k < VaryingPart.Count; k++)
        {
            foreach (var operand in instructions[VaryingPart[k]].Operands().Where(seen.Add))
                (varies[operand] ? VaryingPart : operands).Add(operand);
        }
        CoefficientPositions = [.. Slopes.SelectMany(terms => terms).Select(term => term.Coefficient).Union(operands)];
        fixedPart = ScalarCompiler.Compile(FixedTape());
    }

    public IReadOnlyList<Instruction> Instructions => instructions;

    /// <summary>Each compartment's terms, as positions among the <see cref="Instructions"/>.</summary>
    public (int Factor, int Coefficient)[][] Slopes { get; }

    /// <summary>The positions that the slopes need and that change with the state or the time.</summary>
    public List<int> VaryingPart { get; }

    /// <summary>The positions that the slopes need and that do not.</summary>
    public int[] CoefficientPositions { get; }

    /// <summary>Works out the coefficients from a model's inputs.</summary>
    public void Coefficients(double[] inputs, double[] coefficients) => fixedPart(0, [], inputs, coefficients);

    private Tape FixedTape()
    {
        var moved = new int[instructions.Count];
        var kept = new List<Instruction>();
        foreach (var (position, instruction) in instructions.Index().Where(entry => !varies[entry.Index]))
        {
            moved[position] = kept.Count;
            kept.Add(
                instruction.Operands() is []
                    ? instruction
                    : instruction with
                    {
                        First = moved[instruction.First],
                        Second = moved[instruction.Second],
                        Third = moved[instruction.Third],
                    }
            );
        }
        return new([.. kept], Array.ConvertAll(CoefficientPositions, position => moved[position]));
    }

    private int Append(Instruction instruction)
    {
        if (positions.TryAdd(instruction, instructions.Count))
        {
            instructions.Add(instruction);
            varies.Add(
                instruction.Operation is Operation.State or Operation.Time
                    || instruction.Operands().Any(operand => varies[operand])
            );
        }
        return positions[instruction];
    }

    private (int Factor, int Coefficient)[] Terms(int slope)
    {
        var terms = new Dictionary<int, int>();
        var one = Append(new(Operation.Constant, Value: 1));
        Collect(slope, one);

        // Factors that take longest to compute are added last.
        return
        [
            .. terms
                .Select(term => (term.Key, term.Value))
                .OrderBy(term =>
                    term.Key == NoFactor ? 0
                    : instructions[term.Key].Operation == Operation.State ? 1
                    : 2
                ),
        ];

        // A sum inside a product stays whole: it is usually shared, and multiplying it out would add work.
        void Collect(int position, int weight)
        {
            var (operation, a, b, _, _) = instructions[position];
            if (!varies[position])
            {
                AddTerm(NoFactor, Times(weight, position));
            }
            else if (
                operation is Operation.Add or Operation.Subtract
                && instructions[weight] is var sign
                && IsSign(sign)
            )
            {
                Collect(a, weight);
                Collect(b, operation == Operation.Add ? weight : Append(new(Operation.Constant, Value: -sign.Value)));
            }
            else if (operation == Operation.Multiply && varies[a] != varies[b])
            {
                Collect(varies[a] ? a : b, Times(weight, varies[a] ? b : a));
            }
            else if (operation == Operation.Negate)
            {
                Collect(
                    a,
                    Append(
                        IsSign(instructions[weight])
                            ? new(Operation.Constant, Value: -instructions[weight].Value)
                            : new(operation, weight)
                    )
                );
            }
            else
            {
                var factor = WithoutFixedFactors(position, ref weight);
                AddTerm(factor, weight);
            }
        }

        // In (c × share) × S, c joins the weight.
        int WithoutFixedFactors(int position, ref int weight)
        {
            var (operation, a, b, _, _) = instructions[position];
            if (operation != Operation.Multiply)
                return position;
            if (varies[a] && varies[b])
                return Append(new(operation, WithoutFixedFactors(a, ref weight), WithoutFixedFactors(b, ref weight)));
            weight = Times(weight, varies[a] ? b : a);
            return WithoutFixedFactors(varies[a] ? a : b, ref weight);
        }

        void AddTerm(int factor, int weight) =>
            terms[factor] = terms.TryGetValue(factor, out var earlier)
                ? Append(new(Operation.Add, earlier, weight))
                : weight;

        int Times(int weight, int position) =>
            weight == one ? position : Append(new(Operation.Multiply, weight, position));

        static bool IsSign(Instruction weight) => weight is { Operation: Operation.Constant, Value: 1 or -1 };
    }
}
