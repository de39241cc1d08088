using System.Diagnostics.CodeAnalysis;

namespace MalariaNotebooks.Cli.Tests.Support;

/// <summary>Programs that some tests need besides the .NET SDK. Without one a test skips, but in CI it fails.</summary>
internal static class Outside
{
    public static string Chromium => Require(Figures.Chromium.Find(), "Chromium, Chrome or Edge");

    public static string Git => Require(ExternalProgram.Find("git"), "git");

    public static string JupyterNotebook => Require(ExternalProgram.Find("jupyter-notebook"), "Jupyter Notebook");

    /// <summary>A Python that has the module. Debian's packages serve only its own, which the PATH may hide.</summary>
    public static async Task<string> PythonWithAsync(string module)
    {
        string?[] candidates = ["/usr/bin/python3", ExternalProgram.Find("python3"), ExternalProgram.Find("python")];
        foreach (var python in candidates.Where(File.Exists).OfType<string>())
        {
            if (await ExternalProgram.RunAsync(new(python, ["-c", $"import {module}"])) is { ExitCode: 0 })
                return python;
        }
        return Require(null, $"Python with {module}");
    }

    public static string Require([NotNull] string? path, string name)
    {
        Assert.False(path is null && Environment.GetEnvironmentVariable("CI") == "true", $"CI needs {name}.");
        return path ?? throw new SkipException($"This test needs {name}, which was not found.");
    }
}
