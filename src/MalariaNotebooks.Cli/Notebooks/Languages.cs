namespace MalariaNotebooks.Cli.Notebooks;

/// <summary>The languages that a cell of Polyglot Notebooks can be in.</summary>
internal static class Languages
{
    public const string CSharp = "C#";
    public const string Markdown = "Markdown";
    public const string Html = "HTML";

    /// <summary>The language that a line such as <c>#!fsharp</c> names; null if it names none.</summary>
    public static string? Named(string kernel) =>
        kernel.ToLowerInvariant() switch
        {
            "csharp" or "c#" => CSharp,
            "markdown" or "md" => Markdown,
            "html" => Html,
            "fsharp" or "f#" => "F#",
            "pwsh" or "powershell" => "PowerShell",
            "javascript" or "js" => "JavaScript",
            "mermaid" => "Mermaid",
            "python" => "Python",
            "r" => "R",
            "sql" => "SQL",
            "kql" => "KQL",
            "http" => "HTTP",
            "value" => "raw text for other languages to share",
            _ => null,
        };
}
