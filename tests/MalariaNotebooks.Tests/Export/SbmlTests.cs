using System.Globalization;
using System.Xml.Linq;

namespace MalariaNotebooks.Tests;

public class SbmlTests
{
    private const double EventDays = 130;

    private static readonly Dictionary<string, Func<Model>> Variants = new()
    {
        ["delay"] = () => Symbiont.Model.With("t_i", 10),
        ["infinite threshold"] = () => Symbiont.Model.With("beta_v", 1),
        ["releases"] = () => Release.Model.With(("Lambda_p", 500), ("T", 7.5)),
        ["schedule"] = () =>
            Release.Model.With("Lambda_p", 500).WithImpulses("M_p", (0, 10), (60, 20), (60, 30), (130, 40)),
        ["own rate for one cycle"] = () => Gonotrophic.WithCycles(4).With("rho_21", 0.31),
        ["mosquitoes only"] = () => Gonotrophic.MosquitoesOnly(2),
        ["scaled"] = () => Gonotrophic.Scaled(Gonotrophic.Model),
        ["awkward"] = Awkward,
        ["interventions"] = Interventions,
    };

    public static TheoryData<string> Models => [.. PaperModels.Ids, .. Variants.Keys];

    [SkippableTheory]
    [MemberData(nameof(Models))]
    public void LibSbml_accepts_the_export_and_reads_the_same_rates_thresholds_and_impulses(string name)
    {
        var model = Variants.TryGetValue(name, out var variant) ? variant() : PaperModels.Named(name);
        var state = RandomState(model);
        var read = LibSbml.Read(model.ToSbml(), state, EventDays);

        Assert.True(read.Problems is [], string.Join('\n', read.Problems));
        // Only these are not written in individuals and days.
        Assert.True(
            read.UnitWarnings is [] || name is "scaled" or "awkward" or "interventions",
            string.Join('\n', read.UnitWarnings)
        );
        Assert.Equal(model.InitialState.ToDictionary(), read.Initial);
        AssertSameValues(state, read);

        double[] sizes = [.. state.Sizes];
        var expected = ImpulseSchedule.Between(model, 0, EventDays);

        // A release of 0 is an event in the file, and none in the library.
        var firings = read
            .Firings.Where(firing => !firing.Sizes.SequenceEqual(state.Sizes))
            .GroupBy(firing => firing.Time, (_, together) => together.Last())
            .ToList();
        Assert.Equal(expected.Select(due => due.Time), firings.Select(firing => firing.Time));
        foreach (var ((time, together), firing) in expected.Zip(firings))
        {
            ImpulseSchedule.Apply(model, together, time, sizes);
            Assert.All(sizes.Zip(firing.Sizes), pair => Examples.Close(pair.First, pair.Second, 1e-13));
        }
    }

    [SkippableFact]
    public void An_empty_population_has_rates_of_zero_and_not_NaN()
    {
        var empty = new State(Release.Model, new double[Release.Model.Size]);
        AssertSameValues(empty, LibSbml.Read(Release.Model.ToSbml(), empty));
    }

    [SkippableFact]
    public void A_derived_default_follows_a_change_made_in_the_file_and_a_set_value_does_not()
    {
        var model = Gonotrophic.Model.With("rho_2", 0.4);
        var changed = RandomState(model.With("rho", 0.6));
        var read = LibSbml.Read(model.ToSbml(), changed, set: new() { ["rho"] = 0.6 });
        Assert.Equal((0.6, 0.4), (read.Values["rho_1"], read.Values["rho_2"]));
        AssertSameValues(changed, read);
    }

    [SkippableFact]
    public void Releases_can_be_switched_on_in_the_file()
    {
        var read = LibSbml.Read(
            Release.Model.ToSbml(),
            Release.Model.InitialState,
            days: 100,
            set: new() { ["Lambda_p"] = 7, ["T"] = 40 }
        );
        Assert.Equal([(40, 17), (80, 24)], read.Firings.Select(firing => (firing.Time, firing.Sizes[^1])));
    }

    [SkippableTheory]
    [InlineData(150, 0, 1)]
    [InlineData(75, 0, 0)]
    [InlineData(75, 1, 1)]
    [InlineData(25, 1, 0)]
    public void A_trigger_in_the_file_turns_at_its_two_levels(double infected, double before, double after)
    {
        var builder = Examples.RestingSis();
        builder.Trigger("spraying", "I", on: 100, off: 50);
        builder.Impulse(builder.Compartment("noted", 0), "spraying", every: 1);
        var model = builder.Build().StartingAt("I", infected).With("spraying", before);
        var read = LibSbml.Read(model.ToSbml(), model.InitialState, days: 1);
        Assert.Equal(after, read.Firings[^1].Sizes[^1]);
    }

