using System.Text.RegularExpressions;

namespace MalariaNotebooks.Interactive.Tests;

public class MathsTests
{
    [Theory]
    [InlineData(@"x = -a + \frac{b - c}{d} - e^{-f}", @"x = -a |{}+ \frac{b - c}{d} |{}- e^{-f}")]
    [InlineData(@"\left(a + b\right) + (c - d)", @"\left(a + b\right) |{}+ (c - d)")]
    [InlineData(@"\displaystyle a + b", @"\displaystyle a |\displaystyle {}+ b")]
    [InlineData(@"\color{red} a + b", @"\color{red} a + b")]
    [InlineData(@"\begin{cases} a + b \\ c \end{cases} + d", @"\begin{cases} a + b \\ c \end{cases} |{}+ d")]
    public void A_formula_breaks_only_between_its_terms(string latex, string pieces) =>
        Assert.Equal(pieces, string.Join('|', LatexBreaks.Pieces(latex, _ => 0)));

    [Fact]
    public void A_term_too_wide_for_a_phone_breaks_inside_its_brackets() =>
        Assert.Equal(
            ["L(aaaaaaaaa ", "{}+ bbbbbbbbb)"],
            LatexBreaks.Pieces(@"L\left(aaaaaaaaa + bbbbbbbbb\right)", piece => piece.Length)
        );

    [Fact]
    public void Aligned_rows_are_laid_out_by_the_page()
    {
        Assert.Equal(
            [(" a ", "{}= b "), (" c ", "{}= d ")],
            LatexBreaks.Rows(@"\begin{aligned} a &= b \\[4pt] c &= d \end{aligned}")
        );
        Assert.Null(LatexBreaks.Rows(@"\begin{aligned} a &= b & c &= d \end{aligned}"));
    }

    // Widths from TeX's metrics for Computer Modern: digits are half an em, and + and = are 0.778 em.
    [Theory]
    [InlineData("1+2", 1.778 + 8.0 / 18)]
    [InlineData("-1", 1.278)]
    [InlineData("1=-2", 2.556 + 10.0 / 18)]
    [InlineData(@"\frac{12}{3}", 1.24)]
    [InlineData("1^{2+3}", 0.55 + 0.7 * 1.778)]
    public void Formulas_are_spaced_as_TeX_spaces_them(string latex, double width) =>
        Assert.Equal(width, MathSvg.Typeset(latex, display: true, out _)!.Width, 0.002);

    [Fact]
    public void Every_listed_sign_is_in_the_fonts() =>
        Assert.DoesNotContain(MathSymbols.Characters, sign =>
            MathFonts.All.Keys.All(font => FontMetrics.Of(font, sign) is null)
        );

    [Theory]
    [InlineData(@"\newcommand{\Ro}{\mathcal{R}_0} \Ro > 1", @"\mathcal{R}_0 > 1")]
    [InlineData(@"\newcommand\dd[2][t]{\frac{d#2}{d#1}} \dd{S} + \dd[a] I", @"\frac{dS}{dt} + \frac{dI}{da}")]
    [InlineData(@"\def\sq#1{#1^2} \sq\beta x", @"\beta^2 x")]
    [InlineData(@"\def\rate{\beta}\def\of#1{#1x}\of\rate", @"\beta x")]
    [InlineData(@"\def\pair(#1,#2){#2 - #1} \pair(a,bc)", "bc - a")]
    [InlineData(@"\let\old\phi \renewcommand{\phi}{\varphi} \old + \phi", @"\phi + \varphi")]
    [InlineData(@"\providecommand{\beta}{b} \beta", @"\beta")]
    [InlineData(@"\DeclareMathOperator{\tr}{tr} \tr J", @"\operatorname{tr} J")]
    [InlineData(@"\def\red#1{\textcolor{#1a2b3c}{#1}} \red x", @"\textcolor{#1a2b3c}{x}")]
    [InlineData(@"\def\f#1{#1ab} \f x", "xab")]
    [InlineData(@"\text{if \(x\)}", @"\text{if $x$}")]
    [InlineData(@"a \kern 1em b \mkern-3mu c", @"a \quad b \! c")]
    [InlineData(@"\genfrac(){0pt}{}{n}{k}", @"\binom{n}{k}")]
    [InlineData(@"{\scriptsize x}", @"{\scriptstyle x}")]
    [InlineData(@"\set{x \in \Bbb R}", @"\{\, x \in \mathbb{R} \,\}")]
    [InlineData(@"\ce{S + I ->[\beta] 2I}", @"\mathrm{S} + \mathrm{I} \xrightarrow[{}]{\beta} 2\mathrm{I}")]
    [InlineData(@"\ce{H2O <=> H+ + OH-}", @"{\mathrm{H}}_2\mathrm{O} \xrightleftharpoons{} {\rm H}^+ + {\rm OH}^-")]
    [InlineData(
        @"\begin{CD} S @>{x > 1}>b> I \\ @. @| \end{CD}",
        @"\begin{array}{c} S & \xrightarrow[b]{\quad {x > 1}\quad} & I \\ && \Big\Vert \end{array}"
    )]
    public void A_command_is_drawn_as_what_it_stands_for(string latex, string meaning) =>
        Assert.Equal(MathSvg.Typeset(meaning, true, out _) ?? new("", 0, 0, 0), MathSvg.Typeset(latex, true, out _));

