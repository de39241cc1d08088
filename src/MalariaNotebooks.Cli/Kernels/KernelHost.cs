using System.Collections;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>The kernel's side of a <see cref="KernelClient"/>: it answers requests, one at a time.</summary>
/// <param name="reply">Sends the JSON of one <see cref="KernelReply"/>.</param>
internal sealed class KernelHost(Func<ICellSession> newSession, Action<string> reply) : IDisposable
{
    private readonly IDictionary environment = Environment.GetEnvironmentVariables();
    private readonly Dictionary<int, Checkpoint> checkpoints = [];
    private readonly BackgroundFailures background = new();
    private ICellSession session = newSession();

    /// <summary>The place in its notebook of the next cell to run.</summary>
    private int place;
    private bool lastRunFailed;

    public async Task AnswerAsync(string request) =>
        Send(new(Answer: await AnswerAsync(JsonSerializer.Deserialize<KernelRequest>(request, KernelWire.Json)!)));

    public void Dispose()
    {
        session.Dispose();
        background.Dispose();
    }

    private async Task<JsonNode?> AnswerAsync(KernelRequest request)
    {
        switch (request.Action)
        {
            case KernelAction.Reset:
                session.Dispose();
                RestoreEnvironment();
                Directory.SetCurrentDirectory(request.Text);
                session = newSession();
                checkpoints.Clear();
                // The compiler holds much of a session outside the heap, where no collection is prompted.
                if (place > 0)
                    GC.Collect();
                place = 0;
                background.Clear();
                return null;
            case KernelAction.Rewind:
                return TryRewind(request.Line);
            case KernelAction.Run:
                SliderRegistry.BeginCell(place);
                lastRunFailed = !await RunAsync(request.Text, warns: !request.IsUnseen);
                if (!lastRunFailed)
                    place++;
                else if (place > 0)
                    session.Rewind(place);
                return null;
            case KernelAction.Complete or KernelAction.Hover or KernelAction.Diagnose or KernelAction.Arguments:
                return await HelpAsync(request.Action, CellPart.CSharpOf(request.Text), request.Line, request.Column);
            default:
                // Sliders draw with the variables as their cell left them, or not at all.
                var checkpoint = request.Line == place ? MarkPlace() : checkpoints.GetValueOrDefault(request.Line);
                var ranLast = request.Line == place && !lastRunFailed;
                return checkpoint?.Visit(() =>
                    ranLast || checkpoint.IsIntact ? Slide(request.Text, request.Values ?? []) : null
                );
        }
    }

    /// <summary>Only a live notebook asks for checkpoints, so a run from top to bottom pays nothing for them.</summary>
    private Checkpoint MarkPlace()
    {
        if (!checkpoints.TryGetValue(place, out var checkpoint))
            checkpoints[place] = checkpoint = new(session.Scripts);
        return checkpoint;
    }

    private async Task<JsonNode?> HelpAsync(KernelAction question, string code, int line, int column)
    {
        if (question is KernelAction.Complete)
            return await session.CompleteAsync(code, line, column);
        if (question is KernelAction.Hover)
            return await session.HoverAsync(code, line, column);
        var cell = await session.CompileAsync(code);
        return question is KernelAction.Diagnose
            ? KernelWire.List(CellAdvice.OrNone(() => CodeProblems.In(cell)))
            : KernelWire.List(CellAdvice.OrNone(() => new ArgumentHelp(cell, session.FindShipped).At(line, column)));
    }

    private bool TryRewind(int cells)
    {
        var isUntouched = cells == place && !checkpoints.ContainsKey(cells);
        if (!isUntouched && checkpoints.GetValueOrDefault(cells)?.TryRestore() != true)
            return false;
        session.Rewind(cells);
        place = cells;
        foreach (var later in checkpoints.Keys.Where(other => other > cells).ToList())
            checkpoints.Remove(later);
        MarkPlace();
        return true;
    }

    // The process serves one notebook after another, and none may depend on which came before it.
    private void RestoreEnvironment()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        foreach (
            var name in Environment.GetEnvironmentVariables().Keys.Cast<string>().Union(environment.Keys.Cast<string>())
        )
        {
            Environment.SetEnvironmentVariable(name, (string?)environment[name]);
        }
    }

    // Straight to the registry: compiling a line of C# for each move of a slider would be too slow.
    private static string? Slide(string sliderId, double[] values)
    {
        try
        {
            return SliderRegistry.Render(sliderId, values);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return Show.Problem(e.Message).ToHtml();
        }
    }

    private async Task<bool> RunAsync(string code, bool warns)
    {
        if (!await new CellRunner(session, Send, warns).RunAsync(code))
            return false;
        var failures = await background.AfterAsync(code, session);
        foreach (var failure in failures)
            Send(new(failure));
        if (failures.Exists(failure => failure.ErrorText() is not null))
            return false;
        await session.EndCellAsync();
        return true;
    }

    private void Send(KernelReply message) => reply(JsonSerializer.Serialize(message, KernelWire.Json));
}
