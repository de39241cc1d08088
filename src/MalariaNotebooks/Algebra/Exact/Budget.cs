namespace MalariaNotebooks.Algebra;

/// <summary>Counts work on terms, not seconds, so that a step has the same outcome on every machine.</summary>
internal static class Budget
{
    public const int MostTerms = 50_000;

    /// <summary>Operations on terms allowed for one statement.</summary>
    public const long Full = 4_000_000;

    /// <summary>For work whose failure costs nothing, such as finding a tidier form.</summary>
    public const long Small = 150_000;

    [ThreadStatic]
    private static long? left;

    /// <exception cref="TooLargeException">The allowance is used up.</exception>
    public static void Spend(long work)
    {
        left -= work;
        if (left < 0)
            throw new TooLargeException();
    }

    public static T Within<T>(long allowance, Func<T> work)
    {
        var outer = left;
        left = allowance;
        try
        {
            return work();
        }
        finally
        {
            left = outer;
        }
    }

    /// <summary>The result, or null when the algebra cannot reach one.</summary>
    public static T? Try<T>(long allowance, Func<T?> work)
        where T : class
    {
        try
        {
            return Within(allowance, work);
        }
        catch (AlgebraException)
        {
            return null;
        }
    }
}

/// <summary>Stops one line of reasoning. It never leaves the prover.</summary>
internal abstract class AlgebraException : Exception;

internal sealed class TooLargeException : AlgebraException;

/// <summary>A division by zero, or the root or logarithm of a negative number.</summary>
internal sealed class UndefinedException : AlgebraException;

/// <summary>The sign of <see cref="Test"/> must be known before going on.</summary>
internal sealed class UndecidedException(Term test) : AlgebraException
{
    public Term Test => test;
}
