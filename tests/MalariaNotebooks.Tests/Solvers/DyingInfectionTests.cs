using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Solvers;

/// <summary>Falling traces, which are stepped through an integrating factor, alone and in lanes.</summary>
public class DyingInfectionTests
{
    [Theory]
    [InlineData(SolverMethod.Automatic)]
    [InlineData(SolverMethod.Radau)]
    public void A_fall_of_two_hundred_orders_keeps_its_digits_between_few_steps(SolverMethod method)
    {
        var model = Odes(("x", 1e-12, "-x"), ("y", 0, "x - 3 * y")).Build();
        var run = model.Simulate(500, new() { Method = method });
        foreach (var day in Grid.Linear(20, 500, 37))
        {
            Close(1e-12 * Math.Exp(-day), run.At(day)["x"], 1e-5);
            Close(0.5e-12 * Math.Exp(-day), run.At(day)["y"], 1e-5);
        }
        Close(1e-12 * (Math.Exp(-100) - Math.Exp(-200)), run.Integral("x", 100, 200), 1e-5);
        Assert.InRange(run.Steps, 1, 500);
    }

    [Fact]
    public void A_trace_levels_off_at_a_far_smaller_inflow()
    {
        var model = Scalar("1e-90 - x", 1).Build();
        var exact = Math.Exp(-208) + 1e-90;
        Close(exact, model.StateAfter(208)["x"], 1e-4);
        Close(exact, new[] { model }.StatesAfter(208)["x"][0], 1e-4);
    }

    [Fact]
    public void Lanes_follow_a_seasonal_fall_and_empty_it_below_the_smallest_number()
    {
        var model = Scalar("-k * x * (1 + 0.5 * cos(t / 50))", 1, ("k", 1)).Build();
        Model[] members = [.. Grid.Log(0.01, 5, 21).Select(k => model.With("k", k))];
        var run = new EnsembleRun(members, 400, new());
        var ends = run.Solve(1, null, default);
        Assert.Equal(0, run.SolvedAlone);
        foreach (var end in ends)
        {
            var exact = Math.Exp(-end["k"] * (400 + 25 * Math.Sin(8)));
            Close(exact < 1e-280 ? 0 : exact, end["x"], 1e-3);
        }
        Assert.Equal(members.Select(member => new[] { member }.StatesAfter(400)["x"][0]), ends["x"]);
    }

    [Fact]
    public void A_lane_never_passes_off_the_return_of_a_lost_compartment()
    {
        var model = Scalar("x * (1 - x) * (t - 2000) / 1000", 0.5).Build();
        Assert.Equal(0, new[] { model }.StatesAfter(2500)["x"][0]);
        var failure = Assert.Single(new[] { model }.StatesAfter(4500).Failures);
        Assert.Contains("would bring it back", failure.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_lost_compartment_that_is_filled_again_goes_on_from_there()
    {
        var model = Scalar("-x", 1).Build().WithImpulses("x", (1000, 2));
        Close(2 * Math.Exp(-3), new[] { model }.StatesAfter(1003)["x"][0], 1e-6);
    }
}
