using System.Text.RegularExpressions;
using System.Xml.Linq;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Interactive;
using Microsoft.CodeAnalysis;

namespace MalariaNotebooks.Cli.Reference;

/// <summary>The comments that the compiler wrote to an XML file beside each assembly, as HTML.</summary>
/// <param name="link">Links some HTML to a symbol's entry, if it has one.</param>
internal sealed partial class Documentation(Compilation compilation, Func<ISymbol, string, string> link)
{
    private const int DeepestInheritance = 5;

    private readonly ILookup<string?, XElement> comments = PublicApi
        .Assemblies.Select(assembly => Path.ChangeExtension(assembly.Location, ".xml"))
        .SelectMany(file =>
            XElement.Parse(File.ReadAllText(file), LoadOptions.PreserveWhitespace).Descendants("member")
        )
        .ToLookup(member => member.Attribute("name")?.Value);

    /// <summary>A symbol's elements of one kind, such as <c>summary</c>, its own before any that it inherits.</summary>
    public IEnumerable<XElement> Parts(ISymbol symbol, string kind)
    {
        ISymbol? source = symbol;
        for (var depth = 0; depth < DeepestInheritance && source is not null; depth++)
        {
            var comment = comments[source.GetDocumentationCommentId()].FirstOrDefault();
            foreach (var part in comment?.Elements(kind) ?? [])
                yield return part;
            source = comment?.Element("inheritdoc") is { } inherited ? Cited(inherited) : null;
            source ??= depth == 0 ? Implemented(symbol) : null;
        }
    }

    /// <summary>The first such element as HTML; empty if there is none.</summary>
    public string Text(ISymbol symbol, string kind, string? name = null) =>
        Parts(symbol, kind).FirstOrDefault(part => part.Attribute("name")?.Value == name) is { } found
            ? ToHtml(found)
            : "";

    public string ToHtml(XElement part) => string.Concat(part.Nodes().Select(Node)).Trim();

    /// <summary>The name that an element's <c>cref</c> gives, linked where it can be.</summary>
    public string Citation(XElement element)
    {
        var symbol = Cited(element);
        var name = symbol is IMethodSymbol { MethodKind: MethodKind.Constructor }
            ? symbol.ContainingType.Name
            : symbol?.Name ?? LastName().Match(element.Attribute("cref")?.Value ?? "").Value;
        var html = $"<code>{Html.Escape(name)}</code>";
        return symbol is null ? html : link(symbol, html);
    }

    private static ISymbol? Implemented(ISymbol member) =>
        member
            .ContainingType?.AllInterfaces.SelectMany(contract => contract.GetMembers(member.Name))
            .FirstOrDefault(promised =>
                SymbolEqualityComparer.Default.Equals(
                    member.ContainingType.FindImplementationForInterfaceMember(promised),
                    member
                )
            );

    private ISymbol? Cited(XElement element) =>
        element.Attribute("cref")?.Value is { } id
            ? DocumentationCommentId.GetFirstSymbolForDeclarationId(id, compilation)
            : null;

    private string Node(XNode node) =>
        node switch
        {
            XText text => Html.Escape(Spaces().Replace(text.Value, " ")),
            XElement element => Element(element),
            _ => "",
        };

    private string Element(XElement element) =>
        element.Name.LocalName switch
        {
            "c" => $"<code>{ToHtml(element)}</code>",
            "code" => $"<pre><code>{CodeHighlighter.ToHtml(Unindented(element.Value))}</code></pre>",
            "paramref" or "typeparamref" => $"<code>{Html.Escape(element.Attribute("name")?.Value ?? "")}</code>",
            "see" when element.Attribute("langword") is { } word => $"<code>{Html.Escape(word.Value)}</code>",
            "see" or "seealso" when element.IsEmpty => Citation(element),
            "para" => $"<p>{ToHtml(element)}</p>",
            "list" => $"<ul>{string.Concat(element.Elements("item").Select(item => $"<li>{ToHtml(item)}</li>"))}</ul>",
            _ => ToHtml(element),
        };

    private static string Unindented(string code)
    {
        var lines = code.Split('\n').Where(line => line.Trim() != "").ToList();
        var indent = lines.Select(line => line.Length - line.TrimStart().Length).DefaultIfEmpty().Min();
        return string.Join('\n', lines.Select(line => line[indent..]));
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"\w+(?=[`(]|$)")]
    private static partial Regex LastName();
}
