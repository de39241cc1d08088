using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;
using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests;

public class EnsembleTests
{
    private static readonly Model Decay = Scalar("-k * x", 1, ("k", 1)).Build();

    [Fact]
    public void Members_follow_the_exact_logistic_curve()
    {
        var ends = Sis().LatinHypercube(101).StatesAfter(40, Tight);
        Assert.Equal(101, ends.Count);
        foreach (var end in ends)
        {
            var growth = end["beta - gamma"];
            var capacity = 1000 * growth / end["beta"];
            Close(capacity / (1 + (capacity / 10 - 1) * Math.Exp(-growth * 40)), end["I"], 1e-9);
        }
    }

    // The code for a step is laid out in three ways, by the size of the model.
    [Theory]
    [InlineData(6)]
    [InlineData(20)]
    [InlineData(40)]
    public void A_chain_of_any_length_drains_by_Poissons_law_down_to_its_traces(int length)
    {
        var chain = new ModelBuilder("chain");
        chain.Parameter("k", 1, range: (0.05, 2));
        for (var i = 0; i < length; i++)
            chain.Compartment($"x{i}", i == 0 ? 1 : 0);
        for (var i = 1; i < length; i++)
            chain.Flow($"x{i - 1}", $"x{i}", $"k * x{i - 1}");
        var run = new EnsembleRun([.. chain.Build().LatinHypercube(19)], 200, new());
        var ends = run.Solve(1, null, default);
        Assert.Equal(0, run.SolvedAlone);
        foreach (var end in ends)
        {
            for (var i = 0; i < length - 1; i++)
                Assert.Equal(1, end[$"x{i}"] / Poisson.PMF(200 * end["k"], i), 1e-4);
        }
    }

    [Theory]
    [InlineData("symbiont")]
    [InlineData("release")]
    [InlineData("asymptomatic")]
    [InlineData("gonotrophic")]
    public void Each_paper_agrees_with_the_scalar_solver_without_falling_back_on_it(string paper)
    {
        Model[] members = [.. PaperModels.Named(paper).LatinHypercube(13)];
        var run = new EnsembleRun(members, 200, new());
        var ends = run.Solve(2, null, default);
        Assert.Equal(0, run.SolvedAlone);
        Assert.All(members.Zip(ends), pair =>
            Assert.InRange(pair.Second.DistanceTo(pair.First.StateAfter(200, Tight)), 0, 1e-5)
        );
    }

    [Theory]
    [InlineData("sin(k * t) - x")]
    [InlineData("cos(k) * tanh(x) * exp(-k * x)")]
    [InlineData("log(1 + k + x) - sqrt(x)")]
    [InlineData("k - x^k")]
    [InlineData("min(k, 1) - max(k, 1) * abs(k - 1) * floor(2 * k) * mod(k, 0.3) * x")]
    [InlineData("if_positive(1 - k, -x, x)")]
    [InlineData("share(k, 0 * k + x * (k > 1)) - x / (k + x)")]
    [InlineData("-(k * x) - 2 * (x - k) + x * k * 3 + k * -(x * x) / 9 - (1 - x)")]
    [InlineData("k")]
    [InlineData("x")]
    [InlineData("0")]
    public void Every_operation_means_the_same_in_a_lane(string slope)
    {
        Model[] members = [.. Scalar(slope, 1, ("k", 1)).Build().LatinHypercube(9, 1, ("k", 0.5, 2))];
        var run = new EnsembleRun(members, 3, Tight);
        var ends = run.Solve(1, null, default);
        Assert.Equal(0, run.SolvedAlone);
        Assert.All(members.Zip(ends), pair => Close(pair.First.StateAfter(3, Tight)["x"], pair.Second["x"], 1e-8));
    }

