using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>Generated code that reads and writes numbered slots, counted from the one it is given.</summary>
internal delegate void VectorRoutine(ref double slots);

/// <summary>
/// The stages of the <see cref="Tableau"/>, each compiled with a model's equations, and the slots they use. As one
/// method, a large model's step would be too long for the JIT to optimise.
/// </summary>
internal sealed class VectorStages
{
    /// <summary>The slot of the time at the start of the step.</summary>
    public const int Time = 0;

    /// <summary>The slot of the step's length.</summary>
    public const int Step = 1;

    /// <summary>
    /// The first slot of the state at the start of the step. Each such block has a slot for each compartment.
    /// </summary>
    public const int State = 2;

    /// <summary>The last two stages fall at the same time.</summary>
    public const int DistinctNodes = Tableau.Stages - 1;

    private const int MostInRegisters = 14;

    private static readonly ConditionalWeakTable<ModelStructure, ConcurrentDictionary<Type, VectorStages>> Compiled =
    [];

    private readonly Type number;
    private readonly Lazy<VectorRoutine[]> plain;
    private readonly Lazy<VectorRoutine[]> divided;

    private VectorStages(ModelStructure structure, Type number)
    {
        this.number = number;
        Equations = structure.Dynamics.Collected;
        Size = structure.Compartments.Length;
        Rates = Coefficients + Equations.CoefficientPositions.Length;
        plain = new(() => Compile(isDivided: false));
        divided = new(() => Compile(isDivided: true));
    }

    public CollectedEquations Equations { get; }

    public VectorRoutine[] Plain => plain.Value;

    /// <summary>
    /// The stages of the state divided by an <see cref="IntegratingFactor"/>. Where its rate is 0 they give exactly
    /// what the plain ones do.
    /// </summary>
    public VectorRoutine[] Divided => divided.Value;

    public int Size { get; }

    /// <summary>The state within the step, at the last stage but one.</summary>
    public int Stage => State + Size;

    /// <summary>The state at the end of the step.</summary>
    public int Next => Stage + Size;

    public int Coefficients => Slopes(Tableau.Stages + 1);

    /// <summary>The integrating factor's rates.</summary>
    public int Rates { get; }

    public int SlotCount => Factors(DistinctNodes);

    /// <param name="structure">The model's flows.</param>
    /// <param name="number">The type of vector.</param>
    public static VectorStages Of(ModelStructure structure, Type number) =>
        Compiled.GetOrCreateValue(structure).GetOrAdd(number, _ => new(structure, number));

    /// <summary>The slopes at a stage, from 0 at the start of the step to 6 at its end.</summary>
    public int Slopes(int stage) => Next + Size * (1 + stage);

    /// <summary>The integrating factor at one of the tableau's nodes. The block of its reciprocals follows.</summary>
    public int Factors(int node) => Rates + Size * (1 + 2 * node);

    private VectorRoutine[] Compile(bool isDivided) =>
        [.. Enumerable.Range(0, Tableau.Stages).Select(stage => Compile(stage, isDivided))];

    private VectorRoutine Compile(int stage, bool isDivided)
    {
        var code = new CodeWriter(number, typeof(VectorRoutine));
        var width = RuntimeHelpers.SizeOf(number.TypeHandle) / sizeof(double);
        var slots = code.Argument(0);
        Value Slot(int slot) => code.Load(slots, slot * width);
        void Store(int slot, Value value) => code.Store(slots, slot * width, value);
        Value Times(Value a, Value b) => code.Apply(Operation.Multiply, a, b);

        var node = Tableau.Nodes[stage];
        var target = stage == Tableau.Stages - 1 ? Next : Stage;
        var factors = Factors(Math.Min(stage, DistinctNodes - 1));
        var state = new Value[Size];
        foreach (var (i, sum) in Combine(code, Slot, Tableau.Weights[stage]))
        {
            // Only the last two stages are read after the step. A large state is better in its slots than spilled to
            // the stack.
            if (node == 1 || isDivided || Size > MostInRegisters)
                Store(target + i, sum);
            state[i] = Size > MostInRegisters ? Slot(target + i) : sum;
            if (isDivided)
                state[i] = code.Keep(Times(state[i], Slot(factors + i)));
        }

        var time = code.MultiplyAdd(Slot(Step), code.Constant(node), Slot(Time));
        foreach (var (i, slope) in CollectedCode.Slopes(code, Equations, time, state, k => Slot(Coefficients + k)))
        {
            var drift = Times(Slot(Rates + i), Slot(target + i));
            var quotient = code.Apply(Operation.Subtract, Times(slope, Slot(factors + Size + i)), drift);
            Store(Slopes(stage + 1) + i, isDivided ? quotient : slope);
        }
        return code.Compile<VectorRoutine>();
    }

    /// <summary>
    /// For each compartment, its state plus a weighted sum of slopes. Sums advance side by side: written one after
    /// another, the JIT would nest each into one expression and load every slope with an instruction of its own.
    /// </summary>
    private IEnumerable<(int Compartment, Value Sum)> Combine(CodeWriter code, Func<int, Value> slot, double[] weights)
    {
        foreach (var group in Enumerable.Range(0, Size).Chunk(MostInRegisters))
        {
            var sums = Array.ConvertAll(group, i => code.Keep(slot(State + i)));
            foreach (var (earlier, share) in weights.Index().Where(term => term.Item != 0))
            {
                var weight = code.Keep(code.Apply(Operation.Multiply, slot(Step), code.Constant(share)));
                sums = [.. group.Zip(sums, (i, sum) => code.MultiplyAdd(weight, slot(Slopes(earlier) + i), sum))];
            }
            foreach (var entry in group.Zip(sums))
                yield return entry;
        }
    }
}
