using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace MalariaNotebooks;

/// <summary>A population of whole individuals during one random run, and the events that change it.</summary>
internal sealed class JumpProcess
{
    private const int MostSteps = 50_000_000;

    // Whole numbers stay exact in a double to about 9e15.
    private const double LargestSize = 1e15;

    private readonly Kernel rates;
    private readonly Watch? triggers;
    private int steps;

    public JumpProcess(Model model, int seed)
    {
        RequireNoDelay(model);
        RequireWholeEvents(model);
        Model = model;
        Flows = model.Dynamics.Instant;
        rates = Flows.Rates;
        Sizes = [.. model.InitialState.Values.Select(size => Math.Round(size, MidpointRounding.AwayFromZero))];
        if (Array.FindIndex(Sizes, size => size > LargestSize) is >= 0 and var large)
        {
            throw new InputException(
                $"Initial {IdOf(large)} = {Names.Exact(Sizes[large])} is too many to count one by one: "
                    + "give at most 1e15."
            );
        }

        // System.Random's streams for neighbouring seeds are correlated, and ensembles use seeds 1, 2, 3.
        Random = new Xoshiro256StarStar(seed, threadSafe: false);
        Bounds = model.Dynamics.IsTimeDependent ? new RateBounds(this) : null;
        Standstill = (compartment, _, _) => Interval.Point(Sizes[compartment]);
        triggers =
            model.Dynamics.Tests.Length > 0
                ? new(new Features(model.Structure, [], model.Dynamics.Tests), model)
                : null;
    }

    /// <summary>With its triggers as they now stand.</summary>
    public Model Model { get; private set; }

    public CompiledFlows Flows { get; }

    public Random Random { get; }

    /// <summary>Null when the rates change only with the state.</summary>
    public RateBounds? Bounds { get; }

    public double[] Sizes { get; }

    /// <summary>The course of the sizes until the next event.</summary>
    public Course Standstill { get; }

    public double Time { get; set; }

    public double Events { get; private set; }

    public static void RequireNoDelay(Model model)
    {
        if (model.ActiveDelays().Length == 0)
            return;
        var lag = model.Dynamics.Delays.First(delay => model[delay.Lag] > 0).Lag;
        throw new InputException(
            $"The delay {lag} of {model.Name} cannot be read as random events, because it does not say who is waiting; "
                + "set it to 0, or write the wait as compartments."
        );
    }

    public State Snapshot() => new(Model, [.. Sizes], Time);

    /// <summary>Turns any trigger that is due.</summary>
    public void ReadTriggers()
    {
        if (triggers is null)
            return;
        triggers.Read(Time, Standstill);
        Model = triggers.Model;
    }

    /// <summary>The time, up to <paramref name="stop"/>, until which only an event could turn a trigger.</summary>
    public double UntilTrigger(double stop) =>
        triggers is null || Bounds is null ? stop : triggers.Reach(Time, stop, Standstill);

    public void CountStep()
    {
        if (++steps > MostSteps)
        {
            throw new ComputationException(
                $"{Model.Name} took {MostSteps} random steps to reach day {Names.Rounded(Time)}; "
                    + "use SimulateTauLeaping, a smaller population or a shorter run."
            );
        }
    }

    /// <summary>Fills in the present rates and returns how many events a day they add up to.</summary>
    public double ReadRates(double[] into)
    {
        rates(Time, Sizes, Model.Inputs, into);
        var total = 0.0;
        foreach (var rate in into)
            total += Math.Abs(rate);
        if (double.IsFinite(total))
            return total;
        if (Model.LackingTable(Time, Sizes) is { } lacking)
            throw lacking;
        var flow = Math.Max(0, Array.FindIndex(into, rate => !double.IsFinite(rate)));
        throw new ComputationException(
            $"The rate {Names.Quote(Model.Flows[flow].Rate.ToString())} has no finite value on day "
                + $"{Names.Rounded(Time)}; "
                + "if it divides by a population that can empty, write that as share(part, whole)."
        );
    }

    /// <summary>The days until the next event, at a constant total rate.</summary>
    public double Wait(double total) =>
        total > 0 ? -Math.Log(1 - Random.NextDouble()) / total : double.PositiveInfinity;

    /// <summary>
    /// Fires the flow in whose stretch <paramref name="position"/> falls when the rates are laid end to end, if any.
    /// </summary>
    public void FireAt(double position, double[] candidates)
    {
        for (var flow = 0; flow < candidates.Length; flow++)
        {
            position -= Math.Abs(candidates[flow]);
            if (position < 0)
            {
                Fire(flow, Math.Sign(candidates[flow]));
                return;
            }
        }
    }

    /// <summary>Takes on the result of a leap, in which <paramref name="events"/> individuals moved.</summary>
    public void LeapTo(double[] sizes, double events)
    {
        if (Array.FindIndex(sizes, size => size > LargestSize) is >= 0 and var large)
        {
            throw new ComputationException(
                $"{IdOf(large)} passes 1e15 on day {Names.Rounded(Time)}; shorten the run, or limit its growth."
            );
        }
        sizes.CopyTo(Sizes, 0);
        Events += events;
    }

