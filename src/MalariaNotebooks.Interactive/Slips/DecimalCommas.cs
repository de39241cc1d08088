using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MalariaNotebooks.Interactive;

/// <summary>Finds <c>[0,5, 0,25]</c>, which has four items. The spacing and leading zeros give it away.</summary>
internal static class DecimalCommas
{
    public static IEnumerable<Advice> Find(CellCode cell) =>
        cell.Operations.Select(ItemsOf).Select(items => Check(items)).OfType<Advice>();

    private static List<IOperation> ItemsOf(IOperation list) =>
        list switch
        {
            ICollectionExpressionOperation items => [.. items.Elements],
            IArrayInitializerOperation items => [.. items.ElementValues],
            IObjectOrCollectionInitializerOperation items =>
            [
                .. items
                    .Initializers.OfType<IInvocationOperation>()
                    .Where(add => add.Arguments.Length == 1)
                    .Select(add => add.Arguments[0].Value),
            ],
            _ => [],
        };

    private static Advice? Check(List<IOperation> items)
    {
        var runs = Runs(items.Select(item => item.Syntax));
        var pairs = runs.Where(run => run is [var whole, var part] && IsDigits(Unsigned(whole)) && IsDigits(part))
            .ToList();
        var padded = runs.SelectMany(run => run.Zip(run.Skip(1), (whole, part) => new[] { whole, part }))
            .FirstOrDefault(pair => IsDigits(Unsigned(pair[0])) && IsDigits(pair[1]) && HasLeadingZero(pair[1]));
        if (padded is [var before, var after] && !HasLeadingZero(before))
            return Warn(before, after, items.Count);
        if (runs is [var only] && AreFractions(only) && !AsksForWholes(items[0]))
            return Warn(only[0], only[1], items.Count);
        if (pairs.Count == 0 || runs.Any(run => run.Count > 2) || !HasSpacedComma(runs) || AsksForWholes(items[0]))
            return null;
        var fraction = pairs.Find(pair => Unsigned(pair[0]).ToString() == "0" && pair[1].ToString() != "0");
        var isLikely = fraction is not null || pairs.Count > 1 || items[0].Type.IsReal();
        var chosen = fraction ?? pairs[0];
        return isLikely ? Warn(chosen[0], chosen[1], items.Count) : null;
    }

    /// <summary>The items in groups that have only a comma between them.</summary>
    private static List<List<SyntaxNode>> Runs(IEnumerable<SyntaxNode> items)
    {
        List<List<SyntaxNode>> runs = [];
        foreach (var item in items)
        {
            if (runs is [.., [.., var last] run] && item.SpanStart == last.Span.End + 1)
                run.Add(item);
            else
                runs.Add([item]);
        }
        return runs;
    }

    // 0,1,0,2,0,3 has a zero before each of several different numbers.
    private static bool AreFractions(List<SyntaxNode> run) =>
        run.Chunk(2)
            .All(pair => pair is [var whole, var part] && $"{whole}" == "0" && IsDigits(part) && $"{part}" != "0")
        && run.Select(item => $"{item}").Distinct().Count() > 2;

    // A line break is no evidence: the rows of a matrix are written so.
    private static bool HasSpacedComma(List<List<SyntaxNode>> runs) =>
        runs.Zip(runs.Skip(1)).Any(gap => LineOf(gap.First[^1]) == LineOf(gap.Second[0]))
        || runs.Count > 1 && runs.All(run => run is [var whole, _] && whole.ToString() == "0");

    private static bool AsksForWholes(IOperation item) =>
        item.Type.IsWhole() && item.Syntax.Parent?.Parent is not ImplicitArrayCreationExpressionSyntax;

    private static int LineOf(SyntaxNode item) => item.GetLocation().GetLineSpan().StartLinePosition.Line;

    private static SyntaxNode Unsigned(SyntaxNode item) =>
        item is PrefixUnaryExpressionSyntax signed ? signed.Operand : item;

    private static bool IsDigits(SyntaxNode item) =>
        item.IsKind(SyntaxKind.NumericLiteralExpression) && item.ToString().All(char.IsAsciiDigit);

    private static bool HasLeadingZero(SyntaxNode item) => item.ToString() is ['0', _, ..];

    private static Advice Warn(SyntaxNode whole, SyntaxNode part, int count)
    {
        var thousands = part.Span.Length == 3 && whole.ToString() != "0" ? $", or `{whole}{part}` for thousands" : "";
        return new(
            Location.Create(whole.SyntaxTree, new(whole.SpanStart, part.Span.End - whole.SpanStart)),
            $"`{whole},{part}` is two numbers, so this list has {count} items. Write `{whole}.{part}` with a decimal "
                + $"point{thousands}. If you do mean two numbers, put a space after the comma."
        );
    }
}
