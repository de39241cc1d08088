namespace MalariaNotebooks;

/// <summary>
/// The explicit 5(4) pair of Dormand and Prince (1980), with the interpolant of Hairer, Nørsett and Wanner (1993). The
/// scalar and the vector stepper both read it. The compiler folds an entry with a constant index into the code.
/// </summary>
internal static class Tableau
{
    /// <summary>The slopes that a step computes. It inherits one more, at its start, from the step before.</summary>
    public const int Stages = 6;

    /// <summary>When each stage falls, as a fraction of the step.</summary>
    public static ReadOnlySpan<double> Nodes => [1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1];

    public static ReadOnlySpan<double> Second => [1.0 / 5];

    public static ReadOnlySpan<double> Third => [3.0 / 40, 9.0 / 40];

    public static ReadOnlySpan<double> Fourth => [44.0 / 45, -56.0 / 15, 32.0 / 9];

    public static ReadOnlySpan<double> Fifth => [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729];

    public static ReadOnlySpan<double> Sixth =>
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656];

    /// <summary>The weights of the solution, at which the last slope is taken.</summary>
    public static ReadOnlySpan<double> Solution =>
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84];

    /// <summary>The weights of the difference between the solutions of order 5 and 4.</summary>
    public static ReadOnlySpan<double> Error =>
        [71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40];

    /// <summary>The weights of the interpolant's quartic term.</summary>
    public static ReadOnlySpan<double> Quartic =>
        [
            -12715105075.0 / 11282082432,
            0,
            87487479700.0 / 32700410799,
            -10690763975.0 / 1880347072,
            701980252875.0 / 199316789632,
            -1453857185.0 / 822651844,
            69997945.0 / 29380423,
        ];

    /// <summary>For each stage, the weights of the slopes before it.</summary>
    public static double[][] Weights =>
        [
            [.. Second],
            [.. Third],
            [.. Fourth],
            [.. Fifth],
            [.. Sixth],
            [.. Solution],
        ];
}