    /// <summary>
    /// Applies impulses that are due together. A pulse picks each individual by chance. A fraction of an individual
    /// is added with that probability, which keeps the mean; one draw rounds them all, so what is taken is also given.
    /// </summary>
    public void Apply(List<Impulse> together)
    {
        var before = Snapshot();
        var draw = Random.NextDouble();
        var given = 0.0;
        var taken = 0.0;
        var unpicked = new Dictionary<int, (double Count, double Share)>();
        foreach (var impulse in together)
        {
            var size = ImpulseSchedule.SizeOf(impulse, before);
            var count =
                impulse.From is not null ? Take(Model.Structure.CompartmentIndex(impulse.From), size)
                : size >= 0 ? Rounded(ref given, size)
                : -Rounded(ref taken, -size);
            if (impulse.Compartment is not null)
                Sizes[Model.Structure.CompartmentIndex(impulse.Compartment)] += count;
        }
        if (Array.FindIndex(Sizes, size => size < 0) is >= 0 and var overdrawn)
            throw ImpulseSchedule.Overdrawn(before, overdrawn, Sizes[overdrawn]);
        if (Array.FindIndex(Sizes, size => size > LargestSize) is >= 0 and var large)
        {
            throw new InputException(
                $"The impulse on day {Names.Rounded(Time)} leaves {IdOf(large)} at {Names.Rounded(Sizes[large])}; "
                    + "keep it under 1e15."
            );
        }

        double Rounded(ref double soFar, double amount)
        {
            var earlier = Math.Ceiling(soFar - draw);
            soFar += amount;
            return Math.Ceiling(soFar - draw) - earlier;
        }

        double Take(int source, double share)
        {
            var (among, shareLeft) = unpicked.GetValueOrDefault(source, (before.Sizes[source], 1));
            if (share > shareLeft + 1e-9 && before.Sizes[source] > 0)
                throw ImpulseSchedule.Overdrawn(before, source, before.Sizes[source] * (shareLeft - share));
            var picked = share == 0 ? 0 : Picked(among, share >= shareLeft ? 1 : share / shareLeft);
            unpicked[source] = (among - picked, shareLeft - share);
            Sizes[source] -= picked;
            return picked;
        }
    }

    // A negative rate runs its flow backwards, as it does in the equations.
    private void Fire(int flow, int direction)
    {
        var (from, to) =
            direction > 0 ? (Flows.Sources[flow], Flows.Targets[flow]) : (Flows.Targets[flow], Flows.Sources[flow]);
        if (from != CompiledFlows.Outside && Sizes[from]-- == 0)
        {
            throw new InputException(
                $"The flow at rate {Names.Quote(Model.Flows[flow].Rate.ToString())} takes from {IdOf(from)} "
                    + $"when it is empty, on day {Names.Rounded(Time)}; write a rate that is 0 then."
            );
        }
        if (to != CompiledFlows.Outside)
            Sizes[to]++;
        Events++;
    }

    /// <summary>
    /// Refuses equations written whole as inflows, whose separate events would break a total that they conserve.
    /// </summary>
    private static void RequireWholeEvents(Model model)
    {
        var flows = model.Dynamics.Instant;
        var net = Enumerable
            .Range(0, model.Flows.Count)
            .Where(flow => flows.Sources[flow] == CompiledFlows.Outside)
            .Where(flow => !model.Dynamics.OneWay.RateFormulas[model.Flows.Count + flow].Is(0))
            .ToList();
        if (net.Count == 0)
            return;
        foreach (var law in Subspace.Of(model.WithoutImpulses()).Laws)
        {
            if (net.FindIndex(flow => law.Weights[flows.Targets[flow]] != 0) is >= 0 and var k)
            {
                throw new InputException(
                    $"The inflow {Names.Quote(model.Flows[net[k]].Rate.ToString())} to {model.Flows[net[k]].To} "
                        + "is a net "
                        + "change, which does not say who moves where, so a random run would gain and lose "
                        + "individuals. Write each term as a Flow or an Infection between two compartments."
                );
            }
        }
    }

    /// <summary>How many of some individuals a pulse picks.</summary>
    private double Picked(double among, double share)
    {
        if (share is <= 0 or >= 1 || among == 0)
            return share >= 1 ? among : 0;

        // MathNet draws a binomial one individual at a time, so a large group is first cut at its median draw.
        var picked = 0.0;
        while (among > 50)
        {
            var half = Math.Ceiling(among / 2);
            var median = Beta.Sample(Random, half, among + 1 - half);
            picked += median < share ? half : 0;
            (among, share) =
                median < share ? (among - half, (share - median) / (1 - median)) : (half - 1, share / median);
        }
        return picked + Binomial.Sample(Random, share, (int)among);
    }

    private string IdOf(int compartment) => Model.Compartments[compartment].Id;
}
