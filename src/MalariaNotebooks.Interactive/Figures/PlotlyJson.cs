using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Json;
using PlotlyObject = DynamicObj.DynamicObj;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// Fills Plotly.NET's objects and writes them as JSON, without the dynamic binding that makes its own writer slow.
/// </summary>
internal static class PlotlyJson
{
    /// <summary>Sets the properties that are not null.</summary>
    public static T Set<T>(this T target, params ReadOnlySpan<(string Name, object? Value)> properties)
        where T : PlotlyObject
    {
        foreach (var (name, value) in properties)
        {
            if (value is not null)
                target.Properties[name] = value;
        }
        return target;
    }

    public static PlotlyObject Props(params ReadOnlySpan<(string Name, object? Value)> properties) =>
        new PlotlyObject().Set(properties);

    /// <param name="digits">
    /// How finely to keep each list of numbers, in digits of its range. The CSV has them in full.
    /// </param>
    public static string Write(object value, int digits)
    {
        var json = new StringBuilder();
        Append(json, value, digits);
        return json.ToString();
    }

    private static void Append(StringBuilder json, object value, int digits)
    {
        switch (value)
        {
            case string text:
                json.Append('"').Append(JsonEncodedText.Encode(text).Value).Append('"');
                break;
            case bool flag:
                json.Append(flag ? "true" : "false");
                break;
            case double[] numbers:
                AppendNumbers(json, numbers, digits);
                break;
            case PlotlyObject properties:
                json.Append('{');
                if (properties is Plotly.NET.Trace trace)
                    json.Append("\"type\":\"").Append(trace.type).Append("\",");
                foreach (var (name, property) in properties.Properties)
                {
                    Append(json.Append('"').Append(name).Append("\":"), property, digits);
                    json.Append(',');
                }
                Close(json, '}');
                break;
            case IEnumerable items:
                json.Append('[');
                foreach (var item in items)
                {
                    Append(json, item, digits);
                    json.Append(',');
                }
                Close(json, ']');
                break;
            default:
                json.Append(CultureInfo.InvariantCulture, $"{value}");
                break;
        }
    }

    private static void AppendNumbers(StringBuilder json, double[] numbers, int digits)
    {
        var low = double.PositiveInfinity;
        var high = double.NegativeInfinity;
        foreach (var number in numbers)
        {
            if (double.IsFinite(number))
            {
                low = Math.Min(low, number);
                high = Math.Max(high, number);
            }
        }
        // A small wobble on a large value needs more digits, or it would be drawn as a staircase.
        var extra = low < high ? Math.Log10(Math.Max(-low, high) / (high - low)) : 17;
        var format = FormattableString.Invariant(
            $"G{Math.Min(15, digits + (int)Math.Clamp(Math.Round(extra), 0, 17))}"
        );
        Span<char> text = stackalloc char[32];
        json.Append('[');
        foreach (var number in numbers)
        {
            var written =
                number.TryFormat(text, out var length, format, CultureInfo.InvariantCulture) && double.IsFinite(number);
            json.Append(written ? text[..length] : "null").Append(',');
        }
        Close(json, ']');
    }

    private static void Close(StringBuilder json, char bracket)
    {
        if (json[^1] == ',')
            json.Length--;
        json.Append(bracket);
    }
}
