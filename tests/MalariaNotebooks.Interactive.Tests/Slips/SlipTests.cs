using static MalariaNotebooks.Interactive.Tests.Slips.Compiled;

namespace MalariaNotebooks.Interactive.Tests.Slips;

public class SlipTests
{
    [Theory]
    [InlineData("""model.With("r", 1/14)""", "it gives 0, not 0.0714. Write `1.0 / 14`")]
    [InlineData("double? answer = 4/7;", "`4.0 / 7`")]
    [InlineData("var r = 1/14;", "`1.0 / 14`")]
    [InlineData("int r = 1/14;", "`1.0 / 14`")]
    [InlineData("model.Simulate(365/2)", "it gives 182, not 182.5")]
    [InlineData("Pow(8, -1/3)", "it gives 0, not -0.3333")]
    [InlineData("(double)(7/2)", "`7.0 / 2`")]
    [InlineData("0.5 * (1 - 3/2)", "`3.0 / 2`")]
    [InlineData("3 / 2 * 0.1", "`3.0 / 2`")]
    [InlineData("Expr half = 3/2;", "`3.0 / 2`")]
    [InlineData("""model.StartingAt(("I_h", 7/2))""", "`7.0 / 2`")]
    [InlineData("double[] rates = [0.1, 7/2];", "`7.0 / 2`")]
    [InlineData("var days = 14;" + Break + """model.With("r", 1/days)""", "`1.0 / days`")]
    [InlineData("var a = 7; var b = 2; var r = a / b; var s = r + 1; Exp(s)", "`(double)a / b`")]
    [InlineData("var r = Count() / 2;" + Break + "Exp(-r)", "`-r` comes from `Count() / 2` in a cell above")]
    [InlineData("var r = 0;" + Break + "r = Count() / 2;" + Break + "Exp(r)", "`Count() / 2.0`")]
    [InlineData("var (a, b) = (Count() / 2, 1); Exp(a)", "`Count() / 2.0`")]
    [InlineData("var n = 10; n = 11; double half = n / 2;", "the remainder is dropped")]
    [InlineData("var n = 10; n /= 4; double left = n;", "Declare the variable as `double`")]
    [InlineData("var ill = 40; var all = 200; ill / all", "it gives 0, not 0.2")]
    [InlineData("var ill = 40; var all = 200; int share = ill / all; Exp(share)", "it gives 0, not 0.2")]
    [InlineData("""$"{Count() / 3:P1}" """, "`Count() / 3.0`")]
    [InlineData("double Rate(int days) => 1 / days;", "`1.0 / days`")]
    [InlineData("var rate = (int days) => 1 / days; Exp(rate(3))", "`1.0 / days`")]
    [InlineData("""foreach (var d in new[] { 7, 14 }) model = model.With("r", 1 / d);""", "`1.0 / d`")]
    [InlineData("var xs = Enumerable.Range(0, 9).Select(i => i / 10); foreach (var x in xs) Exp(x);", "`i / 10.0`")]
    [InlineData("int[] xs = [1, 2]; double mean = xs.Sum() / xs.Length;", "`(double)xs.Sum() / xs.Length`")]
    [InlineData("Count() / 10 > 0.5", "`Count() / 10.0`")]
    [InlineData("""model[$"eta * {7 / 2}"]""", "`7.0 / 2`")]
    [InlineData("var spans = new[] { 365 / 2 }; spans.Select(d => model.Simulate(d))", "`365.0 / 2`")]
    [InlineData("var ill = 40; var all = 200; new { Share = ill / all }", "it gives 0, not 0.2")]
    [InlineData("var people = 50_000_000; people * 365 * 0.3", "Declare its factors as `double`")]
    [InlineData("model.Simulate(10^3)", "and gives 9. Write `Pow(10, 3)`")]
    [InlineData("var n = 2 * 10^-3 + 1;", "`Pow(10, -3)`")]
    [InlineData("var n = 3; (n + 1)^2", "`Pow(n + 1, 2)`")]
    [InlineData("""var rate = "eta / 10"; rate + 1""", "gives `\"eta / 101\"`. Declare `rate` as `Expr`")]
    [InlineData("""var rate = "eta/10";""" + Break + "var more = rate + 1;", "`\"eta/101\"`")]
    [InlineData("""string rate = "eta"; model[rate + 0.5]""", "`\"eta0.5\"`")]
    [InlineData("""var rate = "eta * 2"; var extra = 3; model[rate + extra]""", "Declare `rate` as `Expr`")]
    [InlineData("""model[1 + "2 * eta"]""", "`\"12 * eta\"`")]
    [InlineData("""var rate = "eta / 10"; rate += 1;""", "`\"eta / 101\"`")]
    [InlineData("double At(string rate) => model[rate + 1];", "Declare `rate` as `Expr`")]
    [InlineData("var x = 1;" + Break + "x <- 3", "Write `x = 3;`")]
    [InlineData("var x = 1.0; x<-x*2", "Write `x = x*2;`")]
    [InlineData("double[] rates = [0,5, 0,25];", "has 4 items. Write `0.5`")]
    [InlineData("double[] rates = [0,05];", "Write `0.05`")]
    [InlineData("double[] rates = [1, 1,5, 2];", "Write `1.5`")]
    [InlineData("double[] rates = [0.1, 0,2, 0.3];", "Write `0.2`")]
    [InlineData("double[] rates = [0,1,0,2,0,3];", "Write `0.1`")]
    [InlineData("var rates = new[] { 1,5, 2,5 };", "Write `1.5`")]
    [InlineData("var rates = new List<double> { -0,5, 0,5 };", "Write `-0.5`")]
    [InlineData("double[] sizes = [1,000, 10,000];", "or `1000` for thousands")]
    [InlineData("""run.Plot("I_h");""", "final semicolon")]
    [InlineData("var x = 1;\nmodel.ReproductionNumber(); // R0", "final semicolon")]
    [InlineData("model.Simulate(365);", "final semicolon")]
    [InlineData("Exp(1);", "final semicolon")]
    [InlineData("double Survival(double d) => Exp(-d);" + Break + "Survival(10);", "final semicolon")]
    [InlineData("""Exercise.Check("a", 1, 1);""", "final semicolon")]
    [InlineData("""model.With("eta", 0.2); model["eta"]""", "Put `model =` in front")]
    [InlineData("Task.Run(() => 1);", "Put `await`")]
    public void A_slip_gets_one_warning_that_names_the_remedy(string code, string remedy)
    {
        var cell = Cell(code);
        Assert.Empty(cell.Errors());
        Assert.Contains(remedy, Assert.Single(CellAdvice.Slips(cell)).Message);
    }

