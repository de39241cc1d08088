using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MalariaNotebooks;

/// <summary>Reads formulas such as <c>eta * p_hm * share(I_h, N_0)</c> by recursive descent.</summary>
internal sealed partial class FormulaParser
{
    // Bounds the depth of recursion here and in every later walk of the tree.
    private const int Deepest = 300;
    private const int MostCached = 10_000;

    // One Expr per text lets a model reuse the tape it made for that Expr.
    private static readonly ConcurrentDictionary<string, Expr> Cache = new();

    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["ln"] = "log",
        ["pow"] = "power",
        ["ifelse"] = "if_positive",
    };

    private readonly string formula;
    private readonly Queue<string> tokens;
    private int depth;

    private FormulaParser(string formula)
    {
        this.formula = formula;
        tokens = new(Token().Matches(Spelling.Plain(formula)).Select(match => match.Value));
    }

    public static IReadOnlyDictionary<string, (Operation Operation, int Arity)> Functions { get; } =
        new Dictionary<string, (Operation, int)>
        {
            ["exp"] = (Operation.Exp, 1),
            ["log"] = (Operation.Log, 1),
            ["sqrt"] = (Operation.Sqrt, 1),
            ["power"] = (Operation.Power, 2),
            ["sin"] = (Operation.Sin, 1),
            ["cos"] = (Operation.Cos, 1),
            ["tanh"] = (Operation.Tanh, 1),
            ["abs"] = (Operation.Abs, 1),
            ["floor"] = (Operation.Floor, 1),
            ["mod"] = (Operation.Mod, 2),
            ["min"] = (Operation.Min, 2),
            ["max"] = (Operation.Max, 2),
            ["share"] = (Operation.Share, 2),
            ["delayed"] = (Operation.Delayed, 2),
            ["if_positive"] = (Operation.IfPositive, 3),
        };

    public static Expr Parse(string formula)
    {
        if (string.IsNullOrWhiteSpace(formula))
            throw new InputException("A formula is empty; write one such as \"gamma * I_h\".");
        if (Cache.TryGetValue(formula, out var known))
            return known;
        var parser = new FormulaParser(formula);
        var parsed = parser.ReadEither();
        if (parser.tokens.Count > 0)
        {
            throw parser.tokens.Peek() switch
            {
                "%" => parser.Problem("write a remainder as mod(a, b), and 5% as 0.05"),
                "=" => parser.Problem("give only what stands after =, or compare with =="),
                _ => parser.Expected("an operator such as * or +"),
            };
        }
        if (Cache.Count >= MostCached)
            Cache.Clear();
        return Cache.GetOrAdd(formula, parsed);
    }

    public static bool IsName(string text) => Name().IsMatch(text);

    private Expr ReadEither() =>
        ReadChain(ReadBoth, ["||", "|", "or"], (_, a, b) => Expr.IfPositive(a, 1, Expr.IfPositive(b, 1, 0)));

    private Expr ReadBoth() =>
        ReadChain(ReadComparison, ["&&", "&", "and"], (_, a, b) => Expr.IfPositive(a, Expr.IfPositive(b, 1, 0), 0));

    // As in mathematics, a < b < c says that b lies between the others.
    private Expr ReadComparison()
    {
        var left = ReadSum();
        Expr? all = null;
        var outer = depth;
        while (Take("<", "<=", ">", ">=", "==", "!=") is { } relation)
        {
            Descend();
            var right = ReadSum();
            all = (all ?? 1) * Expr.Compare(left, relation, right);
            left = right;
        }
        depth = outer;
        return all ?? left;
    }

    private Expr ReadSum()
    {
        List<(bool IsAdded, Expr Value)> terms = [(true, ReadProduct())];
        while (Take("+", "-") is { } sign)
            terms.Add((sign == "+", ReadProduct()));
        return terms.Count > Expr.LongestChain
            ? Expr.Sum(terms.Select(term => term.IsAdded ? term.Value : -term.Value))
            : terms
                .Skip(1)
                .Aggregate(terms[0].Value, (sum, term) => term.IsAdded ? sum + term.Value : sum - term.Value);
    }

    private Expr ReadProduct() => ReadChain(ReadSigned, ["*", "/"], (sign, a, b) => sign == "*" ? a * b : a / b);

    private Expr ReadChain(Func<Expr> read, ReadOnlySpan<string> signs, Func<string, Expr, Expr, Expr> combine)
    {
        var outer = depth;
        var chain = read();
        while (Take(signs) is { } sign)
        {
            Descend();
            chain = combine(sign, chain, read());
        }
        depth = outer;
        return chain;
    }

    private Expr ReadSigned()
    {
        Descend();
        var value = Take("-", "+") switch
        {
            "-" => -ReadSigned(),
            "+" => ReadSigned(),
            _ => ReadAtom() is var atom && Take("^", "**") is null ? atom : Expr.Pow(atom, ReadSigned()),
        };
        depth--;
        return value;
    }

    private Expr ReadAtom()
    {
        if (Take("(") is not null)
            return Closed(ReadEither());
        if (!tokens.TryPeek(out var token) || !(IsName(token) || token.Any(char.IsAsciiDigit)))
            throw Expected("a name or a number");
        tokens.Dequeue();
        if (!IsName(token))
            return double.Parse(token, CultureInfo.InvariantCulture);
        if (token == "pi")
            return Math.PI;
        return Take("(") is null ? Expr.Symbol(token) : ReadCall(token);
    }

    private Expr ReadCall(string name)
    {
        if (!Functions.TryGetValue(Synonyms.GetValueOrDefault(name, name), out var function))
            throw UnknownFunction(name);
        List<Expr> arguments = [ReadEither()];
        while (Take(",") is not null)
            arguments.Add(ReadEither());
        if (function.Operation is Operation.Min or Operation.Max && arguments.Count is > 2 and < Deepest)
            return Closed(arguments.Aggregate((a, b) => Expr.Apply(function.Operation, a, b)));
        if (arguments.Count != function.Arity)
            throw Problem($"{name} takes {function.Arity} argument(s), not {arguments.Count}");
        return Closed(Expr.Apply(function.Operation, [.. arguments]));
    }

    // tan is one letter from tanh, so a suggestion is made only for a name that is cut short or in the wrong case.
    private static InputException UnknownFunction(string name)
    {
        var meant = Synonyms
            .Keys.Concat(Functions.Keys)
            .FirstOrDefault(known => name.Length > 1 && known.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        var advice =
            name is "log10" or "log2" ? $"Write log(x) / log({name[3..]})."
            : meant is null or "tanh" && !name.Equals("tanh", StringComparison.OrdinalIgnoreCase)
                ? $"To multiply, write {name} * (...); for an earlier value, write delayed({name}, lag)."
            : $"Did you mean '{meant}'?";
        return new(
            $"Unknown function {Names.Quote(name)}. {advice} The functions are {string.Join(", ", Functions.Keys)}."
        );
    }

    private void Descend()
    {
        if (++depth > Deepest)
            throw Problem($"it is over {Deepest} levels deep; name its pieces with Define");
    }

    private Expr Closed(Expr inner) => Take(")") is null ? throw Expected("a closing bracket") : inner;

    private string? Take(params ReadOnlySpan<string> wanted) =>
        tokens.TryPeek(out var next) && wanted.Contains(next) ? tokens.Dequeue() : null;

    private InputException Expected(string what) =>
        Problem($"put {what} {(tokens.TryPeek(out var next) ? $"before '{next}'" : "at the end")}");

    private InputException Problem(string remedy) => new($"Cannot read the formula {Names.Quote(formula)}: {remedy}.");

    [GeneratedRegex(@"[A-Za-z][A-Za-z0-9_]*|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|\*\*|[<>=!]=|&&|\|\||\S")]
    private static partial Regex Token();

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_]*\z")]
    private static partial Regex Name();
}
