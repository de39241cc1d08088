using System.Diagnostics;
using System.Globalization;

namespace MalariaNotebooks.Cli.Tests.ModelCommands;

public sealed class SweepCommandTests : IDisposable
{
    private readonly string samples = Path.GetTempFileName();

    public void Dispose() => File.Delete(samples);

    [Fact]
    public async Task Rows_come_back_in_order_at_full_precision_whatever_the_threads()
    {
        var rates = Grid.Linear(0.2, 0.5, 1000);
        var table = "eta\n" + string.Join('\n', rates.Select(rate => rate.ToString("R", CultureInfo.InvariantCulture)));
        var one = await Sweep(table, "symbiont", "--threads", "1");
        Assert.Equal(0, one.Exit);
        Assert.Equal(one.Output, (await Sweep(table, "symbiont", "--threads", "5")).Output);
        Assert.StartsWith("eta,F_s,F_m,F_p,F_mp,M_s,M_m,I_h\n", one.Output, StringComparison.Ordinal);
        var expected = rates.Select(rate => Symbiont.Model.With("eta", rate)).StatesAfter(30);
        Assert.Equal(expected.Select(end => (double[])[end["eta"], .. end.Values]), Numbers(one.Output));
    }

    [Fact]
    public async Task Options_apply_to_every_row_and_a_column_overrides_them_with_a_note()
    {
        var (exit, output, error) = await Sweep(
            "LAMBDA_P;T\n500,5;7,5\n",
            "release",
            "--set",
            "beta=0.2",
            "--set",
            "T=3",
            "--initial",
            "I_h=7",
            "--rtol",
            "1e-11"
        );
        var expected = Release
            .Model.With(("Lambda_p", 500.5), ("T", 7.5), ("beta", 0.2))
            .StartingAt("I_h", 7)
            .StateAfter(30);
        Assert.Equal(0, exit);
        Assert.Contains("T is a column", error, StringComparison.Ordinal);
        Assert.All(expected.Values.Zip(Numbers(output).Single()[2..]), pair =>
            Assert.Equal(pair.First, pair.Second, 1e-4)
        );
    }

    [Theory]
    [InlineData("-1", 2, "eta = -1 is not allowed")]
    [InlineData("1e308", 1, "The solver stopped")]
    public async Task A_failed_row_is_named_and_left_empty_and_the_rest_go_on(
        string value,
        int expectedExit,
        string reason
    )
    {
        var (exit, output, error) = await Sweep($"eta\n0.3\n\n{value}\n0.3\n", "symbiont");
        var lines = output.Split('\n');
        Assert.Equal(expectedExit, exit);
        Assert.Contains($"row 4: {reason}", error, StringComparison.Ordinal);
        Assert.Contains("1 of 3 rows failed", error, StringComparison.Ordinal);
        Assert.EndsWith(",,,,,,,", lines[2], StringComparison.Ordinal);
        Assert.Equal(lines[1], lines[3]);
        Assert.DoesNotContain(",,", lines[3], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("etta\n0.3\n", "1", "Did you mean 'eta'")]
    [InlineData("eta,ETA\n0.3,0.4\n", "1", "two columns")]
    [InlineData("\"\",\"eta\"\n\"1\",0.3\n", "1", "row.names = FALSE")]
    [InlineData(",eta\n0,0.3\n1,0.4\n", "1", "index=False")]
    [InlineData(",eta,b\nfirst,0.3,0.1\n", "1", "has no heading")]
    [InlineData("I_h\n3\n", "1", "is a compartment")]
    [InlineData("eta,b\n0.3,0.1\n0.3,soon\n", "1", "row 3")]
    [InlineData("eta\n0.3\n", "0", "0 threads")]
    [InlineData("eta\n0.3\n", "all", "give a whole number")]
    public async Task Bad_input_is_refused_in_one_line_before_any_output(string table, string threads, string message)
    {
        var (exit, output, error) = await Sweep(table, "symbiont", "--threads", threads);
        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(message, Assert.Single(error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_interrupt_ends_the_sweep_on_a_whole_row()
    {
        await File.WriteAllLinesAsync(samples, ["eta", .. Enumerable.Repeat("0.3", 5000)]);
        using var stop = new CancellationTokenSource();
        await using var output = new InterruptingWriter(stop);
        var exit = await Program.RunAsync(
            ["sweep", "symbiont", "--samples", samples, "--until", "30", "--threads", "2"],
            output,
            TextWriter.Null,
            stop.Token
        );
        Assert.Equal(130, exit);
        Assert.InRange(Numbers(output.ToString()).Count, 1, 1000);
        Assert.EndsWith("\n", output.ToString(), StringComparison.Ordinal);
    }

    // The runtime fixes the width of a vector when it starts, so each setting needs a process of its own.
    [Theory]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("DOTNET_PreferredVectorBitWidth", "256")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    public async Task Other_vector_hardware_gives_the_same_answers(string setting, string value)
    {
        string[] options = ["release", "--set", "T=7", "--rtol", "1e-11"];
        var here = await Sweep("Lambda_p\n" + string.Join('\n', Enumerable.Range(0, 19).Select(k => 40 * k)), options);
        var start = new ProcessStartInfo(
            "dotnet",
            [typeof(Program).Assembly.Location, "sweep", "--samples", samples, "--until", "30", .. options]
        )
        {
            RedirectStandardOutput = true,
            Environment = { [setting] = value },
        };
        using var process = Process.Start(start)!;
        var there = Numbers(await process.StandardOutput.ReadToEndAsync());
        Assert.Equal(19, there.Count);
        Assert.All(Numbers(here.Output).SelectMany(row => row).Zip(there.SelectMany(row => row)), pair =>
            Assert.Equal(pair.First, pair.Second, 1e-9 * (1 + Math.Abs(pair.First)))
        );
    }

    private static List<double[]> Numbers(string csv) =>
        [
            .. csv.TrimEnd()
                .Split('\n')
                .Skip(1)
                .Select(line =>
                    Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))
                ),
        ];

    private async Task<(int Exit, string Output, string Error)> Sweep(string table, params string[] arguments)
    {
        await File.WriteAllTextAsync(samples, table);
        await using StringWriter output = new(CultureInfo.InvariantCulture);
        await using StringWriter error = new(CultureInfo.InvariantCulture);
        var exit = await Program.RunAsync(
            ["sweep", "--samples", samples, "--until", "30", .. arguments],
            output,
            error
        );
        return (exit, output.ToString(), error.ToString());
    }

    private sealed class InterruptingWriter(CancellationTokenSource stop) : StringWriter(CultureInfo.InvariantCulture)
    {
        public override void Flush() => stop.Cancel();
    }
}
