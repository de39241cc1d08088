namespace MalariaNotebooks.Algebra;

internal enum TermKind
{
    Number,
    Symbol,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
    Sqrt,
    Exp,
    Log,
    Min,
    Max,
    Share,
    IfPositive,

    /// <summary>Any other function. One that is not expanded is a number of which nothing is known.</summary>
    Call,

    /// <summary>A definition with its formula, so that it can be shown or kept by name.</summary>
    Named,

    /// <summary>The first operand, provided that the second is defined: a derivative and what it came from.</summary>
    Guarded,
}

/// <summary>
/// A formula with exact numbers. Unlike <see cref="Expr"/> it folds nothing when read, so 0 / x still needs x != 0.
/// </summary>
internal sealed class Term(TermKind kind, Term[] operands, string name = "", Rational value = default)
{
    public TermKind Kind => kind;

    public Term[] Operands => operands;

    public string Name => name;

    public Rational Value => value;

    public static implicit operator Term(Rational value) => new(TermKind.Number, [], value: value);

    public static implicit operator Term(int value) => (Rational)value;

    // These operators drop zeros and ones, so use them only on terms whose being defined is checked elsewhere.
    public static Term operator +(Term a, Term b) =>
        a.Is(0) ? b
        : b.Is(0) ? a
        : b.Kind == TermKind.Negate ? a - b.Operands[0]
        : new(TermKind.Add, [a, b]);

    public static Term operator -(Term a, Term b) =>
        b.Is(0) ? a
        : a.Is(0) ? -b
        : new(TermKind.Subtract, [a, b]);

    public static Term operator -(Term a) =>
        a.Is(0) ? a
        : a.Kind == TermKind.Negate ? a.Operands[0]
        : new(TermKind.Negate, [a]);

    public static Term operator *(Term a, Term b) =>
        a.Is(0) || b.Is(1) ? a
        : b.Is(0) || a.Is(1) ? b
        : new(TermKind.Multiply, [a, b]);

    public static Term operator /(Term a, Term b) => a.Is(0) || b.Is(1) ? a : new(TermKind.Divide, [a, b]);

    public static Term Symbol(string name) => new(TermKind.Symbol, [], name);

    public static Term Call(string function, params IEnumerable<Term> arguments) =>
        new(TermKind.Call, [.. arguments], function);

    public static Term Sum(IEnumerable<Term> terms) => terms.Aggregate((Term)0, (sum, term) => sum + term);

    public static Term Product(IEnumerable<Term> terms) => terms.Aggregate((Term)1, (product, term) => product * term);

    public Term Pow(int power) =>
        power switch
        {
            0 => 1,
            1 => this,
            _ => new(TermKind.Power, [this, power]),
        };

    public Term GuardedBy(Term source) => new(TermKind.Guarded, [this, source]);

    public bool Is(int number) => kind == TermKind.Number && value.IsInteger && value.Top == number;

    /// <summary>Every node once, operands before what uses them.</summary>
    public List<Term> Nodes()
    {
        var nodes = new List<Term>();
        Rewriter(
            (node, _) =>
            {
                nodes.Add(node);
                return node;
            }
        )(this);
        return nodes;
    }

    public HashSet<string> Symbols() =>
        [.. Nodes().Where(node => node.Kind == TermKind.Symbol).Select(node => node.Name)];

    /// <summary>Puts in all the values at once.</summary>
    public Term With(IReadOnlyDictionary<string, Term> values) =>
        Rewriter(
            (node, operands) =>
                node.Kind == TermKind.Symbol ? values.GetValueOrDefault(node.Name, node) : node.Rebuilt(operands)
        )(this);

    /// <summary>Rewrites from the leaves up. It remembers each node, so what was shared stays shared.</summary>
    /// <param name="rule">Takes a node and its rewritten operands.</param>
    public static Func<Term, Term> Rewriter(Func<Term, Term[], Term> rule)
    {
        var done = new Dictionary<Term, Term>();
        return Visit;

        Term Visit(Term node)
        {
            System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
            return done.TryGetValue(node, out var known)
                ? known
                : done[node] = rule(node, Array.ConvertAll(node.Operands, Visit));
        }
    }

    /// <summary>The same operation on other operands. A definition whose formula changes loses its name.</summary>
    public Term Rebuilt(Term[] others) =>
        others.SequenceEqual(operands) ? this
        : kind == TermKind.Named ? others[0]
        : new(kind, others, name, value);

    public override string ToString() => TermText.Write(this);
}

/// <summary>Formulas joined by comparisons, such as 0 &lt; x &lt;= c.</summary>
/// <param name="Links">The signs that each side less the next may have.</param>
internal sealed record Statement(Term[] Sides, Signs[] Links)
{
    public Statement(Term left, Signs link, Term right)
        : this([left, right], [link]) { }

    public IEnumerable<Statement> Pairs => Links.Select((link, i) => new Statement(Sides[i], link, Sides[i + 1]));

    public override string ToString() =>
        Sides[0] + string.Concat(Links.Select((link, i) => $" {link.Symbol()} {Sides[i + 1]}"));
}

/// <summary>That a formula is defined and has one of these signs.</summary>
internal sealed record Condition(Term Term, Signs Allowed);
