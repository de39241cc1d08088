using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace MalariaNotebooks.Interactive;

/// <summary>A line under the running cell, on which a long computation says how far it has got.</summary>
internal static class ProgressLine
{
    public static Action<string?> Open()
    {
        var cell = KernelInvocationContext.Current;
        DisplayedValue? line = null;
        return text =>
        {
            // The kernel cannot stop a cell itself, so this is where an interrupt from Jupyter takes effect.
            if (text is not null)
                cell?.CancellationToken.ThrowIfCancellationRequested();
            var output = text is null ? new FixedOutput("", "") : Show.Text(text);
            if (line is null)
                line = cell?.Display(output);
            else
                line.Update(output);
        };
    }
}
