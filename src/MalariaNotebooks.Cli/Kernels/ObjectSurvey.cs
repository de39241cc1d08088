using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>
/// Everything that can be reached from some values, noted so that a later survey shows whether any of it has changed.
/// </summary>
internal sealed class ObjectSurvey
{
    // Beyond these, looking would hold up every cell for longer than running a few again does.
    private const int MostValues = 50_000;
    private const long MostBytes = 64_000_000;

    private static readonly Dictionary<Type, FieldInfo[]> FieldsByType = [];

    /// <summary>The last copy of each array of numbers, which surveys share for as long as it is true.</summary>
    private static readonly ConditionalWeakTable<Array, byte[]> Copies = [];

    private readonly List<object?> seen = [];
    private readonly Stack<(object? Value, Type Declared)> waiting;
    private readonly HashSet<object> entered;
    private long bytes;

    private ObjectSurvey(IEnumerable<(object?, Type)> roots, IEnumerable<object> skipped)
    {
        waiting = new(roots);
        entered = new(skipped, ReferenceEqualityComparer.Instance);
    }

    /// <param name="roots">Each with the type of the variable that holds it.</param>
    /// <param name="skipped">Objects not to look into.</param>
    /// <returns>Null if there is too much to look at, or memory that .NET does not manage.</returns>
    public static ObjectSurvey? Of(IEnumerable<(object? Value, Type Declared)> roots, IEnumerable<object> skipped)
    {
        var survey = new ObjectSurvey(roots, skipped);
        while (survey.waiting.TryPop(out var next))
        {
            if (!survey.TryNote(next.Value, next.Declared) || survey.seen.Count > MostValues)
                return null;
        }
        survey.entered.Clear();
        return survey;
    }

    public bool Matches(ObjectSurvey? other) =>
        other?.seen.Count == seen.Count && seen.Zip(other.seen).All(pair => AreSame(pair.First, pair.Second));

    private static bool AreSame(object? first, object? second) =>
        ReferenceEquals(first, second) || (first is ValueType or string && first.Equals(second));

    private bool TryNote(object? value, Type declared)
    {
        var type = value?.GetType();
        if (value is null or string || type!.IsPrimitive || type.IsEnum)
        {
            seen.Add(value);
            return true;
        }
        // A struct is boxed afresh at each reading, so only its fields can be compared.
        seen.Add(type.IsValueType ? type : value);
        if (!type.IsValueType && !entered.Add(value))
            return true;
        switch (value)
        {
            case Pointer:
                return false;
            case Array array:
                return TryNoteElements(array, type.GetElementType()!);
            case Delegate function:
                foreach (var part in function.GetInvocationList())
                    waiting.Push((part.Target, typeof(object)));
                return true;
        }
        // A query serves as its own first enumerator, so merely reading it changes all but its read-only fields.
        var isQuery = value is IEnumerator && typeof(IEnumerable).IsAssignableFrom(declared);
        foreach (var field in FieldsOf(type))
        {
            if (!isQuery || field.IsInitOnly)
                waiting.Push((field.GetValue(value), field.FieldType));
        }
        return true;
    }

    private bool TryNoteElements(Array array, Type element)
    {
        if (!element.IsPrimitive)
        {
            if (array.Length + waiting.Count > MostValues)
                return false;
            foreach (var item in array)
                waiting.Push((item, element));
            return true;
        }
        if (array.Length > MostBytes || (bytes += Buffer.ByteLength(array)) > MostBytes)
            return false;
        var content = MemoryMarshal.CreateSpan(
            ref MemoryMarshal.GetArrayDataReference(array),
            Buffer.ByteLength(array)
        );
        if (!Copies.TryGetValue(array, out var copy) || !content.SequenceEqual(copy))
        {
            copy = content.ToArray();
            Copies.AddOrUpdate(array, copy);
        }
        seen.Add(copy);
        return true;
    }

    private static FieldInfo[] FieldsOf(Type type)
    {
        lock (FieldsByType)
        {
            if (!FieldsByType.TryGetValue(type, out var fields))
                FieldsByType[type] = fields = [.. Changeable(type)];
            return fields;
        }
    }

    /// <summary>The fields through which a cell could change an object, and not those that reading it fills.</summary>
    private static IEnumerable<FieldInfo> Changeable(Type type)
    {
        Type[] constant = [typeof(MemberInfo), typeof(Assembly), typeof(CultureInfo), typeof(Regex)];
        if (constant.Any(type.IsAssignableTo))
            return [];
        var fields = AllFields(type);
        // The library's objects never change, but for a builder, an enumerator and the matrices that they hand out.
        var isLibrary =
            type.Assembly == typeof(Model).Assembly || type.Assembly == typeof(Interactive.IOutput).Assembly;
        if (isLibrary && !type.IsValueType && type != typeof(ModelBuilder) && !type.IsAssignableTo(typeof(IEnumerator)))
            return fields.Where(field => field.IsInitOnly && field.FieldType == typeof(Matrix<double>));
        var isDictionary = type.IsAssignableTo(typeof(IDictionary));
        return fields.Where(field =>
            !isDictionary || field.FieldType.Name is not ("KeyCollection" or "ValueCollection")
        );
    }

    private static IEnumerable<FieldInfo> AllFields(Type type)
    {
        const BindingFlags Own =
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        return type.BaseType is null ? [] : type.GetFields(Own).Concat(AllFields(type.BaseType));
    }
}