    [SkippableFact]
    public void The_validator_notices_a_broken_file() =>
        Assert.NotEmpty(
            LibSbml
                .Read(
                    Release.Model.ToSbml().Replace("<ci>gamma</ci>", "<ci>gama</ci>", StringComparison.Ordinal),
                    Release.Model.InitialState
                )
                .Problems
        );

    [Fact]
    public void A_delay_is_written_only_when_it_is_switched_on()
    {
        Assert.Contains("symbols/delay", Symbiont.Model.With("t_i", 10).ToSbml(), StringComparison.Ordinal);
        Assert.DoesNotContain("symbols/delay", Symbiont.Model.ToSbml(), StringComparison.Ordinal);
        Assert.Contains("The delay t_i is 0 and is left out", Symbiont.Model.ToSbml(), StringComparison.Ordinal);
    }

    [Fact]
    public void Text_stays_text_and_the_locale_changes_nothing()
    {
        var invariant = Awkward().ToSbml();
        var before = CultureInfo.CurrentCulture;
        Assert.Contains(XDocument.Parse(invariant).Descendants(), element => element.Value == "</p><script>é & 🦟 ");
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo("")
            {
                NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" },
            };
            Assert.Equal(invariant, Awkward().ToSbml());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static void AssertSameValues(State state, SbmlReading read)
    {
        var model = state.Model;
        Assert.Equal(model.Flows.Count, read.Rates.Length);
        Assert.All(model.Flows.Zip(read.Rates), pair => Examples.Close(state[pair.First.Rate], pair.Second, 1e-12));
        Assert.All(state.Keys, id =>
            Assert.Equal(state[model.RateOfChange(id)], read.Slopes[id], 1e-12 * read.Rates.Sum(Math.Abs))
        );
        var ids = model
            .Parameters.Select(known => known.Id)
            .Concat(model.Structure.Definitions.Select(known => known.Id));
        Assert.All(ids, id =>
            Assert.True(
                state[id] == read.Values[id] || Math.Abs(read.Values[id] / state[id] - 1) < 1e-12,
                $"{id}: {state[id]} is read as {read.Values[id]}."
            )
        );
    }

    private static Model Interventions()
    {
        var model = Examples.Sir();
        model.Campaign("now", 5, 10, every: 40);
        model.Campaign("later", 60, 70);
        model.Table("rain", [-20, 30, 40, 50], [1, 2, 8, 5]);
        model.Table("stock", [0, 5, 10], [3, 4, 6], steps: true, every: 20);
        model.Flow("I", "R", "(now + 2 * later + delayed(rain, 12) + stock) * abs(tanh(I - S)) * floor(I)");
        model.Pulse("S", "R", 0.3, day: 20, every: 30);
        model.Pulse("S", null, 0.5, day: 50);
        model.Pulse("R", "S", 0.25, day: 50);
        return model.Build();
    }

    // The history is the one that read_sbml.py assumes.
    private static State RandomState(Model model)
    {
        const double Time = 47.3;
        var random = new Random(3);
        double[] sizes = [.. model.InitialState.Values.Select(size => (size + 10) * (0.5 + random.NextDouble()))];
        return new(model, sizes, Time, (compartment, then) => sizes[compartment] * (1 + (Time - then) / 100));
    }

    /// <summary>
    /// Every operation, names that the export would use itself, markup, and impulses that read what the others change.
    /// </summary>
    private static Model Awkward()
    {
        var model = new ModelBuilder("3 <odd> \"names\"");
        var x = model.Compartment("habitat", 5, "</p><script>é & 🦟\u0001");
        var y = model.Infected("flow_1", 2);
        model.Parameter("time", -2.5e-7, domain: Domain.Real);
        model.Parameter("impulse_1_count", 3);
        model.Parameter("day", "impulse_1_count / 2");
        model.Define("earlier", "delayed(habitat, day) + delayed(flow_1, 0)");
        model.Flow(x, y, "exp(-habitat / 9) + log(flow_1) * sqrt(habitat) - habitat^1.5 / 1e21 + 1.5e-7 * earlier");
        model.Inflow(
            x,
            "2 + sin(2 * pi * t / 365) * cos(t) + min(habitat, flow_1) - max(time, -3) + min(habitat, 1 / 0)"
        );
        model.Outflow(y, "if_positive(time, 1, 2) * if_positive(day, 3, 4) * share(flow_1, habitat)");
        model.Impulse(x, "flow_1 + t", every: "20 * day", first: 0);
        model.Impulse(y, "habitat / 2", every: 60);
        return model.Build();
    }
}
