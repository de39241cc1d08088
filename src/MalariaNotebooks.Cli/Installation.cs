using System.Runtime.InteropServices;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli;

/// <summary>Where this copy of the tool, and what it ships with, are on disk.</summary>
internal static class Installation
{
    public static string Folder => AppContext.BaseDirectory;

    /// <summary>Changes whenever the library, its display code or the tool is compiled from other source.</summary>
    public static string Key =>
        field ??= Fingerprint.Of(
            new[] { typeof(InputException), typeof(NotebookSetup), typeof(Installation) }.Select(type =>
                $"{type.Module.ModuleVersionId}"
            )
        );

    public static string Tool => typeof(Installation).Assembly.Location;

    /// <summary>The <c>dotnet</c> that is running this tool, whether or not it is on the PATH.</summary>
    public static string Dotnet =>
        Path.GetFullPath(
            Path.Combine(
                RuntimeEnvironment.GetRuntimeDirectory(),
                "..",
                "..",
                "..",
                OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"
            )
        );
}
