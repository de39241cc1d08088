using System.Diagnostics;
using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>
/// Runs a cell part by part, the same on a desktop and in a browser: its <c>#!</c> commands, and its C# with advice.
/// </summary>
/// <param name="warns">Whether to look for slips.</param>
internal sealed class CellRunner(ICellSession session, Action<KernelReply> send, bool warns)
{
    private const int DeepestImport = 20;
    private const int MostErrorsAfterAdvice = 3;

    /// <summary>Sends each output as it appears, and says whether the cell succeeded. A failure comes last.</summary>
    public async Task<bool> RunAsync(string cell)
    {
        try
        {
            return await RunAsync(cell, script: null, depth: 0);
        }
        catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException)
        {
            send(new(Output.Error("Cannot run", e.Message)));
            return false;
        }
    }

    /// <param name="script">The name of the imported file that the text is from; null for the cell itself.</param>
    private async Task<bool> RunAsync(string text, string? script, int depth)
    {
        if (depth > DeepestImport)
            throw new InputException("A script imports itself. Remove that #!import.");
        Stopwatch? clock = null;
        // The set-up goes first wherever it stands, since all else depends on it.
        foreach (var part in CellPart.Split(text).OrderBy(part => !Imports.IsSetup(part)))
        {
            switch (part)
            {
                case CellPart.Code code when !await RunCodeAsync(code.Text, script):
                    return false;
                case CellPart.Foreign foreign:
                    Display(foreign);
                    break;
                case CellPart.Magic { Name: "import" } import:
                    var path = Imports.PathOf(import);
                    foreach (var cell in Imports.Read(path))
                    {
                        if (!await RunAsync(cell, Path.GetFileName(path), depth + 1))
                            return false;
                    }
                    break;
                case CellPart.Magic { Name: "time" }:
                    clock = Stopwatch.StartNew();
                    break;
                case CellPart.Magic { Name: "who" or "whos" } who:
                    Display(VariableList.Of(Variable.AllIn(session), withValues: who.Name == "whos"));
                    break;
                case CellPart.Magic other:
                    throw new InputException(
                        $"'#!{other.Name}' is not one of the commands here, which are #!import, #!time, #!who, #!whos, "
                            + "#!csharp, #!markdown and #!html. 'malaria jupyter' has all those of .NET Interactive."
                    );
            }
        }
        if (clock is not null)
            Display(Show.Text($"Wall time: {clock.ElapsedMilliseconds} ms"));
        return true;
    }

    private async Task<bool> RunCodeAsync(string text, string? script)
    {
        var code = WithPackages(text);
        // The set-up is a session's first script, which a browser compiles only once.
        var compiled = script == Imports.Setup ? null : await session.CompileAsync(code);
        var place = script is null ? "" : $"In `{script}`. ";
        if (compiled is not null)
        {
            foreach (var slip in warns ? CellAdvice.OrNone(() => CellAdvice.Slips(compiled)) : [])
                Display(Show.Warning($"{place}{slip}"));
            code = ChartsInPlace.Rewrite(compiled) ?? code;
        }
        if (await session.RunAsync(code, send) is not { } failure)
            return true;
        var advice =
            failure is CompileException && compiled is not null
                ? CellAdvice.OrNone(() => CellAdvice.Explain(compiled))
                : [];
        if (advice.Count > 0)
        {
            var errors = failure.Message.Split('\n').Take(MostErrorsAfterAdvice);
            failure = new CompileException(
                $"{place}{string.Join('\n', advice)}\n\nThe compiler says:\n{string.Join('\n', errors)}"
            );
        }
        send(new(DisplayCapture.ToError(failure)));
        return false;
    }

    private string WithPackages(string text)
    {
        var (code, requests) = Packages.Resolve(text);
        if (requests.Find(request => !request.IsShipped) is { } missing)
            throw new InputException(missing.Refusal);
        foreach (var request in requests.Where(request => request.Version != ""))
            Display(Show.Text($"The book's own `{request.Name}` is used, which may not be `{request.Version}`."));
        // Such a notebook may never import the set-up, and its charts should draw all the same.
        if (requests.Count > 0)
            KernelDisplay.RegisterFormatters();
        return code;
    }

    private void Display(CellPart.Foreign part)
    {
        var mimeType = part.Language switch
        {
            Languages.Markdown => "text/markdown",
            Languages.Html => "text/html",
            _ => throw new InputException(
                $"This cell is {part.Language}, and only C# runs here. Rewrite it in C#, or open the notebook in "
                    + "Polyglot Notebooks or with 'malaria jupyter'."
            ),
        };
        send(new(Output.Display(new JsonObject { [mimeType] = part.Text, ["text/plain"] = part.Text }, false)));
    }

    private void Display(IOutput output) => send(new(DisplayCapture.ToOutput(output)));
}
