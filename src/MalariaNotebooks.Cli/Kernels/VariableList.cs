using System.Collections;
using System.Reflection;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>One of a notebook's variables, with the type that it was declared as.</summary>
internal sealed record Variable(string Name, Type Type, object? Value)
{
    /// <summary>From the first declared.</summary>
    public static IEnumerable<Variable> AllIn(ICellSession session) =>
        from script in session.Scripts.OfType<object>()
        from member in script.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
        where !member.Name.StartsWith('<')
        select new Variable(member.Name, member.FieldType, member.GetValue(script));
}

/// <summary>What <c>#!who</c> and <c>#!whos</c> show.</summary>
internal static class VariableList
{
    private const int LongestValue = 80;

    /// <param name="declared">From the first. A name declared again hides the earlier one.</param>
    public static IOutput Of(IEnumerable<Variable> declared, bool withValues)
    {
        var variables = declared.GroupBy(variable => variable.Name, (_, same) => same.Last()).ToList();
        if (variables.Count == 0)
            return Show.Text("There are no variables yet.");
        if (!withValues)
            return Show.Text(string.Join(", ", variables.Select(variable => AsTyped(variable.Name))));
        return Show.All(
            variables.Select(variable => new
            {
                Variable = AsTyped(variable.Name),
                Type = AsTyped(NameOf(variable.Type)),
                Value = AsTyped(Summary(variable.Value)),
            })
        );
    }

    private static string AsTyped(string text) => text == "" ? "" : $"`{text.Replace('`', '\'')}`";

    private static string NameOf(Type type) =>
        type switch
        {
            _ when type == typeof(double) => "double",
            _ when type == typeof(int) => "int",
            _ when type == typeof(string) => "string",
            _ when type == typeof(bool) => "bool",
            { IsArray: true } => $"{NameOf(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]",
            { Name: ['<', ..] } => "row",
            _ when Nullable.GetUnderlyingType(type) is { } inner => $"{NameOf(inner)}?",
            { IsGenericType: true } =>
                $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>",
            _ => type.Name,
        };

    // Listing must compute nothing: a sequence may be endless, and a reader's own ToString may fail.
    private static string Summary(object? value)
    {
        var text = value switch
        {
            null => "null",
            IConvertible or Expr => $"{value}".ReplaceLineEndings(" "),
            Model model => model.Name,
            ICollection items => items.Count == 1 ? "1 item" : $"{items.Count} items",
            _ => "",
        };
        return text.Length <= LongestValue ? text : $"{string.Concat(text.EnumerateRunes().Take(LongestValue))}…";
    }
}
