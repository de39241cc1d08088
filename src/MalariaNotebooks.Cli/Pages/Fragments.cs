namespace MalariaNotebooks.Cli.Pages;

/// <summary>Small helpers for writing pages.</summary>
internal static class Fragments
{
    public static string Each<T>(IEnumerable<T> items, Func<T, string> render) =>
        string.Join('\n', items.Select(render));

    public static string If(bool condition, string html) => condition ? html : "";

    /// <summary>A link from one page to another, both given from the top of the book. It works from disk too.</summary>
    public static string Href(string from, string to) =>
        string.Concat(Enumerable.Repeat("../", from.Count(c => c == '/')))
        + string.Join('/', to.Split('/').Select(Uri.EscapeDataString));

    /// <summary>
    /// A script that leaves a value on its own element, for the page that loaded it. A page opened from disk may read
    /// no other kind of file.
    /// </summary>
    public static string ValueScript(string json) => $"document.currentScript.value = {json};\n";

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
