using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// Foretells how long the implicit method's steps could be, from the fourth derivative through the last five states
/// that it was shown.
/// </summary>
internal sealed class Smoothness(int size, Tolerances tolerances)
{
    private const int Order = 4;

    // Radau's estimated error is about this times the fourth divided difference and the step to the fourth power, and
    // the step control keeps it near half the tolerance.
    private const double ErrorConstant = 0.11;

    private readonly double[] times = new double[Order];
    private readonly double[] differences = new double[Order * size];
    private int count;

    public void Forget() => count = 0;

    /// <summary>Takes one more state, and returns the step foretold: 0 until there are enough states.</summary>
    [MethodImpl(Lanes.Hot)]
    public double StepAfter(double time, double[] state)
    {
        var known = Math.Min(count++, Order);
        Span<double> reciprocals = stackalloc double[Order];
        for (var k = 0; k < known; k++)
            reciprocals[k] = 1 / (time - times[k]);
        var roughest = 0.0;
        for (var i = 0; i < size; i++)
        {
            var difference = state[i];
            for (var k = 0; k < Order; k++)
            {
                var earlier = differences[Order * i + k];
                differences[Order * i + k] = difference;
                difference = k < known ? (difference - earlier) * reciprocals[k] : 0;
            }

            // An integrating factor would smooth a trace.
            if (Math.Abs(state[i]) >= IntegratingFactor.Largest)
                roughest = double.MaxNative(roughest, Math.Abs(difference) / tolerances.Scale(i, state[i], state[i]));
        }
        Array.Copy(times, 0, times, 1, Order - 1);
        times[0] = time;
        return known < Order ? 0 : Math.Sqrt(Math.Sqrt(0.5 / (ErrorConstant * roughest)));
    }
}
