using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace MalariaNotebooks.Cli.Tests.ModelCommands;

/// <summary>The library under the runtime setting that a plain <c>dotnet run script.cs</c> gets.</summary>
public class NoGeneratedCodeTests
{
    [Fact]
    public async Task An_ensemble_is_still_solved()
    {
        using var scratch = new Scratch();
        var settings = JsonNode.Parse(
            await File.ReadAllTextAsync(Path.ChangeExtension(Installation.Tool, "runtimeconfig.json"))
        )!;
        settings["runtimeOptions"]!["configProperties"]![
            "System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported"
        ] = false;
        var config = Path.Combine(scratch.Root, "script.runtimeconfig.json");
        var samples = Path.Combine(scratch.Root, "samples.csv");
        await File.WriteAllTextAsync(config, settings.ToJsonString());
        await File.WriteAllTextAsync(samples, "eta\n0.2\n");

        string[] arguments =
        [
            "exec",
            "--runtimeconfig",
            config,
            Installation.Tool,
            "sweep",
            "symbiont",
            "--samples",
            samples,
            "--until",
            "30",
        ];
        var result = await new ProcessStartInfo(Installation.Dotnet, arguments).RunAsync().Succeeds();

        var infected = double.Parse(result.Output.Split(',')[^1], CultureInfo.InvariantCulture);
        Assert.Equal(Symbiont.Model.With("eta", 0.2).StateAfter(30)["I_h"], infected, 1e-6);
    }
}
