namespace MalariaNotebooks;

internal delegate void SlopeFunction(double time, double[] state, double[] slopes);

/// <summary>The derivatives of the slopes by the state.</summary>
/// <param name="Pattern">Where they can differ from 0.</param>
/// <param name="Entries">Writes them in the pattern's positions.</param>
internal sealed record SparseJacobian(SparsePattern Pattern, SlopeFunction Entries);

/// <summary>Differential equations with constant delays and timed jumps, as the integrator needs them.</summary>
/// <param name="Slopes">Reads the state followed by one value for each of <see cref="Delays"/>.</param>
internal sealed record InitialValueProblem(SlopeFunction Slopes, double[] Start, double EndTime)
{
    /// <summary>The model whose compartments are at the head of the state, if there is one.</summary>
    public Model? Model { get; init; }

    /// <summary>Sets the inputs from which the slopes read their switches. It serves one run.</summary>
    public Watch? Watch { get; init; }

    /// <summary>
    /// Hears of a jump in the slopes at a switch on the state, with the time, the state and the slopes before.
    /// </summary>
    public Action<Switch, double, double[], double[]>? AtSwitch { get; init; }

    /// <summary>Reads the same variables as the slopes. Without it the stiff method is not available.</summary>
    public Func<SparseJacobian>? Jacobian { get; init; }

    /// <summary>The same equations as a step that can be compiled, with their coefficients.</summary>
    public (CompiledStep Step, double[] Coefficients)? Compiled { get; init; }

    public (int Component, double Lag)[] Delays { get; init; } = [];

    /// <summary>The constant state before the start; by default the start itself.</summary>
    public double[]? History { get; init; }

    /// <summary>Changes made to the state in place, in order of time.</summary>
    public IReadOnlyList<(double Time, Action<double[]> Apply)> Jumps { get; init; } = [];

    /// <summary>After each step, whether to stop early.</summary>
    public Func<Integrator, bool>? StopWhen { get; init; }
}
