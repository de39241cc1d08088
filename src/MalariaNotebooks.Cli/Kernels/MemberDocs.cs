using System.Net;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>A member's documentation as plain text, from the XML file beside its assembly.</summary>
internal sealed partial class MemberDocs
{
    private readonly string xml = "";

    /// <param name="findShipped">Gives the path of a file that came with the tool, or null.</param>
    public MemberDocs(ISymbol symbol, Func<string, string?> findShipped)
    {
        if (findShipped($"{symbol.ContainingAssembly?.Name}.xml") is not { } file)
            return;
        var declared = ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition;
        if (File.ReadAllText(file).Split($"<member name=\"{declared.GetDocumentationCommentId()}\">") is [_, var rest])
            xml = rest.Split("</member>", 2)[0];
    }

    public string Summary => Between("<summary>", "</summary>");

    public string Parameter(string name) => Between($"<param name=\"{name}\">", "</param>");

    private string Between(string opening, string closing)
    {
        var inner = xml.Split(opening, 2) is [_, var rest] ? rest.Split(closing, 2)[0] : "";
        var words = Tag().Replace(inner, "$1").Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        return WebUtility.HtmlDecode(string.Join(' ', words));
    }

    // A reference to a member or a parameter leaves its name behind.
    [GeneratedRegex("""<\w+ \w+="[^"(`]*?(\w+)(?:[(`][^"]*)?" ?/>|<[^>]*>""")]
    private static partial Regex Tag();
}
