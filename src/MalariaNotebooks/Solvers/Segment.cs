using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// The solution over one step. Each component has five coefficients, of r0 + s(r1 + (1-s)(r2 + s(r3 + (1-s)r4)))
/// in the fraction s of the step. A trace is that times an exponential, at its entry in the rates. A switch may bring
/// the end forward.
/// </summary>
internal readonly record struct Segment(double Start, double End, double[] Coefficients, double[]? Rates = null)
{
    public const int Terms = 5;

    private const double Noise = 1e-9;

    private readonly double length = End - Start;

    public double At(double time, int component) => Polynomial(time, component) * Factor(time, component);

    /// <summary>Encloses a component by its chord and a bound on its curvature.</summary>
    public Interval Over(double from, double to, int component)
    {
        var r = Coefficients.AsSpan(Terms * component, Terms);
        var width = (to - from) / length;
        var bulge = (Math.Abs(r[2]) + 2 * Math.Abs(r[3]) + Math.Abs(r[4])) * width * width / 4;
        var chord = Interval.Between(Polynomial(from, component), Polynomial(to, component));
        var polynomial = new Interval(chord.Low - bulge, chord.High + bulge);
        if (Rates is null)
            return polynomial;
        var factor = Interval.Between(Factor(from, component), Factor(to, component));
        return Interval.Apply(Operation.Multiply, polynomial, factor, default);
    }

    private double Factor(double time, int component) =>
        Rates is null || Rates[component] == 0 ? 1 : Math.Exp(Rates[component] * (time - Start));

    [MethodImpl(Lanes.Hot)]
    private double Polynomial(double time, int component)
    {
        var s = (time - Start) / length;
        var r = Coefficients.AsSpan(Terms * component, Terms);
        var value = r[0] + s * (r[1] + (1 - s) * (r[2] + s * (r[3] + (1 - s) * r[4])));

        // Between two sizes that are not negative, a slight dip below 0 is the interpolant's own.
        return value is < 0 and > -Noise && r[0] >= 0 && r[0] + r[1] >= 0 ? 0 : value;
    }
}
