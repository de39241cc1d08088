using static MalariaNotebooks.Interactive.Tests.Slips.Compiled;

namespace MalariaNotebooks.Interactive.Tests.Slips;

public class ExplanationTests
{
    [Theory]
    [InlineData("exp(-1)", "Write `Exp`, not `exp`")]
    [InlineData("sqrt(2) * pi", "Write `Sqrt`")]
    [InlineData("2 * pi", "Write `PI`")]
    [InlineData("model.simulate(365)", "Write `Simulate`")]
    [InlineData("model.Simulat(365)", "Did you mean `Simulate`?")]
    [InlineData("modle", "Did you mean `model`?")]
    [InlineData("model.reproduction_number()", "`ReproductionNumber`")]
    [InlineData("model.eta", "`model[\"eta\"]`")]
    [InlineData("model.With(beta_v, 0.2)", "put it in quotes: `\"beta_v\"`")]
    [InlineData("model.Simulate(days = 365)", "Write `days: 365`")]
    [InlineData("model.With(eta = 0.2)", "Write `With(\"eta\", 0.2)`")]
    [InlineData("model.With(eta: 0.2, b: 1)", "Write `With((\"eta\", 0.2), (\"b\", 1))`")]
    [InlineData("model.StartingAt(I_h = 5)", "Write `StartingAt(\"I_h\", 5)`")]
    [InlineData("""model.With(name: "eta", value: 0.2)""", "Choose from `parameter`")]
    [InlineData("""model.Sobol("I_h", days: 90, ("eta", 0.2, 0.5))""", "`ranges: [(\"eta\", 0.2, 0.5)]`")]
    [InlineData("model.Simulate(time: 365)", "Choose from `days`")]
    [InlineData("""model["eta"] = 0.2;""", "`model.With(\"eta\", …)`")]
    [InlineData("""model("eta")""", "square brackets")]
    [InlineData("""var ross = ModelBuilder("a");""", "`new ModelBuilder(…)`")]
    [InlineData("var a = 0.3; a^2", "`Pow(a, 2)`")]
    [InlineData("var a = 0.3; 2 * a^2 * 3", "`Pow(a, 2)`")]
    [InlineData("""Expr a = "eta"; a^2""", "`Expr.Pow(a, 2)`")]
    [InlineData("2**3", "`Pow(x, 2)`")]
    [InlineData("run.Plot('I_h')", "double quotes")]
    [InlineData("model.With('a', 1)", "double quotes: `\"a\"`")]
    [InlineData("run.Plot(“I_h”)", "plain double quotes")]
    [InlineData("1 − 0.5", "`−`")]
    [InlineData("# the rate\nvar r = 1;", "`//`")]
    [InlineData("# if it's 2**3\nvar r = 1;", "`//`")]
    [InlineData("var r = 1; # don't", "`//`")]
    [InlineData("var rates = c(0.1, 0.2);", "`double[] rates = [0.1, 0.2];`")]
    [InlineData("var rates = [0.1, 0.2];", "`double[] rates")]
    [InlineData("var ok = TRUE;", "`true`")]
    [InlineData("var ok = None;", "`null`")]
    [InlineData("1:10", "`Enumerable.Range")]
    [InlineData("double[] xs = [1]; xs[0:2]", "`list[1..3]`")]
    [InlineData("print(3)", "`display(x);`")]
    [InlineData("""run.Plot("I_h").Show()""", "`display(x);`")]
    [InlineData("np.exp(1)", "no prefix")]
    [InlineData("def f(x):\n    return x", "no `def`")]
    [InlineData("f <- function(x) x^2", "no `function`")]
    [InlineData("sapply(xs, function(x) x * 2)", "`x => x * x`")]
    [InlineData("var x = 1; x <- 3; x", "`x = …;`")]
    [InlineData("double[] xs = [1];\nxs[0] <- 3;", "`xs[0] = …;`")]
    [InlineData("x <- 3", "`var x = …;`")]
    [InlineData("var x = 1; \nx <- 3;", "`x = …;`")]
    [InlineData("x <- c(1, 2)\ny <- 4", "`var x = …;`")]
    [InlineData("death.rate <- 0.1", "`var death_rate")]
    [InlineData("x = 3", "Write `var x = 3;`")]
    [InlineData("x = 3\nx + 1", "End this line with `;`")]
    [InlineData("var x = 3 // three\nvar y = 4;", "End this line with `;`")]
    [InlineData("var x = 3;\nx;", "no semicolon")]
    [InlineData("var x = 3; x = 0.5;", "Declare it with `double`")]
    [InlineData("var x = 3; if (x = 3) { }", "`==`")]
    [InlineData("var x = 3; 0 < x < 5", "`0 < x && x < 5`")]
    [InlineData("var x = 0,5;", "`0.5`")]
    [InlineData("""model.With("eta", 0,5)""", "`0.5`")]
    [InlineData("var x = 3; 2x", "`2 * x")]
    [InlineData("var x = 1./14;", "`1.0`")]
    [InlineData("var cover = 80%;", "`80 / 100.0`")]
    [InlineData("for (i in 1:10) { }", "`foreach (var i in list)")]
    [InlineData("for i in range(3):\n  print(i)", "`foreach (var i in list)")]
    [InlineData("if 1 > 0:\n  print(1)", "round brackets")]
    [InlineData("true and false", "`&&`")]
    [InlineData("library(deSolve)", "no package to load")]
    [InlineData("import numpy as np", "no package to load")]
    [InlineData("model %>% Simulate(3)", "no pipe")]
    [InlineData("run$I_h", "no `$`")]
    [InlineData("""f"R0 is {1}" """, "begins with `$`")]
    [InlineData("double[] xs = [1]; xs * 2", "`list.Select(")]
    [InlineData("double[] xs = [1]; xs.append(2);", "`list.Add(x);`")]
    [InlineData("""var rate = "eta / 10"; rate * 2""", "declare it as `Expr`")]
    [InlineData("""var path = "C:\data";""", "with `/`")]
    [InlineData("data.frame(a = 1)", "list of rows")]
    [InlineData("""model.With("eta" = 0.2)""", "followed by a comma")]
    [InlineData("Exp(1", "never closed")]
    public void A_usual_error_is_explained_in_plain_words(string code, string remedy)
    {
        var cell = Cell(code);
        Assert.NotEmpty(cell.Errors());
        var explanations = CellAdvice.Explain(cell);
        Assert.NotEmpty(explanations);
        Assert.Contains(remedy, explanations[0].Message);
    }

