using System.CommandLine;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace MalariaNotebooks.Cli.ModelCommands;

internal sealed class AnalyzeCommand : Command
{
    private static readonly JsonSerializerOptions Json = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly ModelOptions modelOptions;
    private readonly Option<bool> asJson = new("--json") { Description = "Print JSON for other programs." };

    public AnalyzeCommand()
        : base("analyze", "Print a model's thresholds, and its equilibria with their stability.")
    {
        modelOptions = new(this);
        Add(asJson);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var model = modelOptions.Read(parsed);
        var console = parsed.InvocationConfiguration;
        var thresholds = model
            .ThresholdDefinitions()
            .ToDictionary(threshold => threshold.Id, threshold => model.InitialState.ValueOrNaN(threshold.Id));
        var equilibria = model.WithoutImpulses().Equilibria();
        var notes = Notes(model, thresholds, equilibria).ToList();
        foreach (var note in notes)
            console.Error.WriteLine($"malaria: note: {note}");
        console.Output.WriteLine(
            parsed.GetValue(asJson) ? AsJson(thresholds, equilibria, notes) : AsText(thresholds, equilibria)
        );
    }

    private static IEnumerable<string> Notes(
        Model model,
        Dictionary<string, double> thresholds,
        EquilibriumList equilibria
    )
    {
        foreach (var caveat in model.Caveats())
            yield return caveat;
        foreach (var (id, value) in thresholds.Where(threshold => !double.IsFinite(threshold.Value)))
        {
            yield return $"{id} is {Text(value)} at these parameters, "
                + "because its formula divides by zero or overflows.";
        }

        foreach (var equilibrium in equilibria.Where(equilibrium => !equilibrium.IsIsolated))
            yield return $"'{equilibrium.Name}' is one member of a continuum of equilibria.";
        foreach (
            var equilibrium in equilibria.Where(equilibrium => Math.Abs(equilibrium.GrowthRate) <= equilibrium.Rounding)
        )
        {
            yield return $"'{equilibrium.Name}' has a zero eigenvalue, "
                + "so linearisation cannot decide its stability; it is listed as not stable.";
        }

        if (ImpulseSchedule.Active(model).Any())
        {
            yield return "Releases leave no steady state, "
                + "so the thresholds and equilibria are those of the model without them.";
        }
    }

    // JSON has no infinity, so a threshold without a finite value is null, and a note says why.
    private static string AsJson(
        Dictionary<string, double> thresholds,
        EquilibriumList equilibria,
        List<string> notes
    ) =>
        JsonSerializer.Serialize(
            new
            {
                thresholds = thresholds.ToDictionary(
                    entry => entry.Key,
                    entry => double.IsFinite(entry.Value) ? entry.Value : (double?)null
                ),
                equilibria = equilibria.Select(state => new
                {
                    name = state.Name,
                    state = state.ToDictionary(),
                    stable = state.Stable,
                }),
                notes,
            },
            Json
        );

    private static string AsText(Dictionary<string, double> thresholds, EquilibriumList equilibria)
    {
        static IEnumerable<string> Lines(IEnumerable<KeyValuePair<string, double>> values) =>
            values.Select(entry => $"  {entry.Key.PadRight(7)} {Text(entry.Value)}");
        return string.Join(
            '\n',
            Lines(thresholds)
                .Prepend("Thresholds")
                .Concat(
                    equilibria.SelectMany(state =>
                        Lines(state)
                            .Prepend(
                                $"\nEquilibrium {state.Name}: {(state.Stable ? "stable" : "not stable")}, "
                                    + $"growth rate {Text(state.GrowthRate)} per day"
                            )
                    )
                )
        );
    }

    private static string Text(double value) =>
        double.IsNaN(value) ? "undefined"
        : double.IsInfinity(value) ? "infinite"
        : value.ToString("R", CultureInfo.InvariantCulture);
}
