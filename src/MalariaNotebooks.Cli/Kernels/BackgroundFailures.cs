using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.ExceptionServices;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>Gathers the failures of tasks and threads that a cell started and nobody waited for.</summary>
internal sealed partial class BackgroundFailures : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(100);
    private static readonly ConcurrentQueue<Exception> OfThreads = [];

    private readonly ConcurrentQueue<Exception> ofTasks = [];

    /// <summary>Finding a lost task takes a full collection, which most notebooks need not pay for.</summary>
    private bool mayHaveTasks;

    public BackgroundFailures() => TaskScheduler.UnobservedTaskException += Note;

    /// <summary>Keeps this process alive when a thread fails, to say so. Call it once.</summary>
    public static void CatchThreads() =>
        ExceptionHandling.SetUnhandledExceptionHandler(failure =>
        {
            OfThreads.Enqueue(failure);
            return true;
        });

    /// <summary>Forgets the notebook before.</summary>
    public void Clear()
    {
        if (mayHaveTasks)
            FindLostTasks();
        mayHaveTasks = false;
        ofTasks.Clear();
        OfThreads.Clear();
    }

    /// <summary>What has failed since the last cell: a warning for a task, and an error for a thread.</summary>
    public async Task<List<JsonObject>> AfterAsync(string cell, ICellSession session)
    {
        if (StartsWork().IsMatch(cell))
        {
            mayHaveTasks = true;
            await Task.Delay(Grace);
        }
        if (mayHaveTasks)
        {
            FindLostTasks();
            foreach (var task in Variable.AllIn(session).SelectMany(TasksIn).Where(IsFailureUnseen))
                ofTasks.Enqueue(task.Exception!);
        }
        var warnings = Drain(ofTasks)
            .Select(failure => $"A task failed in the background: `{failure}` Use `await` to stop at such a failure.")
            .Select(text => DisplayCapture.ToOutput(Show.Warning(text)));
        return [.. warnings, .. Drain(OfThreads).Select(failure => Output.Error("Background thread failed", failure))];
    }

    public void Dispose() => TaskScheduler.UnobservedTaskException -= Note;

    private static void FindLostTasks()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
    }

    private static IEnumerable<Task> TasksIn(Variable variable) =>
        variable.Value switch
        {
            Task task => [task],
            IEnumerable<Task> tasks and ICollection => [.. tasks.OfType<Task>()],
            _ => [],
        };

    // A task that a variable holds is never collected, and .NET has no public way to ask if its failure was seen.
    private static bool IsFailureUnseen(Task task)
    {
        static object? Field(Type? type, object? owner, string name) =>
            type?.GetField(name, BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(owner);
        if (!task.IsFaulted)
            return false;
        var properties = Field(typeof(Task), task, "m_contingentProperties");
        var holder = Field(properties?.GetType(), properties, "m_exceptionsHolder");
        return Field(holder?.GetType(), holder, "m_isHandled") is false;
    }

    private static List<string> Drain(ConcurrentQueue<Exception> failures)
    {
        List<string> texts = [];
        while (failures.TryDequeue(out var failure))
            texts.Add(DisplayCapture.ToError(failure).ErrorText()!.Replace('`', '\''));
        return [.. texts.Distinct().Take(5)];
    }

    // A kernel that is shut down can fail in its own loop, long after its notebook, and no cell is to blame.
    private static bool IsKernelClosing(Exception failure) =>
        failure is ObjectDisposedException { StackTrace: { } calls }
        && calls.Contains("KernelScheduler", StringComparison.Ordinal)
        && !calls.Contains("Submission#", StringComparison.Ordinal);

    private void Note(object? sender, UnobservedTaskExceptionEventArgs lost)
    {
        if (!lost.Exception.Flatten().InnerExceptions.All(IsKernelClosing))
            ofTasks.Enqueue(lost.Exception);
    }

    [GeneratedRegex(@"\b(?:Task|Thread|ThreadPool|Timer|async)\b|Async\(")]
    private static partial Regex StartsWork();
}