    [Theory]
    [InlineData("cos(x) * exp(-k * x)")]
    [InlineData("min(k, x) - max(k, 2 * x)")]
    [InlineData("if_positive(t - k, -x, x)")]
    public void A_member_with_a_switch_or_a_sharp_bend_on_its_state_is_solved_alone(string slope)
    {
        Model[] members = [.. Scalar(slope, 1, ("k", 1)).Build().LatinHypercube(9, 1, ("k", 0.5, 2))];
        Assert.Equal(members.Select(member => member.StateAfter(3)["x"]), members.StatesAfter(3)["x"]);
    }

    [Fact]
    public void No_bit_depends_on_threads_lanes_or_neighbours()
    {
        var model = Scalar("sin(w * t) - k * x + exp(-x)", 1, ("k", 1), ("w", 1)).Build();
        Model[] members =
        [
            .. model.LatinHypercube(40, 1, ("k", 0.1, 9), ("w", 0.1, 9)),
            model.With("k", 1e7),
            model.With("k", -1e3),
            model.StartingAt("x", 1e200),
            model.WithImpulses("x", (1, 5), (2.5, 1)),
        ];
        double[] Bits(Ensemble ends) =>
            [.. Enumerable.Range(0, ends.Count).Select(row => ends.FailureOf(row) is null ? ends[row]["x"] : -1)];
        double[] alone = [.. members.SelectMany(member => Bits(new[] { member }.StatesAfter(20)))];
        Assert.Single(alone, value => value == -1);
        foreach (var threads in (int[])[1, 2, 7])
        {
            int[] order = [.. Enumerable.Range(0, members.Length)];
            new Random(threads).Shuffle(order);
            Assert.Equal(
                order.Select(row => alone[row]),
                Bits(order.Select(row => members[row]).StatesAfter(20, threads: threads))
            );
        }
    }

    [Theory]
    [InlineData(0.1, 300)]
    [InlineData(7, 70)]
    [InlineData(7, 69.5)]
    [InlineData(100, 70)]
    public void Periodic_impulses_sum_to_a_geometric_series(double period, double days)
    {
        var builder = Scalar("-k * x", 0, ("k", 1));
        builder.Impulse("x", 3, every: period);
        var run = new EnsembleRun([.. builder.Build().LatinHypercube(6, 1, ("k", 0.01, 0.5))], days, Tight);
        var count = Math.Floor(days / period + 1e-9);
        foreach (var end in run.Solve(1, null, default))
        {
            var kept = Math.Exp(-end["k"] * period);
            var since = days - count * period;
            Close(3 * (1 - Math.Pow(kept, count)) / (1 - kept) * Math.Exp(-end["k"] * since), end["x"], 1e-9);
        }
        Assert.Equal(0, run.SolvedAlone);
    }

    [Fact]
    public void Members_keep_their_own_starts_and_impulses_even_on_the_first_and_last_day()
    {
        Model[] members =
        [
            Decay.WithImpulses("x", (0, 2)),
            Decay.WithImpulses("x", (0.1 * 3, 2), (0.3, 1)),
            Decay.StartingAt("x", 5),
        ];
        var ends = members.StatesAfter(0.3, Tight)["x"];
        var kept = Math.Exp(-0.3);
        Assert.All(new[] { 3 * kept, kept + 3, 5 * kept }.Zip(ends), pair => Close(pair.First, pair.Second, 1e-10));
    }

    [Fact]
    public void Only_stiff_and_delayed_members_take_the_scalar_path()
    {
        var model = Scalar("k * (cos(t) - x) - delayed(x, lag)", 1, ("k", 1), ("lag", 0)).Build();
        Model[] members = [model, model.With("k", 1e8), model.With("lag", 1), model.With("k", 2)];
        var run = new EnsembleRun(members, 10, new());
        var ends = run.Solve(1, null, default)["x"];
        Assert.Equal(2, run.SolvedAlone);
        Close(Math.Cos(10), ends[1], 1e-6);
        Assert.Equal(members[2].StateAfter(10)["x"], ends[2]);
    }