    [Theory]
    [InlineData("""model.With("r", 1.0/14).With("s", 1/14.0).With("t", (double)1/14)""")]
    [InlineData("""model["1/14 + 10^3"]""")]
    [InlineData("model.Simulate(730 / 2)")]
    [InlineData("var n = 1000; double half = n / 2;")]
    [InlineData("double[] xs = [1, 2, 3]; xs[xs.Length / 2] + xs[Count() / 7]")]
    [InlineData("int[] xs = [1, 2, 3]; var middle = xs.Length / 2; xs[middle] * 0.5")]
    [InlineData("int weeks = Count() / 2; weeks * 2.5")]
    [InlineData("double weeks = (int)(Count() / 2) + (int)(1 / 14);")]
    [InlineData("double start = 7 * (Count() / 7);")]
    [InlineData("double digit = Count() / 10 % 10;")]
    [InlineData("""var half = 7 / 2; $"{half} and {Count() / 2:N0}" """)]
    [InlineData("int Down(int n) => n < 1 ? 0 : Down(n / 2); Exp(Down(9))")]
    [InlineData("var a = 1; var b = a; a = b; Exp(a)")]
    [InlineData("var n = 0; Exp(1 % 2) + (n == 0 ? 0.0 : 1.0 / n)")]
    [InlineData("var people = 50_000_000; 0.3 * people * 365 + people * 2 + unchecked(people * 397)")]
    [InlineData("true ^ false")]
    [InlineData("var h = Count(); h ^= 5; (h ^ 0xFF) + (h ^ (h >> 3)) + (h.GetHashCode() ^ 7)")]
    [InlineData("AttributeTargets.Class ^ AttributeTargets.Enum")]
    [InlineData("int[] xs = [1, 2]; xs[^1]")]
    [InlineData("""Expr rate = "eta / 10"; rate + 1""")]
    [InlineData("""var rate = "eta / 10"; model[rate + " + 1"] + model["eta * " + 2] + model["eta + " + 0.5]""")]
    [InlineData("""var i = Count(); model["beta * I_" + i] + model["gamma * I" + i] + model[2 + " * eta"]""")]
    [InlineData("""var name = "Run"; name + 1 + ", day " + 3 + ", R0 = " + 1.5 + " of cases/day: " + 2""")]
    [InlineData(""" "data/2020" + Count() + ".csv" + ("figures/figure-" + 1) + ("run-a" + Count()) """)]
    [InlineData(""" 3 + " days" + ("Rate (per day)" + 2) + (Count() + "-day") """)]
    [InlineData("var x = 1; if (x <-3) x = 0; var cold = x<-3; x < -3")]
    [InlineData("double[] a = [0, 5], b = [0,1], c = [1,2,3], d = [0.5,0.25], e = [0,10,20,30], f = [0,1,0,1];")]
    [InlineData("int[] pairs = [0,1, 2,3]; double[] rows = [1,2,\n3,4]; double[,] grid = { {0,1}, {1,0} };")]
    [InlineData("new DateTime(2020,01,05)")]
    [InlineData("""run.Plot("I_h")""")]
    [InlineData("""var figure = run.Plot("I_h"); figure = figure.YRange(0, 1);""")]
    [InlineData("""var ross = new ModelBuilder("a"); ross.Parameter("a", 1);""")]
    [InlineData("""var ross = new ModelBuilder("a"); Expr Add(string id) => ross.Parameter(id, 1); Add("a");""")]
    [InlineData("var seen = new HashSet<int>(); seen.Add(1);")]
    [InlineData("var n = 0; int Next() => ++n; Next();")]
    [InlineData("Console.WriteLine(Exp(1));")]
    [InlineData("""try { model.With("eta", -1); } catch (InputException) { }""")]
    [InlineData("await Task.Run(() => 1); _ = Task.Delay(1);")]
    [InlineData("// 1/14, 10^3, x <- 3")]
    public void Sound_code_gets_none(string code)
    {
        var cell = Cell(code);
        Assert.Empty(cell.Errors());
        Assert.Empty(CellAdvice.Slips(cell));
    }

    [Theory]
    [InlineData("var x = 1; x <- 3; x")]
    [InlineData("""model <- model.With("eta", 0.2)""")]
    public void An_arrow_that_does_not_compile_is_left_to_its_error(string code) =>
        Assert.Empty(CellAdvice.Slips(Cell(code)));

    [Fact]
    public void Warnings_name_their_lines_in_order_and_are_few()
    {
        var lines = Enumerable.Range(2, 20).Select(n => $"var x{n} = {n}^2;");
        var slips = CellAdvice.Slips(Cell($"\n{string.Join('\n', lines)}"));
        Assert.Equal(["Line 2:", "Line 3:", "Line 4:", "Line 5:", "Line 6:"], slips.Select(slip => $"{slip}"[..7]));
    }

    [Fact]
    public void A_sum_of_thousands_of_terms_is_read()
    {
        var sum = string.Join(" + ", Enumerable.Repeat("Count()", 2_000));
        Assert.Single(CellAdvice.Slips(Cell($"Exp({sum} + 7 / 2)")));
    }
}
