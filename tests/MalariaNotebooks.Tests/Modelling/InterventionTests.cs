using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Modelling;

public class InterventionTests
{
    [Fact]
    public void A_campaign_runs_between_its_days_once_or_every_year()
    {
        var builder = Scalar("once + 1000 * yearly", 0, ("start", 350));
        builder.Campaign("once", 400, 403);
        builder.Campaign("yearly", "start", "start + 30", every: 365);
        var model = builder.Build();
        Close(3 + 1000 * (9 * 30 + 15), model.StateAfter(3650)["x"], 1e-10);
        var run = model.Simulate(800);
        Assert.Equal([0, 1, 1, 0], ((double[])[399.9, 400, 402.9, 403]).Select(day => run.At(day)["once"]));
        Assert.Equal(0, run.At(5)["yearly"]);
    }

    [Fact]
    public void A_campaign_that_cannot_run_is_refused()
    {
        static Model With(Expr start, Expr end, Expr? every = null)
        {
            var builder = Scalar("mda", 0, ("last", 9));
            builder.Campaign("mda", start, end, every);
            return builder.Build();
        }
        Refused<InputException>("mda from day 403 to day 400 is not allowed: end it after", () => With(403, 400));
        Refused<InputException>("with last = 2: end it after", () => With(5, "last").With("last", 2));
        Refused<InputException>("before it starts again", () => With(0, 400, every: 365));
        Refused<InputException>("before it starts again", () => With(0, 0, every: 0));
    }

    [Fact]
    public void A_yearly_campaign_has_an_orbit_and_a_single_one_has_none()
    {
        static Model Treated(Expr? every)
        {
            var builder = Sis().Extend("Treated");
            builder.Flow("I", "S", builder.Campaign("mda", 1090, 1100, every) * "2 * I");
            return builder.Build();
        }
        var model = Treated(every: 365);
        Assert.True(model.PeriodicOrbit(365).Start.IsNear(model.StateAfter(3650), 1e-6));
        Close(0.3 / (0.1 + 20.0 / 365), model.PeriodicOrbit(365, without: "malaria").ReproductionNumber(), 1e-7);
        Refused<InputException>("does not repeat", () => Treated(every: null).PeriodicOrbit(365));
        Refused<ComputationException>("does not reduce", () => Treated(every: null).MustReduceTo(Sis()));
    }

