using System.Runtime.InteropServices;

namespace MalariaNotebooks.Cli;

/// <summary>Where this copy of the tool, and what it ships with, are on disk.</summary>
internal static class Installation
{
    public static string Folder => AppContext.BaseDirectory;

    public static string Tool => typeof(Installation).Assembly.Location;

    /// <summary>The <c>dotnet</c> that is running this tool, whether or not it is on the PATH.</summary>
    public static string Dotnet => Path.GetFullPath(Path.Combine(
        RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
}
