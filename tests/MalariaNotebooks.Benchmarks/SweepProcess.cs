using System.Diagnostics;

namespace MalariaNotebooks.Benchmarks;

/// <summary><c>malaria sweep</c> as a whole process on one thread, on the workload repeated.</summary>
internal sealed class SweepProcess
{
    private readonly string samples;
    private readonly int rows;

    public SweepProcess(Workload workload, int rows, string folder)
    {
        this.rows = rows;
        samples = Path.Combine(folder, "samples.csv");
        var lines = Array.ConvertAll(workload.Rows, Workload.Line);
        var repeated = Enumerable.Range(0, rows).Select(row => lines[row % lines.Length]);
        File.WriteAllLines(samples, repeated.Prepend(workload.Header));
    }

    public long PeakBytes { get; private set; }

    /// <param name="isNarrowed">Whether to keep the runtime from using AVX-512's eight lanes.</param>
    public double Seconds(bool isNarrowed)
    {
        var tool = (string)AppContext.GetData("MalariaTool")!;
        string[] solving =
        [
            "--until",
            $"{Workload.Days}",
            "--rtol",
            $"{Workload.Tolerance}",
            "--atol",
            $"{Workload.Tolerance}",
        ];
        string[] arguments = [tool, "sweep", "asymptomatic", "--samples", samples, "--threads", "1", .. solving];
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (isNarrowed)
            start.Environment["DOTNET_PreferredVectorBitWidth"] = "256";
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var messages = process.StandardError.ReadToEndAsync();
        var lines = CountLines(process);
        process.WaitForExit();
        return process.ExitCode == 0 && lines == rows + 1
            ? clock.Elapsed.TotalSeconds
            : throw new ComputationException($"The sweep wrote {lines} lines for {rows} rows. {messages.Result}");
    }

    private int CountLines(Process process)
    {
        var buffer = new byte[1 << 16];
        var lines = 0;
        var isMeasured = false;
        while (process.StandardOutput.BaseStream.Read(buffer) is > 0 and var length)
        {
            lines += buffer.AsSpan(0, length).Count((byte)'\n');

            // The peak cannot be read once the process has gone.
            if (!isMeasured && lines > 0.95 * rows)
            {
                process.Refresh();
                PeakBytes = process.PeakWorkingSet64;
                isMeasured = true;
            }
        }
        return lines;
    }
}
