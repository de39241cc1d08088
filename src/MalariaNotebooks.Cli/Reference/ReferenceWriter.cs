using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Interactive;
using Microsoft.CodeAnalysis;
using static MalariaNotebooks.Cli.Pages.Fragments;

namespace MalariaNotebooks.Cli.Reference;

/// <summary>Writes an entry for each public type and member.</summary>
internal sealed class ReferenceWriter
{
    private readonly PublicApi api;
    private readonly Documentation comments;
    private readonly TypeWords words;

    public ReferenceWriter(PublicApi api)
    {
        this.api = api;
        comments = new(api.Compilation, Link);
        words = new(Link);
    }

    public IEnumerable<ReferenceEntry> Entries() =>
        api.Types.SelectMany(type => PublicApi.Members(type).Select(Entry).Prepend(Entry(type)));

    private ReferenceEntry Entry(INamedTypeSymbol type)
    {
        var (page, anchor) = api.Address(type)!.Value;
        var members = PublicApi.Members(type).Select(group => Link(group.First(), Html.Escape(ShortName(group))));
        var extensions = api.Extensions(type).Select(method => Link(method, method.Name));
        var parent = type.BaseType is { } known && api.Address(known) is not null ? known : null;
        var items = type.AllInterfaces.Select(TypeWords.Item).FirstOrDefault(item => item is not null);
        var html =
            Description(type)
            + (parent is null ? "" : $"<p>It is also {words.One(parent)}, and has all that one has.</p>")
            + (items is null || items.Name == "KeyValuePair" ? "" : $"<p>It is a list of {words.Many(items)}.</p>")
            + Index("Here", [.. members])
            + Index("Elsewhere", [.. extensions]);
        return new(page, anchor, Usage.TypeName(type), IsType: true, html, Summary: comments.Text(type, "summary"));
    }

    private ReferenceEntry Entry(IGrouping<string, ISymbol> overloads)
    {
        var first = overloads.First();
        var (page, anchor) = api.Address(first)!.Value;
        var summaries = overloads.Select(member => comments.Text(member, "summary")).Distinct();
        var arguments = overloads.SelectMany(Usage.Arguments).Select(argument => argument.Name).Distinct().ToList();
        return new(
            page,
            anchor,
            overloads.Key,
            IsType: false,
            Each(overloads, Overload),
            string.Join(' ', summaries) + If(arguments.Count > 0, $" Takes {string.Join(", ", arguments)}.")
        );
    }

    private string Overload(ISymbol member) =>
        "<div class=\"api-use\">"
        + If(
            Usage.Call(member) != Usage.Name(member),
            $"<pre><code>{CodeHighlighter.ToHtml(Usage.Call(member))}</code></pre>"
        )
        + Description(member)
        + Facts([.. Usage.Arguments(member).Select(Argument), .. Result(member), .. Failures(member)])
        + If(
            member.ContainingType.TypeKind != TypeKind.Enum,
            "<details><summary>In C#</summary>"
                + $"<code>{CodeHighlighter.ToHtml(Usage.Declaration(member))}</code></details>"
        )
        + "</div>";

    private string Description(ISymbol symbol) =>
        string.Concat(
            from kind in (string[])["summary", "remarks", "example"]
            let text = comments.Text(symbol, kind)
            where text != ""
            select $"<div class=\"api-text\">{text}</div>"
        );

    private (string Term, string Meaning) Argument(IParameterSymbol argument)
    {
        var member = argument.ContainingSymbol;
        var kind =
            argument.IsParams && TypeWords.Item(argument.Type) is { } item
                ? $"any number of {words.Many(item)}"
                : words.One(argument.Type);
        if (argument.IsOptional)
        {
            kind += Usage.Default(argument) is { } value
                ? $"; <code>{Html.Escape(value)}</code> if left out"
                : "; optional";
        }
        var meaning = comments.Text(member, "param", argument.Name);
        return ($"<code>{argument.Name}</code>", $"<span class=\"api-kind\">{Capitalised(kind)}.</span> {meaning}");
    }

    private IEnumerable<(string Term, string Meaning)> Result(ISymbol member)
    {
        var type = member switch
        {
            IMethodSymbol { ReturnsVoid: false } method => method.ReturnType,
            IPropertySymbol property => property.Type,
            IFieldSymbol { ContainingType.TypeKind: not TypeKind.Enum } field => field.Type,
            _ => null,
        };
        if (type is null)
            yield break;
        var kind = words.One(type) + If(type.NullableAnnotation == NullableAnnotation.Annotated, ", or null");
        var meaning = comments.Text(member, "returns") + comments.Text(member, "value");
        yield return ("Gives", $"<span class=\"api-kind\">{Capitalised(kind)}.</span> {meaning}");
    }

    private IEnumerable<(string Term, string Meaning)> Failures(ISymbol member) =>
        comments
            .Parts(member, "exception")
            .Select(failure => ("Fails if", $"{comments.ToHtml(failure)} ({comments.Citation(failure)})"));

    // All the pages lie in one folder.
    private string Link(ISymbol symbol, string html) =>
        api.Address(symbol) is var (page, anchor) ? $"<a href=\"{Path.GetFileName(page)}#{anchor}\">{html}</a>" : html;

    private static string Facts(List<(string Term, string Meaning)> facts) =>
        If(facts.Count > 0, $"<dl>{Each(facts, fact => $"<dt>{fact.Term}</dt><dd>{fact.Meaning}</dd>")}</dl>");

    private static string Index(string label, List<string> links) =>
        If(links.Count > 0, $"<p class=\"api-index\"><b>{label}:</b> {string.Join(" · ", links)}</p>");

    private static string ShortName(IGrouping<string, ISymbol> overloads) =>
        overloads.First() is { CanBeReferencedByName: true } member and not IMethodSymbol { IsExtensionMethod: true }
            ? member.Name
            : overloads.Key;

    /// <summary>Raises the first letter, which may stand inside a link.</summary>
    private static string Capitalised(string html)
    {
        var first = html[0] == '<' ? html.IndexOf('>') + 1 : 0;
        return $"{html[..first]}{char.ToUpperInvariant(html[first])}{html[(first + 1)..]}";
    }
}
