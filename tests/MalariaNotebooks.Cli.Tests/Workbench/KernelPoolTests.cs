using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Workbench;

namespace MalariaNotebooks.Cli.Tests.Workbench;

public sealed class KernelPoolTests : IDisposable
{
    private readonly StringWriter log = new();
    private readonly KernelPool pool;
    private string? waitingBecause;

    public KernelPoolTests() => pool = new(() => new BrokenKernel(), log);

    public void Dispose()
    {
        pool.Dispose();
        log.Dispose();
    }

    [Fact]
    public async Task The_longest_idle_kernel_gives_way_and_never_one_that_is_running()
    {
        var running = await TakeAsync();
        var usedAgain = await TakeAsync();
        var longestIdle = await TakeAsync();
        pool.Release(usedAgain);
        pool.Release(longestIdle);
        Assert.True(pool.TryHold(usedAgain));
        pool.Release(usedAgain);

        await TakeAsync();

        Assert.Equal([true, true, false], [running.IsAlive, usedAgain.IsAlive, longestIdle.IsAlive]);
        Assert.False(pool.TryHold(longestIdle));
    }

    [Fact]
    public async Task When_all_are_running_the_next_notebook_waits_and_can_be_interrupted()
    {
        KernelClient[] running = [await TakeAsync(), await TakeAsync(), await TakeAsync()];
        using var interruption = new CancellationTokenSource();
        var interrupted = TakeAsync(interruption.Token);
        var patient = TakeAsync();
        await interruption.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => interrupted);
        Assert.Contains("3 other notebooks are running", waitingBecause);
        Assert.False(patient.IsCompleted);
        Assert.All(running, kernel => Assert.True(kernel.IsAlive));

        pool.Release(running[1]);
        Assert.True((await patient).IsAlive);
        Assert.Equal([true, false, true], running.Select(kernel => kernel.IsAlive));
    }

    [Fact]
    public async Task A_spare_that_fails_to_warm_up_is_reported_and_not_handed_out()
    {
        pool.PrepareSpare();
        Assert.Contains("a broken pipe", log.ToString());
        Assert.True((await TakeAsync()).IsAlive);
    }

    private Task<KernelClient> TakeAsync(CancellationToken stop = default) =>
        pool.TakeAsync(reason => waitingBecause = reason, stop);

    private sealed class BrokenKernel : KernelClient
    {
        protected override bool HasEnded => false;

        protected override string TimeLimitRemedy => "";

        protected override Task SendAsync(string request) => throw new InvalidOperationException("a broken pipe");

        protected override Task<string?> ReceiveAsync() => Task.FromResult<string?>(null);

        protected override Task<string> LastWordsAsync() => Task.FromResult("");

        protected override void Kill() { }
    }
}
