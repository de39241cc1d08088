using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// A whole step of the <see cref="Tableau"/> and its error, compiled with a small model's equations into one method. It
/// gives the same digits as the loops of <see cref="DormandPrince"/>, and takes over once the model is much used.
/// </summary>
internal sealed class CompiledStep(CollectedEquations equations)
{
    // Compiling costs about as much as this many steps save.
    private const long StepsWorthCompiling = 100_000;

    // The JIT does not optimise a longer method.
    private const int MostTerms = 220;

    private static readonly ConditionalWeakTable<CollectedEquations, CompiledStep> Known = [];

    private long stepsWithout;

    /// <summary>Takes a trial step, and returns its error in units of the tolerance, or NaN if it failed.</summary>
    public delegate double Routine(
        double time,
        double length,
        double[] state,
        double[] slopes,
        double[] next,
        double[] nextSlopes,
        double[] errors,
        double[] within,
        double[] limits,
        double[] coefficients
    );

    /// <summary>Whether the model is small enough to have such a step.</summary>
    public bool IsSmall { get; } =
        equations.VaryingPart.Count + equations.Slopes.Sum(terms => terms.Length) <= MostTerms;

    /// <summary>The routine, if runs of this model have taken enough steps to repay compiling it.</summary>
    public Routine? IfWorthwhile => stepsWithout < StepsWorthCompiling ? null : Compiled;

    private Routine? Compiled => field ??= IsSmall ? new StepWriter(equations).Compile() : null;

    public static CompiledStep Of(CollectedEquations equations) => Known.GetValue(equations, key => new(key));

    public void CountSteps(int steps)
    {
        if (stepsWithout < StepsWorthCompiling)
            Interlocked.Add(ref stepsWithout, steps);
    }
}
