using System.Text.RegularExpressions;

namespace MalariaNotebooks.Cli;

/// <summary>A workspace or a book is passed between systems, so its names must suit them all.</summary>
internal static partial class FileNames
{
    private const string Forbidden = "<>:\"/\\|?*";

    /// <summary>Why some system would refuse this name of one file or folder; null if none would.</summary>
    public static string? Objection(string name)
    {
        if (name.Any(char.IsControl))
            return "A file's name cannot hold a line break or a tab.";
        if (name.FirstOrDefault(Forbidden.Contains) is not '\0' and var character)
            return $"Windows allows no {character} in a name, as in '{name}'. Leave it out.";
        if (name is [.., '.' or ' '])
            return $"Windows drops the dot or space that ends '{name}'. Leave it out.";
        return IsDevice(name) ? $"Windows keeps the name '{name}' for a device. Choose another." : null;
    }

    /// <summary>Whether Windows takes the name for a device, as it does <c>aux</c> and even <c>aux.csv</c>.</summary>
    public static bool IsDevice(string name) => Device().IsMatch(name);

    /// <summary>What Explorer, Finder and Office leave in a folder unasked.</summary>
    public static bool IsLitter(string name) =>
        name.ToLowerInvariant() is ".ds_store" or "desktop.ini" or "thumbs.db" or ['~', '$', ..];

    /// <summary>The same for all the names that Windows or macOS would take for one file.</summary>
    public static string Folded(string name) => name.Normalize().ToUpperInvariant();

    [GeneratedRegex(@"^(?:CON|PRN|AUX|NUL|COM[0-9¹²³]|LPT[0-9¹²³]) *(?:\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Device();
}
