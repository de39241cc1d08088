using System.Collections;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.Data.Analysis;

namespace MalariaNotebooks.Interactive;

/// <summary>Recognises the values that read best as a table.</summary>
internal static class TableShapes
{
    /// <summary>A sequence may be endless, so no more of it than this is computed for display.</summary>
    private const int MostRows = 10_000;

    public static IOutput? Of(object value) =>
        value switch
        {
            DataFrame frame => TableView.Of(frame),
            Matrix<double> matrix => Grid(matrix.RowCount, matrix.ColumnCount, (i, j) => matrix[i, j]),
            Matrix<Complex> matrix => Grid(matrix.RowCount, matrix.ColumnCount, (i, j) => matrix[i, j]),
            double[,] matrix => Grid(matrix.GetLength(0), matrix.GetLength(1), (i, j) => matrix[i, j]),
            IEnumerable<KeyValuePair<string, double>> pairs => Pairs(
                pairs.Select(pair => (pair.Key, (object?)pair.Value))
            ),
            IEnumerable<KeyValuePair<string, object?>> pairs => Pairs(pairs.Select(pair => (pair.Key, pair.Value))),
            IEnumerable<Complex> numbers => Rows(
                numbers.Select(z => new
                {
                    z.Real,
                    z.Imaginary,
                    Modulus = z.Magnitude,
                })
            ),
            IEnumerable<double> numbers => Rows(numbers.Select((number, i) => new { Index = i, Value = number })),
            IEnumerable items when ItemType(items) is { } type && IsRow(type) => Rows(items.Cast<object?>()),
            ITuple => Sentence.Shown(CellText.Of(value)),
            not IEnumerable when IsRow(value.GetType()) => Pairs(Cells(value).Select(cell => (cell.Key, cell.Value))),
            _ => null,
        };

    /// <summary>The headings and values of one row.</summary>
    public static IEnumerable<KeyValuePair<string, object?>> Cells(object? row) =>
        row switch
        {
            null => [],
            IEnumerable<KeyValuePair<string, object?>> cells => cells,
            IEnumerable<KeyValuePair<string, double>> cells => cells.Select(cell => Cell(cell.Key, cell.Value)),
            ITuple tuple => Enumerable.Range(0, tuple.Length).Select(i => Cell($"Item {i + 1}", tuple[i])),
            IConvertible or Complex or IEnumerable => [Cell("Value", row)],
            _ => row.GetType()
                .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(property => property.GetIndexParameters().Length == 0 && !property.PropertyType.IsByRefLike)
                .Select(property =>
                    Cell(property.Name, property.GetValue(row, BindingFlags.DoNotWrapExceptions, null, null, null))
                ),
        };

    private static KeyValuePair<string, object?> Cell(string heading, object? value) => new(heading, value);

    private static Type? ItemType(IEnumerable items) =>
        items
            .GetType()
            .GetInterfaces()
            .FirstOrDefault(type => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IEnumerable<>))
            ?.GenericTypeArguments[0];

    // Anonymous types, records (which have a compiler-written PrintMembers), tuples and Table.Row.
    private static bool IsRow(Type type) =>
        type.Name.Contains("AnonymousType", StringComparison.Ordinal)
        || type.GetMember("PrintMembers", BindingFlags.NonPublic | BindingFlags.Instance).Length > 0
        || type.IsAssignableTo(typeof(ITuple))
        || type.IsAssignableTo(typeof(IEnumerable<KeyValuePair<string, object?>>))
        || type.IsAssignableTo(typeof(IEnumerable<KeyValuePair<string, double>>));

    private static TableView Rows<T>(IEnumerable<T> rows)
    {
        var taken = rows.Take(MostRows + 1).ToList();
        return TableView.Of(Table.Of(taken.Take(MostRows))) with { Unfinished = taken.Count > MostRows };
    }

    private static TableView Pairs(IEnumerable<(string Name, object? Value)> pairs) =>
        TableView.Of(Table.Values(pairs));

    private static TableView Grid(int rows, int columns, Func<int, int, object> entry) =>
        new(["", .. Enumerable.Range(0, columns).Select(j => $"[{j}]")], rows, (i, j) =>
            j == 0 ? $"[{i}]" : entry((int)i, j - 1)
        );
}
