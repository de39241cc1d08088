using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace MalariaNotebooks.Tests;

/// <summary>What libSBML reads from an exported file.</summary>
internal sealed record SbmlReading(
    string[] Problems,
    string[] UnitWarnings,
    Dictionary<string, double> Initial,
    double[] Rates,
    Dictionary<string, double> Slopes,
    Dictionary<string, double> Values,
    SbmlFiring[] Firings
);

internal sealed record SbmlFiring(double Time, double[] Sizes);

/// <summary>Runs read_sbml.py under a Python that has libSBML.</summary>
internal static class LibSbml
{
    // Debian's packages serve only its own Python, which the PATH may hide.
    private static readonly Lazy<string?> Python = new(() =>
        Array.Find(["/usr/bin/python3", "python3", "python"], HasLibSbml)
    );

    /// <param name="set">Parameters to change after reading, as a user of another simulator would.</param>
    /// <param name="days">How long to run the events for.</param>
    public static SbmlReading Read(string sbml, State state, double days = 0, Dictionary<string, double>? set = null)
    {
        const string Missing = "No Python has libSBML: pip install python-libsbml, or Debian's python3-sbml5.";
        Assert.True(Python.Value is not null || Environment.GetEnvironmentVariable("CI") != "true", Missing);
        Skip.If(Python.Value is null, Missing);

        var request = JsonSerializer.Serialize(
            new
            {
                sbml,
                time = state.Time,
                state = state.ToDictionary(),
                set = set ?? [],
                days,
            }
        );
        var (exitCode, output, error) = Run(
            Python.Value,
            [Path.Combine(AppContext.BaseDirectory, "Export", "read_sbml.py")],
            request
        );
        Assert.True(exitCode == 0, error);
        return JsonSerializer.Deserialize<SbmlReading>(output, JsonSerializerOptions.Web)!;
    }

    private static bool HasLibSbml(string python)
    {
        try
        {
            return Run(python, ["-c", "import libsbml"], "").ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    private static (int ExitCode, string Output, string Error) Run(string program, string[] arguments, string input)
    {
        using var python = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var error = python.StandardError.ReadToEndAsync();
        python.StandardInput.Write(input);
        python.StandardInput.Close();
        var output = python.StandardOutput.ReadToEnd();
        python.WaitForExit();
        return (python.ExitCode, output, error.Result);
    }
}
