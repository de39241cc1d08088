namespace MalariaNotebooks.Interactive;

/// <summary>The program on whose page the outputs appear.</summary>
internal static class PageHost
{
    /// <summary>True under the <c>malaria</c> tool, whose pages load the scripts and styles themselves.</summary>
    public static bool IsOurs => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("MALARIA_HOST"));
}
