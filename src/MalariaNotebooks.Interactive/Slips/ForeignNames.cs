namespace MalariaNotebooks.Interactive;

/// <summary>What to write for the commonest names of R and Python.</summary>
internal static class ForeignNames
{
    /// <summary>The remedy for a name that stands alone; null if it is none of theirs.</summary>
    /// <param name="isCalled">Brackets follow it. Otherwise <c>c</c> is a reader's own variable.</param>
    public static string? Alone(string name, bool isCalled) => isCalled ? Function(name) : Value(name);

    /// <summary>The remedy for a name after a dot.</summary>
    public static string? Member(string name) =>
        name switch
        {
            "append" => "Declare the list as `List<double>`, and write `list.Add(x);`",
            "mean" or "Mean" => "Write `list.Average()`.",
            "length" or "Length" or "size" or "shape" => "Write `list.Count()`.",
            "show" or "Show" or "print" => "End the cell with the value to show it, or write `display(x);`",
            _ => null,
        };

    private static string? Value(string name) =>
        name switch
        {
            "TRUE" or "True" or "T" => "Write `true`.",
            "FALSE" or "False" or "F" => "Write `false`.",
            "NULL" or "None" => "Write `null`.",
            "NA" or "NaN" or "nan" => "Write `double.NaN`.",
            "Inf" or "inf" => "Write `double.PositiveInfinity`.",
            "np" or "numpy" or "math" => "Write `Exp(x)`, `Sqrt(x)` and the like with no prefix.",
            "pd" or "pandas" or "read" => "Read a table with `TableFile.Read(\"cases.csv\")`.",
            "plt" => Function("plot"),
            _ => null,
        };

    private static string? Function(string name) =>
        name switch
        {
            "c" or "list" or "array" => "A list is written `double[] rates = [0.1, 0.2];`",
            "print" or "cat" or "message" or "View" or "str" =>
                "End the cell with the value to show it, or write `display(x);`",
            "paste" or "paste0" or "sprintf" or "format" => "Put values into text with `$\"R0 is {r0:F2}\"`.",
            "seq" or "linspace" or "arange" => "Write `Grid.Linear(from, to, count)`.",
            "range" or "seq_len" or "seq_along" => "Write `Enumerable.Range(first, count)`.",
            "rep" => "Write `Enumerable.Repeat(value, count)`.",
            "len" or "length" => "Write `list.Count()`.",
            "nrow" => "Write `table.Rows.Count`.",
            "sum" => "Write `list.Sum()`.",
            "mean" => "Write `list.Average()`.",
            "max" => "Write `Max(a, b)` for two numbers, and `list.Max()` for a list.",
            "min" => "Write `Min(a, b)` for two numbers, and `list.Min()` for a list.",
            "sort" or "sorted" => "Write `list.Order()`.",
            "head" => "Write `table.Head(6)` or `list.Take(6)`.",
            "ln" => "Write `Log(x)`, which is the natural logarithm.",
            "ceil" => "Write `Ceiling(x)`.",
            "sapply" or "lapply" or "map" => "Write `list.Select(x => x * x)`.",
            "filter" or "subset" => "Write `list.Where(x => x > 0)`.",
            "ifelse" => "Write `test ? x : y`.",
            "function" => "A function is written `double Square(double x) => x * x;`",
            "plot" or "lines" or "ggplot" =>
                "Write `run.Plot(\"I_h\")`, or `new Figure(\"Title\", x: \"x\", y: \"y\").Line(xs, ys)`.",
            _ => null,
        };
}
