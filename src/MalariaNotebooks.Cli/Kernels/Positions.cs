using Microsoft.CodeAnalysis;

namespace MalariaNotebooks.Cli.Kernels;

internal static class Positions
{
    /// <summary>The offset of a line and column, counted from 0, or of the nearest place that exists.</summary>
    public static int PositionOf(this SyntaxTree tree, int line, int column)
    {
        var lines = tree.GetText().Lines;
        var span = lines[Math.Clamp(line, 0, lines.Count - 1)];
        return span.Start + Math.Clamp(column, 0, span.End - span.Start);
    }
}
