using System.Runtime.CompilerServices;
using static MalariaNotebooks.DormandPrince;

namespace MalariaNotebooks;

/// <summary>The six stages of a <see cref="DormandPrince"/> step, each compiled with a model's equations, and the slots they use.</summary>
internal sealed class VectorStages
{
    /// <summary>The slots of the time and of the step's length.</summary>
    public const int Time = 0, Step = 1;

    private const int MostInRegisters = 14;

    private static readonly ConditionalWeakTable<ModelStructure, VectorStages> Compiled = [];

    private static readonly (double Node, double[] Weights)[] Tableau =
    [
        (C2, [A21]), (C3, [A31, A32]), (C4, [A41, A42, A43]), (C5, [A51, A52, A53, A54]), (1, [A61, A62, A63, A64, A65]),
        (1, [B1, 0, B3, B4, B5, B6]),
    ];

    private VectorStages(ModelStructure structure)
    {
        (Equations, Size) = (new(structure), structure.Compartments.Length);
        Routines = [.. Enumerable.Range(0, Tableau.Length).Select(CompileStage), CompileErrors()];
    }

    public CollectedEquations Equations { get; }

    /// <summary>The stages, then the error estimate. As one method, a large model's step is too long for the JIT to optimise.</summary>
    public VectorRoutine[] Routines { get; }

    public int Size { get; }

    /// <summary>The first slot of the state at the start of the step. Each such block has a slot for each compartment.</summary>
    public static int State => Step + 1;

    /// <summary>The state within the step, at the last stage but one.</summary>
    public int Stage => State + Size;

    /// <summary>The state at the end of the step.</summary>
    public int Next => Stage + Size;

    /// <summary>The step's estimated errors, divided by its length.</summary>
    public int ErrorSlopes => Slopes(Tableau.Length + 1);

    public int Coefficients => ErrorSlopes + Size;

    public int SlotCount => Coefficients + Equations.CoefficientPositions.Length;

    public static VectorStages Of(ModelStructure structure) => Compiled.GetValue(structure, key => new(key));

    /// <summary>The slopes at a stage, from 0 at the start of the step to 6 at its end.</summary>
    public int Slopes(int stage) => Next + Size * (1 + stage);

    private VectorRoutine CompileStage(int stage)
    {
        var (code, (node, weights)) = (new VectorCode(), Tableau[stage]);
        var (step, target) = (code.Slot(Step), stage == Tableau.Length - 1 ? Next : Stage);
        var terms = weights.Index().Where(term => term.Item != 0)
            .Select(term => (Slopes: Slopes(term.Index), Weight: code.Keep(code.Apply(Operation.Multiply, step, code.Constant(term.Item))))).ToList();
        var state = new VectorCode.Value[Size];
        for (var i = 0; i < Size; i++)
        {
            state[i] = terms.Aggregate(code.Slot(State + i), (sum, term) => code.MultiplyAdd(term.Weight, code.Slot(term.Slopes + i), sum));

            // Only the last two stages are read after the step. A large state is better in its slots than spilled to the stack.
            if (node == 1 || Size > MostInRegisters)
                code.Store(target + i, state[i]);
            if (Size > MostInRegisters)
                state[i] = code.Slot(target + i);
        }
        WriteSlopes(code, code.MultiplyAdd(step, code.Constant(node), code.Slot(Time)), state, Slopes(stage + 1));
        return code.Compile();
    }

    private void WriteSlopes(VectorCode code, VectorCode.Value time, VectorCode.Value[] state, int target)
    {
        var known = new VectorCode.Value?[Equations.Instructions.Count];
        foreach (var (k, position) in Equations.CoefficientPositions.Index())
            known[position] = code.Slot(Coefficients + k);

        // Divisions take longest, so they start first. Each slope is stored as soon as it is known, to free its register.
        foreach (var position in Equations.VaryingPart.Where(position => Equations.Instructions[position].Operation is Operation.Divide or Operation.Share))
            _ = ValueAt(position);
        foreach (var (i, terms) in Equations.Slopes.Index())
        {
            var (factor, coefficient) = terms[0];
            var first = factor == CollectedEquations.NoFactor ? ValueAt(coefficient) : code.Apply(Operation.Multiply, ValueAt(factor), ValueAt(coefficient));
            code.Store(target + i, terms.Skip(1).Aggregate(first, (sum, term) => code.MultiplyAdd(ValueAt(term.Factor), ValueAt(term.Coefficient), sum)));
        }

        VectorCode.Value ValueAt(int position) => known[position] ??= Equations.Instructions[position] switch
        {
            { Operation: Operation.Time } => time,
            { Operation: Operation.State, First: var compartment } => state[compartment],
            var instruction => code.Keep(code.Apply(instruction.Operation, Array.ConvertAll(CollectedEquations.Operands(instruction), ValueAt))),
        };
    }

    private VectorRoutine CompileErrors()
    {
        var code = new VectorCode();
        (int Stage, double Weight)[] later = [(2, E3), (3, E4), (4, E5), (5, E6), (6, E7)];
        var terms = Array.ConvertAll(later, term => (Slopes: Slopes(term.Stage), Weight: code.Keep(code.Constant(term.Weight))));
        for (var i = 0; i < Size; i++)
        {
            var first = code.Apply(Operation.Multiply, code.Constant(E1), code.Slot(Slopes(0) + i));
            code.Store(ErrorSlopes + i, terms.Aggregate(first, (sum, term) => code.MultiplyAdd(term.Weight, code.Slot(term.Slopes + i), sum)));
        }
        return code.Compile();
    }
}