    [Fact]
    public void A_member_that_fails_is_reported_by_row_and_the_rest_go_on()
    {
        var model = Scalar("k * x^2 / d", 1, ("k", -1), ("d", 1)).Build();
        var ends = new[] { model, model.With("k", 1), model.With("d", 0), model.With("k", -2) }.StatesAfter(3);
        Assert.Equal([1, 2], ends.Failures.Select(failure => failure.Row));
        Assert.Contains("blows up", ends.Failures[0].Reason, StringComparison.Ordinal);
        Assert.Contains(
            "Row 1",
            Assert.Throws<ComputationException>(() => ends["x"]).Message,
            StringComparison.Ordinal
        );
        Close(1.0 / 7, ends[3]["x"], 1e-7);
        Assert.Equal([ends[0]["x"], ends[3]["x"]], ends.WithoutFailures()["x"]);
    }

    [Fact]
    public void Progress_rises_to_one_and_cancelling_stops_the_run()
    {
        var members = Sis().LatinHypercube(500);
        var heard = new List<double>();
        members.StatesAfter(10, threads: 2, progress: new Listener(heard.Add));
        Assert.Equal(heard.Order(), heard);
        Assert.Equal(1, heard[^1]);

        using var stop = new CancellationTokenSource();
        heard.Clear();
        var cancelling = new Listener(share =>
        {
            heard.Add(share);
            if (share > 0.2)
                stop.Cancel();
        });
        Assert.Throws<OperationCanceledException>(() =>
            members.StatesAfter(10, threads: 1, progress: cancelling, cancellation: stop.Token)
        );
        Assert.InRange(heard[^1], 0.2, 0.21);
        Assert.Throws<OperationCanceledException>(() => members.StatesAfter(10, threads: 3, cancellation: stop.Token));
    }

    [Fact]
    public void Steps_allocate_nothing()
    {
        Model[] members = [.. Scalar("cos(k * t)", 1, ("k", 1)).Build().LatinHypercube(8, 1, ("k", 1, 2))];
        long Allocated(double days)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            members.StatesAfter(days, threads: 1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first long run compiles.
        Allocated(2000);
        var few = Allocated(1);
        var thousands = Allocated(2000);
        Assert.InRange(thousands, 0, few + 1000);
    }

    [Fact]
    public void A_table_gives_a_variant_for_each_row_or_names_the_bad_one()
    {
        static DataFrame Samples(string heading, params double?[] values) =>
            new(new DoubleDataFrameColumn(heading, values));
        Assert.Equal([0.2, 0.4], Sis().Variants(Samples("beta", 0.2, 0.4)).StatesAfter(1)["beta"]);
        string Refusal(DataFrame samples) => Assert.Throws<InputException>(() => Sis().Variants(samples)).Message;
        Assert.Contains("Row 1", Refusal(Samples("beta", 0.2, -1)), StringComparison.Ordinal);
        Assert.Contains("empty", Refusal(Samples("beta", 0.2, null)), StringComparison.Ordinal);
        Assert.Contains("Did you mean 'beta'", Refusal(Samples("betta", 1)), StringComparison.Ordinal);
        Assert.Contains("numbers", Refusal(new(new StringDataFrameColumn("beta", ["high"]))), StringComparison.Ordinal);
    }

    [Fact]
    public void Bad_requests_are_refused_and_an_empty_one_is_empty()
    {
        Model[] one = [Decay];
        Assert.Throws<InputException>(() => one.StatesAfter(double.NaN));
        Assert.Throws<InputException>(() => one.StatesAfter(1, threads: 0));
        Assert.Throws<InputException>(() => one.StatesAfter(1)[1]);
        Assert.Throws<InputException>(() => new[] { Decay, Sis() }.StatesAfter(1));
        Assert.Empty(one[..0].StatesAfter(1));
    }

    [Fact]
    public void Rank_correlations_from_an_ensemble_equal_those_from_single_runs()
    {
        var model = Sis();
        Assert.Equal(model.Prcc(variant => variant.StateAfter(30)["I"], 60, 3), model.Prcc("I", days: 30, 60, 3));
    }

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}
