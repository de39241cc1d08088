using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Solvers;

/// <summary>
/// No switch, corner or bell is stepped over. Values without a closed form are SciPy's, solved piece by piece.
/// </summary>
public class BriefFeatureTests
{
    public static TheoryData<string, double> Shapes =>
        new()
        {
            { "if_positive(t - 400, if_positive(403 - t, 1, 0), 0)", 3 },
            { "400 <= t < 400.001", 0.001 },
            { "abs(t - 400) < 0.5", 1 },
            { "(t - 400)^2 < 0.25", 1 },
            { "max(0, 1 - abs(t - 400))", 1 },
            { "sqrt(max(0, 1 - (t - 400)^2))", Math.PI / 2 },
            { "if_positive(1 - (t - 400)^2, sqrt(1 - (t - 400)^2), 0)", Math.PI / 2 },
            { "exp(-((t - 400) / 0.2)^2)", 0.2 * Math.Sqrt(Math.PI) },
            { "2^(-(t - 400)^2)", Math.Sqrt(Math.PI / Math.Log(2)) },
            { "1 / (1 + ((t - 400) / 0.1)^4)", 0.1 * Math.PI / Math.Sqrt(2) },
            { "tanh(20 * (t - 400)) - tanh(20 * (t - 401))", 2 },
            { "1 / (1 + exp(30 * (400 - t))) - 1 / (1 + exp(30 * (402 - t)))", 2 },
            { "(t < 3650) * (100 <= mod(t, 365) < 102)", 20 },
            { "(t < 3650) * (cos(2 * pi * t / 365) > cos(2 * pi / 365))", 20 },
            { "(t < 3650) * (t - 365 * floor(t / 365) > 364)", 10 },
            {
                "(t < 365) * sin(pi * t / 365)^2000",
                365 * Enumerable.Range(1, 1000).Aggregate(1.0, (mean, k) => mean * (2 * k - 1) / (2 * k))
            },
        };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_shape_has_its_area_in_runs_ensembles_and_integrals(string shape, double area)
    {
        var model = Scalar($"a * ({shape})", 0, ("a", 1)).Build();
        foreach (var days in (double[])[3651, 40_000])
        {
            Close(area, model.StateAfter(days)["x"], 2e-6);
            Close(area, model.StateAfter(days, new() { Method = SolverMethod.Radau })["x"], 2e-6);
            Close(2 * area, ((Model[])[model, model.With("a", 2)]).StatesAfter(days)["x"][1], 2e-6);
            Close(750 * area, RestingSis().Build().Simulate(days).Integral($"I * ({shape})", 0, days), 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void So_does_the_same_shape_of_a_compartment_that_keeps_time(string shape, double area)
    {
        var ofState = ((Expr)shape).Substitute(id => id == Expr.TimeId ? (Expr)"age" : null).ToString();
        Close(area, Odes(("age", 0, "1"), ("x", 0, ofState)).Build().StateAfter(5000)["x"], 1e-5);
    }

    [Fact]
    public void Three_days_of_drugs_count_from_rest_and_on_the_way_up()
    {
        var builder = RestingSis();
        builder.Flow("I", "S", "0.8 * I * if_positive(t - 400, if_positive(403 - t, 1, 0), 0)");
        var early = builder.Build().StartingAt(("S", 990), ("I", 10));
        Assert.Equal(69.960, builder.Build().Simulate(730).At(403)["I"], 1e-3);
        Assert.Equal(59.273, early.Simulate(730).At(403)["I"], 1e-3);
        Assert.Equal(59.273, early.StateAfter(403)["I"], 1e-3);
    }

    [Fact]
    public void Sixteen_wet_days_all_count()
    {
        var showers = Enumerable
            .Range(0, 16)
            .Select(k => 11 + 23 * k)
            .Select(day => $"40 * max(0, 1 - max(t - {day}, {day} - t))");
        Close(640, Scalar(string.Join(" + ", showers), 0).Build().StateAfter(366)["x"], 1e-10);
    }

    [Fact]
    public void A_campaign_in_a_papers_model_does_not_depend_on_the_length_of_the_run()
    {
        var builder = Symbiont.Model.Extend("MDA");
        builder.Outflow("I_h", "0.8 * I_h * if_positive(t - 4000, if_positive(4003 - t, 1, 0), 0)");
        var model = builder.Build().StartingAt(Symbiont.Model.Settle());
        var straight = Symbiont.Model.Extend("Drugs from day 0");
        straight.Outflow("I_h", "0.8 * I_h");
        var expected = straight.Build().StartingAt(model.InitialState).StateAfter(3)["I_h"];
        Assert.All((double[])[4003, 5000, 7300, 10_950], days =>
            Close(expected, model.Simulate(days).At(4003)["I_h"], 1e-6)
        );
    }

    [Fact]
    public void A_switch_on_a_delayed_count_turns_one_lag_later() =>
        Close(3, Odes(("x", 0, "1"), ("y", 0, "100 < delayed(x, 7) < 110")).Build().StateAfter(110)["y"], 1e-9);

    [Fact]
    public void A_flow_that_stops_when_its_source_is_empty_leaves_it_at_zero()
    {
        var run = Scalar("-3 * (x > 0)", 100).Build().Simulate(1000);
        Assert.Equal(0, run.Final["x"]);
        Close(100.0 / 3, run.Integral("x > 0", 0, 1000), 1e-10);
    }

    [Fact]
    public void A_corner_that_the_state_rests_on_does_not_stall_the_run()
    {
        var twins = Odes(("x", 1, "0.1 * max(x, y) * max(0, 1 - x / 50)"), ("y", 1, "min(x, y) * (0.1 - y / 500)"))
            .Build()
            .Simulate(1e5);
        Close(50, twins.Final["x"], 1e-6);
        Assert.InRange(twins.Steps, 1, 20_000);
    }

    [Fact]
    public void A_switch_that_both_sides_push_towards_is_refused_in_favour_of_a_trigger()
    {
        var model = Sis().Extend("Reactive spraying");
        model.Replace("beta", "beta * if_positive(I - 100, 0.1, 1)");
        Refused<ComputationException>("Use Trigger", () => model.Build().StateAfter(365));
    }

    [Fact]
    public void Integrals_control_their_own_error()
    {
        var run = RestingSis().Build().Simulate(3650);
        Close(750 * 3650, run.Integral("I * (1 + cos(2 * pi * t / 365))", 0, 3650), 1e-9);
        Close(750 * 30, run.Integral("I * if_positive(t - 400, if_positive(430 - t, 1, 0), 0)", 0, 730), 1e-9);
        Close(Math.Pow(3650, 12) / 13, run.Mean("t^4 * t^4 * t^4"), 1e-9);
        Assert.Equal(0, Sis().Simulate(3650).Mean("S + I - 1000"), 1e-9);
        Refused<ComputationException>("does not converge", () => run.Integral("1 / (t - 100.3)^2", 0, 365));
    }

    [Fact]
    public void The_peak_of_an_outbreak_is_found_and_drawn_in_a_long_run()
    {
        const double Threshold = 1e6 / 3;
        var run = Sir(1e6, 10, 1.5, 0.5).Build().Simulate(3650);
        var height = 1e6 - Threshold - Threshold * Math.Log(999_990 / Threshold);
        var peak = run.Peak("I");
        Close(height, peak.Value, 1e-7);
        Close(Threshold, run.At(peak.Day)["S"], 1e-5);
        Close(height, run.Curve("I").Values.Max(), 2e-3);
        Assert.Equal(366, run["I"].Length);
    }

    [Fact]
    public void A_curve_shows_both_sides_of_each_jump_in_order()
    {
        var run = Scalar("-x", 0).Build().WithImpulses("x", (0, 1), (500, 2)).Simulate(3650);
        var (times, values) = run.Curve("x + 5 * (1000.2 <= t < 1000.7)");
        Assert.Equal(times.Order(), times);
        Assert.Equal([0, 2], values.Where((_, k) => times[k] == 500).Select(value => Math.Round(value)));
        Assert.Equal(
            [0, 5, 5, 0],
            values.Where((_, k) => times[k] is > 1000.1 and < 1000.8).Select(value => Math.Round(value))
        );
        Assert.Equal(new Peak(500, run.At(500)["x"]), run.Peak("x"));
    }
}
