using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Solvers;

public class IntegratorTests
{
    [Theory]
    [InlineData(SolverMethod.DormandPrince, 5, 5)]
    [InlineData(SolverMethod.Radau, 5, 4)]
    public void The_measured_orders_are_those_of_the_method(SolverMethod method, double order, double interpolantOrder)
    {
        // y' = y cos t has the solution exp(sin t).
        static void Slopes(double t, double[] y, double[] slopes) => slopes[0] = y[0] * Math.Cos(t);
        var jacobian = new SparseJacobian(new(1, []), (t, _, entries) => entries[0] = Math.Cos(t));
        var tolerances = new Tolerances(Tight, 1, 0);
        IStepper stepper =
            method == SolverMethod.Radau ? new Radau(jacobian, tolerances) : new DormandPrince(1, tolerances);
        (double End, double Between) Errors(int steps)
        {
            var h = 3.0 / steps;
            var step = new TrialStep(Slopes, 1) { Length = h };
            step.State[0] = step.Slopes[0] = 1;
            var between = 0.0;
            for (var k = 0; k < steps; k++)
            {
                stepper.Try(step);
                var segment = new Segment(k * h, (k + 1) * h, stepper.Interpolant(step));
                between = Math.Max(between, Math.Abs(segment.At((k + 0.7) * h, 0) - Math.Exp(Math.Sin((k + 0.7) * h))));
                step.MoveTo((k + 1) * h);
            }
            return (Math.Abs(step.State[0] - Math.Exp(Math.Sin(3))), between);
        }

        var coarse = Errors(32);
        var fine = Errors(128);
        Assert.Equal(order, Math.Log(coarse.End / fine.End, 4), 0.25);
        Assert.Equal(interpolantOrder, Math.Log(coarse.Between / fine.Between, 4), 0.25);
    }

    [Fact]
    public void The_Arenstorf_orbit_closes()
    {
        const double Moon = 0.012277471;
        const double Earth = 1 - Moon;
        double[] start = [0.994, 0, 0, -2.00158510637908252240537862224];
        static void Slopes(double time, double[] y, double[] slopes)
        {
            var near = Math.Pow(double.Hypot(y[0] + Moon, y[1]), 3);
            var far = Math.Pow(double.Hypot(y[0] - Earth, y[1]), 3);
            (slopes[0], slopes[1]) = (y[2], y[3]);
            slopes[2] = y[0] + 2 * y[3] - Earth * (y[0] + Moon) / near - Moon * (y[0] - Earth) / far;
            slopes[3] = y[1] - 2 * y[2] - Earth * y[1] / near - Moon * y[1] / far;
        }

        var end = Integrator.Solve(new(Slopes, start, 17.0652165601579625588917206249), Tight).State;
        Assert.All(start.Zip(end), pair => Assert.Equal(pair.First, pair.Second, 1e-7));
    }

    [Fact]
    public void Robertson_is_solved_by_switching_to_the_stiff_method()
    {
        var model = new ModelBuilder("Robertson");
        var a = model.Compartment("a", 1);
        var b = model.Compartment("b", 0);
        var c = model.Compartment("c", 0);
        model.Flow(a, b, 0.04 * a);
        model.Flow(b, a, 1e4 * b * c);
        model.Flow(b, c, 3e7 * b * b);
        var run = model.Build().Simulate(1e11, new() { RelativeTolerance = 1e-10, AbsoluteTolerance = 1e-24 });
        Assert.True(run.UsedStiffMethod);
        Close(2.083340149701255e-8, run.Final["a"], 1e-9);
        Close(8.333360770334713e-14, run.Final["b"], 1e-9);
        Close(0.9999999791665050, run.Final["c"], 1e-12);
    }

    [Fact]
    public void A_mild_model_stays_explicit_and_both_methods_agree()
    {
        var run = Symbiont.Model.Simulate(365);
        Assert.False(run.UsedStiffMethod);
        var stiff = Symbiont.Model.Simulate(365, new() { Method = SolverMethod.Radau });
        Assert.All(Grid.Linear(1, 365, 20), day => Assert.True(run.At(day).IsNear(stiff.At(day), 1e-6)));
    }

    [Fact]
    public void The_stiff_method_leaves_an_absent_infection_absent()
    {
        var run = Symbiont.Model.StartingAt(("F_m", 0), ("M_m", 0)).Simulate(1e7);
        Assert.True(run.UsedStiffMethod);
        Assert.Equal(0, run.Final["F_2 + M_m"]);
    }

    [Fact]
    public void Dense_output_and_integrals_match_the_logistic_curve()
    {
        var run = Scalar("x * (1 - x)", 0.01).Build().Simulate(12, Tight);
        Assert.All(run.States, state => Close(1 / (1 + 99 * Math.Exp(-state.Time)), state["x"], 1e-9));
        Close(Math.Log((Math.Exp(9) + 99) / (Math.Exp(2) + 99)), run.Integral("x", 2, 9), 1e-10);
        Assert.Equal([0.0, 5.0, 10.0, 12.0], run.ToDataFrame(5)["t"].Cast<double>());
        Assert.Throws<InputException>(() => run.At(12.5));
    }

    [Theory]
    [InlineData("x^2")]
    [InlineData("1 / (x - 1)")]
    [InlineData("-1 + 0.001 * sqrt(x)")]
    public void A_solution_that_ceases_to_exist_is_an_error(string slope) =>
        Assert.Throws<ComputationException>(() => Scalar(slope, 1).Build().Simulate(5));

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(1e300)]
    public void An_absurd_horizon_or_tolerance_is_refused(double value)
    {
        Assert.Throws<InputException>(() => Sis().Simulate(value));
        Assert.Throws<InputException>(() => new SolverOptions { RelativeTolerance = value });
    }

    [Fact]
    public void Settle_finds_the_attractor_even_after_a_deep_trough()
    {
        Close(2000.0 / 3, Sis().Settle()["I"], 1e-9);
        var scarce = Symbiont.Model.StartingAt(("F_s", 1e-6), ("F_m", 0), ("F_p", 0), ("M_m", 0), ("I_h", 1e-9));
        Assert.True(scarce.Settle().IsNear(scarce.ClosedFormEquilibria()["E10"]));
    }
}
