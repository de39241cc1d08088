using System.Text;
using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>A stretch of a cell between two of its <c>#!</c> lines, or one of those lines.</summary>
internal abstract partial record CellPart
{
    public static List<CellPart> Split(string cell)
    {
        List<CellPart> parts = [];
        var language = Languages.CSharp;
        var done = 0;
        foreach (Match line in MagicLine().Matches(cell))
        {
            AddText(line.Index);
            done = line.Index + line.Length;
            var name = line.Groups["name"].Value;
            if (Languages.Named(name) is { } named)
                language = named;
            else
                parts.Add(new Magic(name, line.Groups["argument"].Value.Trim()));
        }
        AddText(cell.Length);
        return parts;

        void AddText(int end)
        {
            var text = cell[done..end];
            if (string.IsNullOrWhiteSpace(text))
                return;
            parts.Add(
                language == Languages.CSharp
                    ? new Code(new string('\n', cell.AsSpan(0, done).Count('\n')) + text)
                    : new Foreign(language, text.Trim('\r', '\n'))
            );
        }
    }

    /// <summary>All of a cell's C# as one script, with every line where it was, for the editor's questions.</summary>
    public static string CSharpOf(string cell)
    {
        var script = new StringBuilder();
        var lines = 0;
        foreach (var code in Split(cell).OfType<Code>())
        {
            // Each part begins with a blank line for every line that the script has so far.
            script.Append(code.Text.AsSpan(lines));
            lines = code.Text.AsSpan().Count('\n');
        }
        return Packages.Resolve($"{script.Append('\n', cell.AsSpan().Count('\n') - lines)}").Code;
    }

    [GeneratedRegex(@"^[ \t]*#!(?<name>[^\s]+)(?<argument>[^\n]*)", RegexOptions.Multiline)]
    private static partial Regex MagicLine();

    /// <summary>C#, after a blank line for each line above it, so that errors name the right lines.</summary>
    public sealed record Code(string Text) : CellPart;

    public sealed record Foreign(string Language, string Text) : CellPart;

    /// <summary>A command such as <c>#!import file</c>.</summary>
    public sealed record Magic(string Name, string Argument) : CellPart;
}
