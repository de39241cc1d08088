namespace MalariaNotebooks.Algebra;

/// <summary>An unknown of a polynomial: a symbol, or a function such as exp(-d t) taken whole.</summary>
/// <param name="arguments">What the function is applied to; empty for a symbol.</param>
internal sealed class Unknown(int order, Term term, Fraction[] arguments)
{
    public int Order => order;

    public Term Term => term;

    public Fraction[] Arguments => arguments;

    public bool IsSymbol => term.Kind == TermKind.Symbol;

    /// <summary>Its square, if it is a square root.</summary>
    public Fraction? Square => term.Kind == TermKind.Sqrt ? arguments[0] : null;

    public Polynomial Polynomial => field ??= Polynomial.Of([(new([this]), 1)]);

    public Polynomial LessOne => field ??= Polynomial.Of([(new([this]), 1), (Monomial.One, -1)]);

    /// <summary>The symbols that it depends on.</summary>
    public IEnumerable<Unknown> Symbols =>
        IsSymbol ? [this] : arguments.SelectMany(argument => argument.Unknowns).SelectMany(inner => inner.Symbols);
}

/// <summary>
/// A product of unknowns, in order and with repeats. Monomials compare by degree, then by their unknowns.
/// </summary>
internal sealed class Monomial(Unknown[] unknowns) : IEquatable<Monomial>
{
    private readonly int hash = Hash(unknowns);

    public static Monomial One { get; } = new([]);

    public static Comparer<Monomial> LargestFirst { get; } = Comparer<Monomial>.Create(Compare);

    public Unknown[] Unknowns => unknowns;

    public Monomial Times(Monomial other)
    {
        var mine = unknowns;
        var theirs = other.Unknowns;
        var merged = new Unknown[mine.Length + theirs.Length];
        for (int i = 0, j = 0, k = 0; k < merged.Length; k++)
        {
            var takesMine = j == theirs.Length || (i < mine.Length && mine[i].Order <= theirs[j].Order);
            merged[k] = takesMine ? mine[i++] : theirs[j++];
        }
        return new(merged);
    }

    /// <summary>The quotient, or null if there is none.</summary>
    public Monomial? Over(Monomial other)
    {
        var rest = unknowns.ToList();
        return Array.TrueForAll(other.Unknowns, rest.Remove) ? new([.. rest]) : null;
    }

    public Monomial Common(Monomial other) =>
        unknowns.Length == 0 ? this : new([.. unknowns.Where(other.Unknowns.ToList().Remove)]);

    public bool Equals(Monomial? other) => other is not null && hash == other.hash && Compare(this, other) == 0;

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode() => hash;

    private static int Hash(Unknown[] unknowns)
    {
        var hash = 17;
        foreach (var unknown in unknowns)
            hash = unchecked(hash * 1_000_003 + unknown.Order) ^ (hash >>> 15);
        return hash;
    }

    private static int Compare(Monomial a, Monomial b)
    {
        if (a.Unknowns.Length != b.Unknowns.Length)
            return b.Unknowns.Length - a.Unknowns.Length;
        for (var i = 0; i < a.Unknowns.Length; i++)
        {
            if (a.Unknowns[i] != b.Unknowns[i])
                return a.Unknowns[i].Order - b.Unknowns[i].Order;
        }
        return 0;
    }
}
