using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using StockKernel = Microsoft.DotNet.Interactive.Kernel;

namespace MalariaNotebooks.Interactive;

/// <summary>Gives Jupyter's stock kernel the warnings and explanations that the tool's own kernels give.</summary>
internal static class JupyterAdvice
{
    private static readonly ConditionalWeakTable<StockKernel, object> Advised = [];

    /// <summary>Leaves a kernel alone because its host gives the advice itself.</summary>
    public static void Exempt(StockKernel kernel) => Advised.TryAdd(kernel, kernel);

    /// <summary>Advises on every later cell of the kernel that is running this one.</summary>
    public static void Install()
    {
        if (KernelInvocationContext.Current?.HandlingKernel is not { } kernel || !Advised.TryAdd(kernel, kernel))
            return;
        kernel.AddMiddleware(
            (command, context, next) =>
                command is SubmitCode submitted && LastCompiled(kernel) is { } previous
                    ? RunAsync(submitted, CellAdvice.After(previous, submitted.Code), context, next)
                    : next(command, context)
        );
    }

    private static async Task RunAsync(
        SubmitCode command,
        Compilation cell,
        KernelInvocationContext context,
        KernelPipelineContinuation next
    )
    {
        foreach (var slip in CellAdvice.OrNone(() => CellAdvice.Slips(cell)))
            context.Display(Show.Warning($"{slip}"));
        // The kernel has no other way to take changed code.
        if (ChartsInPlace.Rewrite(cell) is { } changed)
            typeof(SubmitCode).GetProperty(nameof(SubmitCode.Code))!.SetValue(command, changed);
        // Nothing can be shown once the cell has failed, and its errors are announced just before.
        using var subscription = context.KernelEvents.Subscribe(happened =>
        {
            if (happened is not DiagnosticsProduced found || !ReferenceEquals(found.Command, command))
                return;
            if (found.Diagnostics.Any(problem => problem.Severity == DiagnosticSeverity.Error))
            {
                foreach (var explanation in CellAdvice.OrNone(() => CellAdvice.Explain(cell)))
                    context.Display(Show.Warning($"{explanation}"));
            }
        });
        await next(command, context);
    }

    // By name, since a browser has neither the C# kernel nor the scripting assemblies.
    private static Compilation? LastCompiled(StockKernel kernel)
    {
        var state = kernel.GetType().GetProperty("ScriptState")?.GetValue(kernel);
        var script = state?.GetType().GetProperty("Script")?.GetValue(state);
        return script?.GetType().GetMethod("GetCompilation")?.Invoke(script, null) as Compilation;
    }
}
