using System.CommandLine;
using System.Globalization;
using MalariaNotebooks.Data;

namespace MalariaNotebooks.Cli.ModelCommands;

internal sealed class SweepCommand : Command
{
    private readonly ModelOptions modelOptions;
    private readonly IntegrationOptions integration;
    private readonly Option<string> threads = new("--threads")
    {
        Description = "Threads to use. [default: one for each core]",
        HelpName = "N",
    };
    private readonly Option<string> samples = new("--samples")
    {
        Description = "A CSV, text or xlsx table with a column for each varied parameter and a row for each run.",
        HelpName = "FILE",
        Required = true,
    };

    public SweepCommand()
        : base("sweep", "Solve a model for each row of a table, and print the rows with their final states as CSV.")
    {
        Add(samples);
        (modelOptions, integration) = (new(this), new(this));
        Add(threads);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken stop)
    {
        var model = modelOptions.Read(parsed);
        var days = integration.Days(parsed);
        var solver = integration.Solver(parsed);
        var workers = Ensembles.CheckThreads(parsed.GetValue(threads) is { } count ? WholeNumber(count) : null);
        var path = parsed.GetRequiredValue(samples);
        var console = parsed.InvocationConfiguration;
        using var rows = NumberRows.Open(path);
        var sweep = new Sweep(model, Parameters(model, rows.Columns, path), days, solver);
        foreach (var id in sweep.Parameters.Where(id => model.IsSet(model.Structure.ParameterIndex(id))))
        {
            console.Error.WriteLine(
                $"malaria: note: {id} is a column of the samples, which overrides the value set for it."
            );
        }

        // Console.Out makes a system call for every few hundred characters.
        await using var buffered =
            console.Output == Console.Out ? new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 16) : null;
        using var report = new SweepReport(buffered ?? console.Output, console.Error, path, rows.RowCount);
        await sweep.RunAsync(rows, report, workers, stop);
        report.ThrowIfAnyFailed();
    }

    private static int WholeNumber(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var count)
            ? count
            : throw new InputException(
                $"--threads {Names.Quote(text)} is not allowed: give a whole number from 1 to {Ensembles.MostThreads}."
            );

    private static string[] Parameters(Model model, IReadOnlyList<string> headings, string path)
    {
        try
        {
            string[] ids =
            [
                .. headings.Select(heading =>
                    (ParameterFile.Find(model, heading) ?? model.Parameters[model.Structure.ParameterIndex(heading)]).Id
                ),
            ];
            return ids.CountBy(id => id).FirstOrDefault(count => count.Value > 1).Key is { } twice
                ? throw new InputException($"{twice} has two columns. Keep one.")
                : ids;
        }
        catch (InputException e)
        {
            throw new InputException($"{path}, header: {e.Message}", e);
        }
    }
}