    [Fact]
    public void A_cell_can_be_read_at_every_stage_of_its_typing()
    {
        const string Code = """
            var (a, f) = (7/2, "b * 2" + 1); double[] xs = [0,5, 1];
            foreach (var x in xs.Select(v => v^2)) run.Plot($"{a:F1}", 'c');
            model.With(eta = 0,5)["r"] <- Exp(d: 1)(2); # end
            """;
        var explained = Enumerable
            .Range(0, Code.Length)
            .Select(length => Cell(Code[..length]))
            .Count(cell => CellAdvice.Slips(cell).Count + CellAdvice.Explain(cell).Count > 0);
        Assert.InRange(explained, Code.Length / 3, Code.Length);
    }

    [Theory]
    [InlineData("""var note = "# x <- c(1:3) 'a b' ** def" + mystery; // 2**3 # and 'so' on""")]
    [InlineData("""var x = mystery > 1e-3 ? 1:2 + 0x1F + 2.5f + 10L + 1_000 + 'a' + 'b';""")]
    [InlineData("""var text = $"{mystery:0.00} and {1:F2} 50%" + (3 is 1 or 2);""")]
    [InlineData("""var part = new[] { 1, 2 }[0..1][0] + Exp(d: 1) + mystery;""")]
    public void Sound_CSharp_beside_an_error_is_not_blamed_for_it(string code) =>
        Assert.Contains("Nothing is called `mystery`", Assert.Single(CellAdvice.Explain(Cell(code))).Message);
}
