using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Solvers;

public class DelayTests
{
    [Theory]
    [InlineData(SolverMethod.DormandPrince)]
    [InlineData(SolverMethod.Radau)]
    public void A_history_that_jumps_at_the_start_gives_the_exact_piecewise_polynomial(SolverMethod method)
    {
        var model = Scalar("-delayed(x, 1)", 1).Build();
        var options = Tight with { Method = method, History = model.StartingAt("x", 0).InitialState };
        Close(19223.0 / 362880, model.StateAfter(10, options)["x"], 1e-9);
    }

    [Fact]
    public void Steps_land_on_the_propagated_discontinuities()
    {
        // Up to t = 4 each piece is at most quartic, so even a loose tolerance is exact if no step straddles a join.
        var run = Scalar("-delayed(x, 1)", 1).Build().Simulate(4, new() { RelativeTolerance = 0.1 });
        Assert.Equal(5.0 / 24, run.Final["x"], 1e-13);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(0.01)]
    [InlineData(2)]
    public void Any_lag_gives_the_growth_rate_of_its_characteristic_equation(double lag)
    {
        // x' = r exp(r lag) x(t - lag) grows like exp(r t) once the start is forgotten.
        var run = Scalar("r * exp(r * lag) * delayed(x, lag)", 1, ("r", 0.1), ("lag", lag)).Build().Simulate(60, Tight);
        Close(Math.Exp(1), run.At(60)["x"] / run.At(50)["x"], 1e-9);
        Assert.InRange(run.Steps, 1, 2000);
    }

    [Fact]
    public void Two_lags_and_a_zero_lag_work_together()
    {
        var model = Scalar("delayed(x, 1) + delayed(x, 1.5) + x - delayed(x, 0)", 1).Build();
        Close(1 + 2 * 2 + 1 + 0.25, model.StateAfter(2, Tight)["x"], 1e-12);
    }

    [Fact]
    public void A_stiff_delayed_model_switches_method_and_keeps_its_answer()
    {
        var model = Symbiont.Model.With(("t_i", 10), ("alpha", 300));
        var run = model.Simulate(200);
        Assert.True(run.UsedStiffMethod);
        Assert.True(run.Final.IsNear(model.StateAfter(200, new() { Method = SolverMethod.DormandPrince }), 1e-6));
    }
}
