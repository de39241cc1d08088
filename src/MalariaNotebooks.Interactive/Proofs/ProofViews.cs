using MalariaNotebooks.Algebra;
using static MalariaNotebooks.Interactive.ProofHtml;

namespace MalariaNotebooks.Interactive;

/// <summary>How hypotheses, theorems and exact formulas appear under a cell.</summary>
internal static class ProofViews
{
    private const int LongestMatrixEntry = 40;

    public static IOutput? Of(object value) =>
        value switch
        {
            Step step => new StepCard(step),
            Hypotheses given => View(given, Given(given.Setting)),
            Theorem theorem => View(theorem, Stated(theorem)),
            ExactFormula formula => View(formula, Display(new Statement(formula.Written, Signs.Zero, formula.Value))),
            ExactJacobian jacobian => View(jacobian, Blocks(jacobian)),
            ReproductionFormula routes => View(routes, Routes(routes)),
            ExactBifurcation bifurcation => Sentence.Shown(bifurcation.ToString()),
            _ => null,
        };

    private static FixedOutput View(object value, string html) =>
        new($"<div class=\"mo {Html.NoMathJax}\">{html}</div>", $"{value}");

    private static string Given(Setting setting) =>
        $"<p>For {Scope(setting, [])}.</p>"
        + string.Concat(
            setting
                .Lets.Where(let => let.Formula.Nodes().Count < 200)
                .Select(let => Display(Equation(let.Name, let.Formula)))
        );

    private static string Stated(Theorem theorem) =>
        "<div class=\"mo mo-card mo-plain\"><p class=\"mo-statement\">"
        + $"{Html.Escape($"{char.ToUpperInvariant(theorem.Name[0])}{theorem.ToString()[1..]}")}</p>"
        + "<p>If:</p><ol>"
        + $"{string.Concat(theorem.Hypotheses.Select(hypothesis => $"<li>{Markup.ToHtml(hypothesis)}</li>"))}</ol>"
        + $"<p>Then: {Markup.ToHtml(theorem.Statement)}</p></div>";

    private static string Blocks(ExactJacobian jacobian)
    {
        var introduction =
            jacobian.Blocks.Count == 1
                ? "The Jacobian"
                : $"In the order {Markup.ToHtml(jacobian.ToString())} the Jacobian is block triangular, "
                    + "so its eigenvalues are those of these blocks";
        return $"<p>{introduction}, for {Scope(jacobian.Linearisation.Given.Setting, [])}"
            + $"{Markup.ToHtml(jacobian.Linearisation.Proviso)}:</p>"
            + string.Concat(jacobian.Blocks.Select(block => Block(jacobian, block)));
    }

    /// <summary>An entry too long for the matrix is written under it.</summary>
    private static string Block(ExactJacobian jacobian, IReadOnlyList<string> block)
    {
        var apart = new List<Statement>();
        string Cell(int i, int j)
        {
            var entry = jacobian.Entry(block[i], block[j]);
            if (block.Count == 1 || entry.ToString().Length <= LongestMatrixEntry)
                return TermLatex.Of(entry);
            apart.Add(Equation($"J_{i + 1}_{j + 1}", entry));
            return TermLatex.Of(apart[^1].Sides[0]);
        }
        var rows = string.Join(@" \\ ", block.Select((_, i) => string.Join(" & ", block.Select((_, j) => Cell(i, j)))));
        var name = $"J[{string.Join(", ", block.Select(Symbols.ToLatex))}]";
        return Display(block.Count == 1 ? $"{name} = {rows}" : $@"{name} = \begin{{pmatrix}} {rows} \end{{pmatrix}}")
            + string.Concat(apart.Select(Display));
    }

    private static string Routes(ReproductionFormula formula)
    {
        var routes = formula.Cycles.SelectMany(legs => legs).SelectMany(leg => leg).ToList();
        Term Name(ReproductionFormula.Route route) => Term.Symbol($"K_{routes.IndexOf(route) + 1}");
        var total = Term.Sum(
            formula.Cycles.Select(legs => Term.Product(legs.Select(leg => Term.Sum(leg.Select(Name)))))
        );
        return Display($"R_0{(formula.IsSquared ? "^2" : "")} = {TermLatex.Of(total)}")
            + string.Concat(
                routes.Select(route =>
                    $"<p>A new case in {Inline(string.Join(@" \to ", route.Path.Select(Symbols.ToLatex)))} causes "
                    + $"this many new cases in {Inline(Symbols.ToLatex(route.Infects))}:</p>"
                    + Display(new Statement(Name(route), Signs.Zero, formula.Shown(route)))
                )
            );
    }
}
