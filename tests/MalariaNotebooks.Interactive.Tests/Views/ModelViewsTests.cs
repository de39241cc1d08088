using System.Globalization;
using System.Text.RegularExpressions;
using static MalariaNotebooks.Interactive.Tests.Pages;

namespace MalariaNotebooks.Interactive.Tests;

public class ModelViewsTests
{
    [Theory]
    [InlineData("a - (b - c)", @"a - \left(b - c\right)")]
    [InlineData("(a + b) * c / d", @"\frac{\left(a + b\right)\,c}{d}")]
    [InlineData("(a * b)^2", @"\left(a\,b\right)^{2}")]
    [InlineData("a * 2", @"a \cdot 2")]
    [InlineData("a * -b", @"a\,\left(-b\right)")]
    [InlineData("exp(-(d_f * t_i))", @"e^{-d_{f}\,t_{i}}")]
    [InlineData("cos(2 * pi * t)", @"\cos\left(2\pi\,t\right)")]
    [InlineData("delayed(F_p, a + b)", @"F_{p}(t - \left(a + b\right))")]
    public void Typesetting_keeps_a_formulas_meaning(string formula, string latex) =>
        Assert.Equal(latex, ExprLatex.Of(formula));

    [Fact]
    public void A_plot_of_a_long_run_shows_a_brief_campaign()
    {
        var model = Symbiont.Model.Extend("With a campaign");
        model.Outflow("I_h", model.Campaign("mda", 1001, 1002) * "I_h");
        var run = model.Build().Simulate(3650);
        Assert.Equal(0, run["mda"].Max());
        Assert.Equal(1, run.Series("mda", "campaign").Ys.Max());
    }

    [Fact]
    public void Equations_and_diagram_follow_from_the_flows()
    {
        var model = new ModelBuilder("Vectors");
        var beta = model.Parameter("beta", 1);
        var gamma = model.Parameter("gamma", 1);
        var s = model.Compartment("S", 9);
        var i = model.Infected("I", 1);
        var v = model.Infected("V", 1);
        model.Infection(s, i, beta * s * v);
        model.Flow(i, s, gamma * i);
        model.Infection(null, v, beta * i);
        model.Outflow(v, v);
        Assert.Equal(
            [@"\gamma\,I - \beta\,S\,V", @"\beta\,S\,V - \gamma\,I", @"\beta\,I - V"],
            LatexBreaks.Rows(model.Build().Equations().ToText())!.Select(row => row.Right["{}=".Length..].Trim())
        );
        Assert.Equal(
            ["S>I", "I>S", ">V", "I~V", "V~I"],
            model
                .Build()
                .FlowDiagram(deaths: false)
                .Arrows.Select(arrow => $"{arrow.From}{(arrow.Dashed ? '~' : '>')}{arrow.To}")
        );
    }

    [Theory]
    [InlineData("symbiont")]
    [InlineData("release")]
    [InlineData("asymptomatic")]
    [InlineData("gonotrophic")]
    public void Each_papers_equations_are_typeset_in_pieces_that_fit_a_phone(string paper)
    {
        var model = Paper(paper);
        var html = Show.All(model.Equations(), model.Formulas()).ToHtml();
        Assert.DoesNotContain("math-error", html);
        Assert.Equal(model.Compartments.Count, Regex.Count(model.Equations().ToText(), @"\}\{dt\}"));
        var widest = Regex
            .Matches(html, "<svg width=\"([0-9.]+)em")
            .Max(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
        Assert.InRange(widest, 5, 24);
    }

    [Theory]
    [InlineData("I_h")]
    [InlineData("F_s", "F_m")]
    [InlineData("F_s", "F_m", "I_h")]
    public void A_plot_draws_each_formula(params string[] formulas)
    {
        var run = Symbiont.Model.Simulate(10);
        var traces = Chart(formulas is [var first, var second] ? run.Plot(first, second) : run.Plot(formulas))[
            "data"
        ]!.AsArray();
        Assert.Equal(formulas.Select(id => Symbiont.Model[id]), traces.Select(trace => Numbers(trace!["y"])[0]));
    }
}
