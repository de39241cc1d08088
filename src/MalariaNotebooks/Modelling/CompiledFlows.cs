using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>The rates of a model's flows, their net effect on each compartment, and their exact derivatives.</summary>
internal sealed class CompiledFlows
{
    /// <summary>The source of a birth and the target of a death.</summary>
    public const int Outside = -1;

    private readonly int variableCount;
    private readonly Lazy<Kernel> rates;
    private readonly Lazy<Kernel> slopes;
    private readonly Lazy<((int Flow, int Variable)[] Entries, Kernel Kernel)> gradient;

    public CompiledFlows(
        int[] sources,
        int[] targets,
        Expr[] rateFormulas,
        string[] variables,
        int size,
        Func<Expr, Instruction> bind,
        CompiledFlows? sameGradient = null
    )
    {
        Sources = sources;
        Targets = targets;
        variableCount = variables.Length;
        RateFormulas = rateFormulas;
        SlopeFormulas = [.. Enumerable.Repeat((Expr)0, size)];
        foreach (var (flow, rate) in rateFormulas.Index().Where(entry => Targets[entry.Index] != Outside))
            SlopeFormulas[Targets[flow]] += rate;
        foreach (var (flow, rate) in rateFormulas.Index().Where(entry => Sources[entry.Index] != Outside))
            SlopeFormulas[Sources[flow]] -= rate;

        Kernel Compile(IEnumerable<Expr> outputs) => ScalarCompiler.Compile(new Tape(outputs, bind));
        rates = new(() => Compile(rateFormulas));
        slopes = new(() => Compile(SlopeFormulas));
        gradient = sameGradient?.gradient
            ?? new(() =>
            {
                var terms = Differentiation.Gradients(rateFormulas, variables).OrderBy(term => term.Root).ToArray();
                return (
                    [.. terms.Select(term => (term.Root, term.Variable))],
                    Compile(terms.Select(term => term.Formula))
                );
            });
    }

    /// <summary>For each flow, the compartment that it leaves.</summary>
    public int[] Sources { get; }

    /// <summary>For each flow, the compartment that it enters.</summary>
    public int[] Targets { get; }

    public Expr[] RateFormulas { get; }

    /// <summary>The right-hand side of each compartment's equation.</summary>
    public Expr[] SlopeFormulas { get; }

    public Kernel Rates => rates.Value;

    public Kernel Slopes => slopes.Value;

    /// <summary>
    /// The derivatives of rates that are not identically zero, in the order that <see cref="Gradient"/> writes them.
    /// </summary>
    public (int Flow, int Variable)[] GradientEntries => gradient.Value.Entries;

    public Kernel Gradient => gradient.Value.Kernel;

    public FlowJacobian SparseJacobian => field ??= new(this);

    public double[] SlopesAt(double time, double[] state, double[] inputs)
    {
        var result = new double[SlopeFormulas.Length];
        Slopes(time, state, inputs, result);
        return result;
    }

    public double[] RatesAt(double time, double[] state, double[] inputs)
    {
        var result = new double[RateFormulas.Length];
        Rates(time, state, inputs, result);
        return result;
    }

    /// <summary>For each compartment, how many enter and leave it in a day.</summary>
    public double[] Turnover(double time, double[] state, double[] inputs)
    {
        var turnover = new double[SlopeFormulas.Length];
        var moved = RatesAt(time, state, inputs);
        for (var flow = 0; flow < moved.Length; flow++)
        {
            if (Sources[flow] != Outside)
                turnover[Sources[flow]] += Math.Abs(moved[flow]);
            if (Targets[flow] != Outside)
                turnover[Targets[flow]] += Math.Abs(moved[flow]);
        }
        return turnover;
    }

    /// <summary>
    /// A row per compartment and a column per variable, from the flows that <paramref name="includes"/> keeps.
    /// </summary>
    public Matrix<double> Jacobian(double time, double[] state, double[] inputs, Func<int, bool>? includes = null)
    {
        var entries = GradientEntries;
        var size = SlopeFormulas.Length;
        var values = new double[entries.Length];
        Gradient(time, state, inputs, values);
        var columns = new double[size * variableCount];
        for (var k = 0; k < entries.Length; k++)
        {
            var (flow, variable) = entries[k];
            if (includes?.Invoke(flow) == false)
                continue;
            if (Sources[flow] != Outside)
                columns[variable * size + Sources[flow]] -= values[k];
            if (Targets[flow] != Outside)
                columns[variable * size + Targets[flow]] += values[k];
        }
        return Matrix<double>.Build.Dense(size, variableCount, columns);
    }
}
