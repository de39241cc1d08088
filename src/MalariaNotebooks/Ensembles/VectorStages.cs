using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>Generated code that reads and writes numbered slots, counted from the one it is given.</summary>
/// <param name="slots">The first slot.</param>
/// <param name="starts">Where to count from for a size or slope at the start of the step.</param>
/// <param name="ends">Likewise at its end.</param>
internal delegate void VectorRoutine(ref double slots, ref double starts, ref double ends);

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

    /// <summary>The slot of the mask of lanes whose compartments are held to a relative error.</summary>
    public const int IsHeld = 2;

    public const int Error = 3;

    /// <summary>The first slot of the compartments' rows. The equations' coefficients follow them.</summary>
    public const int Rows = 4;

    // Two stages in one routine read the earlier slopes once, which pays while their sums fit in the registers.
    private const int MostPaired = 14;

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

    public int Coefficients => Rows + Size * LaneRow.Length;

    public int SlotCount => Coefficients + Equations.CoefficientPositions.Length;

    /// <param name="structure">The model's flows.</param>
    /// <param name="number">The type of vector.</param>
    public static VectorStages Of(ModelStructure structure, Type number) =>
        Compiled.GetOrCreateValue(structure).GetOrAdd(number, _ => new(structure, number));

    /// <summary>The slot of one of a compartment's values.</summary>
    public static int SlotOf(int compartment, int value) => Rows + compartment * LaneRow.Length + value;

    private VectorRoutine[] Compile(bool isDivided) =>
        [
            .. Enumerable
                .Range(0, Tableau.Stages)
                .Chunk(Size <= MostPaired ? 2 : 1)
                .Select(together => new VectorStageWriter(this, number, isDivided).Compile(together)),
        ];
}
