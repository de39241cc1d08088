using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Workspaces;
using MalariaNotebooks.Interactive;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Helpers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace MalariaNotebooks.Cli.Pages;

/// <summary>
/// Markdown as HTML, with its maths typeset, its links pointed at the book's pages and any script removed.
/// </summary>
/// <param name="file">The file that holds the Markdown, from the top of the workspace.</param>
internal sealed partial class Prose(Workspace workspace, string file)
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoLinks()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .UseEmphasisExtras(Markdig.Extensions.EmphasisExtras.EmphasisExtraOptions.Strikethrough)
        .Build();

    private static readonly MarkdownPipeline TitlePipeline = new MarkdownPipelineBuilder().DisableHtml().Build();

    public string ToHtml(string markdown, JsonNode? attachments = null) => WithMaths(markdown, (text, formulas) =>
        {
            var document = Markdown.Parse(text, Pipeline);
            var links = new Links(workspace, file);
            foreach (var link in document.Descendants<LinkInline>().ToList())
            {
                link.Url = link.IsImage ? links.Picture(link.Url ?? "", attachments) : links.Target(link.Url ?? "");
                if (link.Url is null)
                    link.ReplaceBy(new ContainerInline());
            }
            foreach (var link in document.Descendants<AutolinkInline>().Where(link => !link.IsEmail))
                link.Url = links.Target(link.Url) ?? "";
            var hasHtml = document.Descendants().Any(node => node is HtmlBlock or HtmlInline);
            foreach (var quote in document.Descendants<QuoteBlock>().Where(BeginsInBold))
                quote.GetAttributes().AddClass("box");
            foreach (var heading in document.Descendants<HeadingBlock>().ToList())
                AddAnchors(heading, formulas);
            var html = document.ToHtml(Pipeline);
            if (hasHtml)
            {
                html = PictureSource().Replace(html, url => links.Picture(url.Value, attachments) ?? "");
                html = SafeHtml.Of(html);
            }
            return CSharpBlock().Replace(html, code => CodeHighlighter.ToHtml(WebUtility.HtmlDecode(code.Value)));
        });

    /// <summary>
    /// HTML to take the words from, and never to show: it has the page's anchors, but is not made safe or typeset.
    /// </summary>
    /// <param name="say">Turns a formula's LaTeX into text.</param>
    public static string Outline(string markdown, Func<string, string> say)
    {
        var text = WithoutMaths(markdown, out var formulas);
        var document = Markdown.Parse(text, Pipeline);
        foreach (var heading in document.Descendants<HeadingBlock>().ToList())
            AddAnchors(heading, formulas);
        return Slots(document.ToHtml(Pipeline), formulas, formula => Html.Escape(say(formula.Latex)));
    }

    /// <summary>A heading or a blurb, fit to stand inside a link.</summary>
    public static string Inline(string markdown) =>
        markdown.Any("$*_`\\[".Contains)
            ? WithMaths(markdown, (text, _) =>
                NotInline().Replace(Markdown.ToHtml("# " + text, TitlePipeline), "").Trim()
            )
            : Html.Escape(markdown);

    private static bool BeginsInBold(QuoteBlock quote) =>
        quote
            is [ParagraphBlock { Inline.FirstChild: EmphasisInline { DelimiterCount: 2, DelimiterChar: not '~' } }, ..];

    /// <summary>
    /// A heading answers both to GitHub's form of link, #next-generation, and to Jupyter's, #Next-generation.
    /// </summary>
    private static void AddAnchors(HeadingBlock heading, List<(string Latex, bool Display)> formulas)
    {
        var words = heading
            .Inline!.Descendants()
            .Select(node => (node as CodeInline)?.Content ?? (node as LiteralInline)?.ToString());
        var text = Slots(string.Concat(words), formulas, formula => $"${formula.Latex}$").Trim();
        if (heading.Inline!.Descendants<LiteralInline>().Any(literal => literal.ToString().Contains('\uE000')))
            heading.GetAttributes().Id = LinkHelper.UrilizeAsGfm(text);
        if (text.Replace(' ', '-') is var inJupyter && inJupyter != heading.GetAttributes().Id)
            heading.Inline!.AppendChild(new HtmlInline($"<span id=\"{Html.Escape(inJupyter)}\"></span>"));
    }

    // As in Jupyter, maths is lifted out first, so that its underscores, stars and bars mean nothing to Markdown.
    private static string WithoutMaths(string source, out List<(string Latex, bool Display)> formulas)
    {
        var found = formulas = [];
        source = source.Replace("\uE000", "");
        return CodeOrMaths()
            .Replace(source, match =>
            {
                if (!match.Groups["latex"].Success)
                    return match.Value;
                found.Add((Unquoted(match, source), match.Value.StartsWith("$$", StringComparison.Ordinal)));
                return $"\uE000{found.Count - 1}\uE001";
            });
    }

    private static string WithMaths(string source, Func<string, List<(string Latex, bool Display)>, string> render)
    {
        var html = render(WithoutMaths(source, out var formulas), formulas);
        return MathSvg.JoinPunctuation(
            Slots(html, formulas, formula => MathSvg.Render(formula.Latex, formula.Display))
        );
    }

    private static string Slots<T>(string html, List<T> formulas, Func<T, string> render) =>
        TagOrSlot()
            .Replace(html, match =>
                int.TryParse(match.Groups["slot"].ValueSpan, out var slot) && slot < formulas.Count
                    ? render(formulas[slot])
                    : match.Value
            );

    /// <summary>
    /// A formula's LaTeX, without the marks that begin its later lines when it stands in a quotation.
    /// </summary>
    private static string Unquoted(Match formula, string source)
    {
        var line = source.AsSpan(0, formula.Index);
        line = line[(line.LastIndexOf('\n') + 1)..];
        var depth = line[..^line.TrimStart("> \t").Length].Count('>');
        var latex = formula.Groups["latex"].Value;
        for (var level = 0; level < depth; level++)
            latex = QuoteMark().Replace(latex, "\n");
        return latex;
    }

    [GeneratedRegex(
        """
            (?<ticks>`+)(?!`)[\s\S]*?(?<!`)\k<ticks>(?!`) | \\[\s\S]
            | \$\$(?<latex>[\s\S]+?)\$\$
            | \$(?!\s)(?<latex>(?:\\.|[^$\\\n]|\n(?!\s*\n))+?)(?<!\s)\$(?!\d)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CodeOrMaths();

    [GeneratedRegex("<[^>]*>|\uE000(?<slot>[0-9]+)\uE001")]
    private static partial Regex TagOrSlot();

    [GeneratedRegex("""(?<=<code class="language-(?:csharp|cs)">)[^<]*""")]
    private static partial Regex CSharpBlock();

    [GeneratedRegex(@"\n[ \t]*>")]
    private static partial Regex QuoteMark();

    [GeneratedRegex("""(?<=<img\b[^<>]*?\ssrc=["'])[^"'<>]+""")]
    private static partial Regex PictureSource();

    [GeneratedRegex("</?(?:h1|a|img)\\b[^>]*>")]
    private static partial Regex NotInline();
}