    [Fact]
    public void A_definition_reaches_every_line_of_a_long_formula()
    {
        var html = MathSvg.Render(@"\def\x{aaaaaaaaaaaa} \x + \x + \x", display: true);
        Assert.Equal(3, html.Split("<svg").Length - 1);
    }

    [Theory]
    [InlineData("so ($x$).", "so [(■).]")]
    [InlineData("$x$, $y$ and $z$!", "[■,] ■ and [■!]")]
    [InlineData("$aaaaaaaaaaaa + bbbbbbbbbbbb + cccccccccccc$.", "[■]■[■.]")]
    public void Punctuation_stays_on_the_line_of_its_formula(string text, string lines)
    {
        var html = Regex.Replace(Markup.ToHtml(text), "<span class=\"math\".*?</span>", "■");
        Assert.Equal(lines, html.Replace("<span class=\"math-joined\">", "[").Replace("</span>", "]"));
    }

    [Theory]
    [InlineData(@"\def\a{\a\a} \a", "without end")]
    [InlineData(@"\newcommand{x}{y}", "needs a name")]
    [InlineData(@"\newcommand{\f}[2]{#1} \f{x}", @"\f lacks an argument")]
    [InlineData(@"\alpha + \betta", @"\betta")]
    [InlineData(@"\begin{pmatrx} 1 \end{pmatrx}", "pmatrx")]
    [InlineData(@"\left( a", @"\right")]
    [InlineData("a_1_2", "twice")]
    public void A_mistake_is_named(string latex, string named)
    {
        Assert.Null(MathSvg.Typeset(latex, display: true, out var error));
        Assert.Contains(named, error);
    }

    [Fact]
    public void Any_text_is_typeset_or_refused()
    {
        var tokens = """
            { } { } ^ _ ' & \\ \ $ % [ ] ( . x 1 - \frac \sqrt \left \right \middle \big \text \tag \over \color \not
            \hat \sum \limits \begin{array} \end{array} \begin{aligned} \end{aligned} \hline \underbrace \hspace 😀
            \def \let \newcommand \a \a #1 \kern \large \atop \genfrac \rule \set
            """.Split();
        var random = new Random(1);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var latex = string.Join(' ', random.GetItems(tokens, random.Next(1, 8)));
            Assert.Matches("<svg|math-error", MathSvg.Render(latex, display: true));
        }
        Assert.Null(MathSvg.Typeset(new string('{', 50_000), display: true, out _));
    }

    [Fact]
    public void Wrong_latex_is_shown_as_typed_and_marked()
    {
        Assert.Contains("<svg", new Maths(@"\frac{a}{b}").ToHtml());
        Assert.Matches(@"math-error[^>]*>\\frac\{a</code>", new Maths(@"\frac{a").ToHtml());
    }
}
