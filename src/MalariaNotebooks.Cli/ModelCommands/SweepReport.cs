using System.Text;
using MalariaNotebooks.Data;

namespace MalariaNotebooks.Cli.ModelCommands;

/// <summary>What a sweep writes: its rows to the output, and its progress and failures to the error stream.</summary>
internal sealed class SweepReport(TextWriter output, TextWriter error, string file, int rowCount) : IDisposable
{
    private const int MostListed = 100;

    private readonly ProgressDisplay progress = Progress($"Solving {rowCount} rows", error);
    private int written;
    private int failed;
    private bool anyBadInput;

    public void Begin(string[] headings) => new CsvOutput(output).WriteRow(headings);

    public void Add(int rows, StringBuilder text, List<RowFailure> failures)
    {
        output.Write(text);
        output.Flush();
        foreach (var failure in failures)
        {
            anyBadInput |= failure.IsBadInput;
            if (++failed <= MostListed)
                error.WriteLine($"malaria: {file}, row {failure.Row}: {failure.Reason}");
        }
        progress.Report((double)(written += rows) / rowCount);
    }

    public void ThrowIfAnyFailed()
    {
        if (failed == 0)
            return;
        var listed = failed > MostListed ? $" The first {MostListed} are listed above." : "";
        var message = $"{failed} of {rowCount} rows failed, and their final states are left empty.{listed}";
        throw anyBadInput ? new InputException(message) : new ComputationException(message);
    }

    public void Dispose() => progress.Dispose();

    // A terminal that shows nothing else gets one line that is rewritten; a log gets a new line now and then.
    private static ProgressDisplay Progress(string task, TextWriter error) =>
        Console.IsOutputRedirected && !Console.IsErrorRedirected
            ? new(task, text => error.Write((text ?? "").PadRight(60) + '\r'))
            : new(task, text => error.Write(text is null ? "" : text + Environment.NewLine), secondsBetween: 5);
}
