using System.Collections.Concurrent;
using System.Runtime.Intrinsics;

namespace MalariaNotebooks;

/// <summary>
/// An ensemble being solved: hands its members to the threads, and gathers their final states by row.
/// </summary>
internal sealed class EnsembleRun
{
    private const int ReportsPerRun = 1000;

    private readonly Model[] members;
    private readonly double[] sizes;
    private readonly int size;
    private readonly ConcurrentBag<MemberFailure> failures = [];
    private int taken;
    private int solvedAlone;

    /// <param name="members">At least one, all of one structure.</param>
    public EnsembleRun(Model[] members, double days, SolverOptions options)
    {
        this.members = members;
        Days = days;
        Options = options;
        size = members[0].Size;
        sizes = GC.AllocateUninitializedArray<double>(checked(members.Length * size));
    }

    /// <summary>How many members one vector holds.</summary>
    public static int Width => Vector512.IsHardwareAccelerated ? EightLanes.Count : NativeLanes.Count;

    public ModelStructure Structure => members[0].Structure;

    public double Days { get; }

    public SolverOptions Options { get; }

    /// <summary>How many members took the scalar path.</summary>
    public int SolvedAlone => solvedAlone;

    /// <summary>
    /// Solves every member. The calling thread is one of the workers, and the only one that reports progress.
    /// </summary>
    public Ensemble Solve(int threads, IProgress<double>? progress, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var reported = 0;
        var interval = Math.Max(1, members.Length / ReportsPerRun);
        Task[] helpers = [.. Enumerable.Range(1, threads - 1).Select(_ => Task.Run(Help, CancellationToken.None))];
        try
        {
            Work(progress is null ? null : Report, cancellation);
        }
        catch
        {
            stop.Cancel();
            throw;
        }
        finally
        {
            Task.WaitAll(helpers, CancellationToken.None);
        }
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(1);
        return new(members, sizes, Days, [.. failures.OrderBy(failure => failure.Row)]);

        void Help()
        {
            try
            {
                Work(null, stop.Token);
            }
            catch (OperationCanceledException)
            {
                // The calling thread raises it.
            }
        }

        void Report()
        {
            var started = Math.Min(Volatile.Read(ref taken), members.Length) - 1;
            if (started >= reported + interval)
                progress.Report((double)(reported = started) / members.Length);
        }
    }

    public bool TryTake(out int row, out Model model)
    {
        row = Interlocked.Increment(ref taken) - 1;
        model = members[Math.Min(row, members.Length - 1)];
        return row < members.Length;
    }

    public void Finish(int row, double[] state) => state.CopyTo(sizes, row * size);

    public void SolveAlone(int row)
    {
        Interlocked.Increment(ref solvedAlone);
        try
        {
            Finish(row, members[row].StateAfter(Days, Options).Sizes);
        }
        catch (Exception e) when (e is InputException or ComputationException)
        {
            failures.Add(new(row, e.Message));
        }
    }

    private void Work(Action? onProgress, CancellationToken cancellation)
    {
        // `dotnet run script.cs` forbids generated code by default, and the lanes need it. A browser interprets
        // them, more slowly than one member at a time. They do not locate switches.
        var hasLanes = CodeWriter.IsAvailable && !OperatingSystem.IsBrowser();
        if (hasLanes && Structure.Dynamics.Features is { Switches: [], FollowsState: false })
        {
            if (Vector512.IsHardwareAccelerated)
                LaneIntegrator<EightLanes>.Solve(this, onProgress, cancellation);
            else
                LaneIntegrator<NativeLanes>.Solve(this, onProgress, cancellation);
            return;
        }
        while (TryTake(out var row, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            SolveAlone(row);
            onProgress?.Invoke();
        }
    }
}