    [Fact]
    public void A_multiplier_allows_for_a_switch_on_the_state()
    {
        var model = Scalar("1 + sin(t) - if_positive(x - 1, 2, 0.5) * x + 1.5 * (x > 1) - 0.4 * (x > 1) * cos(t)^2", 1)
            .Build();
        var orbit = model.PeriodicOrbit(Math.Tau);
        double End(double shift) => model.StartingAt("x", orbit.Start["x"] + shift).StateAfter(Math.Tau, Tight)["x"];
        Close((End(1e-4) - End(-1e-4)) / 2e-4, orbit.Multipliers[0].Real, 1e-3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Impulses_due_together_read_the_state_before_them(bool asPulse)
    {
        var builder = Sir(infected: 0);
        if (asPulse)
        {
            builder.Pulse("S", "R", 0.6, day: 100, every: 100);
        }
        else
        {
            builder.Impulse("S", "-0.6 * S", every: 100);
            builder.Impulse("R", "0.6 * S", every: 100);
        }
        builder.Flow("R", "S", "0.01 * R");
        var model = builder.Build();
        Assert.Equal([400, 0, 600], model.StateAfter(100).Values);
        Assert.Equal(600, ((Model[])[model]).StatesAfter(100)["R"][0]);
        Assert.All(Enumerable.Range(1, 20), seed => Assert.Equal(1000, model.SimulateExact(450, seed).Final["S + R"]));

        // The immune fall by exp(-1) between pulses, which gives their mean in closed form.
        var seeded = model.StartingAt(("S", 900), ("I", 10), ("R", 90));
        var meanImmune = 600 / (1 - 0.4 / Math.E) * (1 - 1 / Math.E);
        Close(3 * (1 - meanImmune / 1000), seeded.PeriodicOrbit(100, without: "malaria").ReproductionNumber(), 1e-7);
        Assert.True(seeded.PeriodicOrbit(100).Start.IsNear(seeded.Simulate(20_000).Before(20_000), 1e-6));
    }

    [Fact]
    public void Nothing_takes_more_than_a_compartment_holds()
    {
        var builder = Sir(infected: 0);
        Refused<InputException>("takes 5000 from S, which holds 1000", () =>
            builder.Build().WithImpulses("S", (5, -5000)).StateAfter(6)
        );
        builder.Pulse("S", "R", 0.6, day: 5);
        builder.Pulse("S", null, "beta", day: 5);
        Assert.Equal([0, 0, 600], builder.Build().With("beta", 0.4).StateAfter(6).Values);
        Assert.Equal(0, builder.Build().With("beta", 0.4).SimulateExact(6).Final["S"]);
        Refused<InputException>("takes 1100 from S", () => builder.Build().With("beta", 0.5).StateAfter(6));
        Refused<InputException>("takes 1100 from S", () => builder.Build().With("beta", 0.5).SimulateExact(6));
        Refused<InputException>("moves 60 of S is not allowed", () => builder.Build().With("beta", 60));
    }

    [Fact]
    public void A_random_pulse_picks_a_binomial_number()
    {
        var builder = Sir(people: 1e9, infected: 0);
        builder.Pulse("S", "R", 0.3, day: 0);
        var model = builder.Build();
        var scores = Enumerable
            .Range(1, 1000)
            .Select(seed => (model.SimulateExact(1, seed, until: _ => true).Final["R"] - 3e8) / Math.Sqrt(2.1e8))
            .ToList();
        Assert.InRange(scores.Average(), -0.1, 0.1);
        Assert.InRange(scores.Average(score => score * score), 0.86, 1.14);
    }

    [Fact]
    public void Replace_reaches_impulses()
    {
        var builder = Scalar("0", 0, ("p", 60));
        builder.Impulse("x", "p", every: 10);
        builder.Replace("p", "p / 2");
        Assert.Equal(30, builder.Build().StateAfter(10)["x"]);
    }

    [Theory]
    [InlineData("x", 100, 50)]
    [InlineData("200 - x", 100, 150)]
    public void A_trigger_turns_at_its_two_levels(string watched, double on, double off)
    {
        var builder = Scalar("x * (0.1 - 0.3 * spraying)", 50);
        builder.Trigger("spraying", watched, on, off);
        var model = builder.Build();
        var rise = 10 * Math.Log(2);
        var fall = 5 * Math.Log(2);
        var run = model.Simulate(20 * (rise + fall));
        Close(100, run.Peak("x").Value, 1e-8);
        Close(1.0 / 3, run.Mean("spraying"), 1e-6);
        Assert.Equal(
            [0, 1, 1, 0],
            ((double[])[rise - 1e-4, rise + 1e-4, rise + fall - 1e-4, rise + fall + 1e-4]).Select(day =>
                run.At(day)["spraying"]
            )
        );
        Close(run.At(100)["x"], ((Model[])[model]).StatesAfter(100)["x"][0], 1e-6);
        Close(run.At(100)["x"], model.StartingAt(run.At(rise + 1)).StateAfter(99 - rise)["x"], 1e-6);
        Close(200 * Math.Exp(-0.2), model.StartingAt("x", 200).StateAfter(1)["x"], 1e-7);
    }

    [Fact]
    public void A_trigger_reaches_random_runs_equilibria_and_R0()
    {
        var counting = Scalar("5 * (1 - full)", 0);
        counting.Outflow("x", "full * x / 10");
        counting.Trigger("full", "x", on: 100, off: 20);
        var sizes = counting.Build().SimulateExact(365)["x"][40..];
        Assert.InRange(sizes.Max(), 95, 101);
        Assert.InRange(sizes.Min(), 20, 25);
        Assert.InRange(counting.Build().SimulateTauLeaping(365)["x"].Max(), 95, 115);

        var builder = Sis().Extend("Spraying");
        builder.Replace("beta", "beta * (1 - spraying / 2)");
        builder.Trigger("spraying", "I", on: 500, off: 100);
        var model = builder.Build();
        Assert.Equal([0, 333], model.Equilibria().Select(each => Math.Round(each["I"])));
        Assert.True(model.Settle().IsNear(model.Equilibria()["endemic"]));
        Close(3, model.ReproductionNumber(), 1e-12);
        Refused<InputException>("trigger spraying", () => model.PeriodicOrbit(365));
        Refused<InputException>("set it to 0 or 1", () => model.With("spraying", 0.5));
    }

    [Fact]
    public void Ten_years_of_daily_rain_all_fall()
    {
        var random = new Random(5);
        double[] days = [.. Enumerable.Range(0, 3650).Select(day => (double)day)];
        var rain = Array.ConvertAll(days, day =>
            day is > 0 and < 3600 && random.Next(20) == 0 ? random.Next(1, 80) : 0.0
        );
        foreach (var steps in (bool[])[false, true])
        {
            var builder = Scalar("rain", 0);
            builder.Table("rain", days, rain, steps);
            var model = builder.Build();
            var run = model.Simulate(3650);
            Close(rain.Sum(), run.Final["x"], 1e-9);
            Close(rain.Sum(), run.Integral("rain", 0, 3650), 1e-9);
            Close(rain.Max(), run.Curve("rain").Values.Max(), 1e-6);
            Assert.Equal(rain.Sum(), model.SimulateExact(3650).Final["x"], 4 * Math.Sqrt(rain.Sum()));
            Assert.Equal(rain.Sum(), model.SimulateTauLeaping(3650).Final["x"], 4 * Math.Sqrt(rain.Sum()));
            Refused<InputException>("The table rain covers days -1 to 3650", () => model.StateAfter(3700));
            Refused<InputException>("The table rain covers", () => model.SimulateExact(3700));
        }
    }

    [Fact]
    public void A_table_can_repeat_and_be_read_late()
    {
        var builder = Scalar("delayed(rain, lag)", 0, ("lag", 10));
        builder.Table("rain", [0, 10, 20], [0, 6, 0], every: 100);
        var model = builder.Build();
        Assert.Empty(model.ActiveDelays());
        Close(30, model.StateAfter(20)["x"], 1e-9);
        Close(600, model.With("lag", 33.3).StateAfter(1000)["x"], 1e-9);
    }

    [Fact]
    public void A_table_with_a_gap_or_out_of_order_is_refused()
    {
        Refused<InputException>("row 2 has NaN on day 1", () => Sir().Table("rain", [0, 1], [1, double.NaN]));
        Refused<InputException>("in rising order", () => Sir().Table("rain", [0, 2, 2], [1, 2, 3]));
        Refused<InputException>("3 days and 2 values", () => Sir().Table("rain", [0, 1, 2], [1, 2]));
        Refused<InputException>("less than one period", () => Sir().Table("rain", [0, 365], [1, 2], every: 365));
    }

    [Fact]
    public void A_named_formula_can_be_delayed()
    {
        var builder = Odes(("x", 0, "1"), ("y", 0, "delayed(area, 2)"));
        builder.Define("area", "x * t");
        Close(1000.0 / 3, builder.Build().StateAfter(12)["y"], 1e-8);
    }

    [Fact]
    public void Whole_equations_are_not_read_as_random_events() =>
        Refused<InputException>("does not say who moves where", () =>
            Odes(("S", 990, "-0.3 * S * I / 1000"), ("I", 10, "0.3 * S * I / 1000 - 0.1 * I"), ("R", 0, "0.1 * I"))
                .Build()
                .SimulateExact(200)
        );
}
