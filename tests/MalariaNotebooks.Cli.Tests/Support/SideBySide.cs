using System.Collections.Concurrent;

namespace MalariaNotebooks.Cli.Tests.Support;

/// <summary>For checks too long to make one at a time, as xunit would make a theory's.</summary>
internal static class SideBySide
{
    /// <summary>Checks an item on each core, and goes on after a failure so as to name every one.</summary>
    public static async Task AssertAllAsync<T>(IEnumerable<T> items, Func<T, string> name, Func<T, Task> check)
    {
        var all = items.ToList();
        Assert.NotEmpty(all);
        var failures = new ConcurrentQueue<string>();
        var few = new ParallelOptions { MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, 4) };
        await Parallel.ForEachAsync(all, few, async (item, _) =>
        {
            if (await Record.ExceptionAsync(() => check(item)) is { } failure)
                failures.Enqueue($"{name(item)}: {failure}");
        });
        Assert.True(failures.IsEmpty, string.Join("\n\n", failures));
    }
}
