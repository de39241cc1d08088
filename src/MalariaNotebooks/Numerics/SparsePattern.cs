using System.Numerics;

namespace MalariaNotebooks;

/// <summary>
/// Where the LU factors of a sparse square matrix can have entries. The pivots are on the diagonal, in the order of
/// Markowitz (1957), which keeps the factors sparse.
/// </summary>
internal sealed class SparsePattern
{
    private readonly int[] ranks;

    /// <param name="size">The number of rows.</param>
    /// <param name="entries">The places that may hold something. The diagonal always may.</param>
    public SparsePattern(int size, IEnumerable<(int Row, int Column)> entries)
    {
        var rows = EmptySets(size);
        var columns = EmptySets(size);
        foreach (var (row, column) in entries.Concat(Enumerable.Range(0, size).Select(i => (i, i))))
        {
            Add(rows[row], column);
            Add(columns[column], row);
        }
        Order = Eliminate(rows, columns);
        ranks = new int[size];
        foreach (var (rank, i) in Order.Index())
            ranks[i] = rank;

        var packed = new List<int>();
        Starts = new int[size + 1];
        foreach (var (rank, i) in Order.Index())
        {
            packed.AddRange(Members(rows[i]).Select(column => ranks[column]).Order());
            Starts[rank + 1] = packed.Count;
        }
        Columns = [.. packed];
        Diagonals = Array.ConvertAll(Order, i => PositionOf(i, i));
    }

    /// <summary>The rows of the matrix in the order of their elimination. A row's place here is its rank.</summary>
    public int[] Order { get; }

    /// <summary>By rank, the position of each row's first entry, and then the number of entries.</summary>
    public int[] Starts { get; }

    /// <summary>By rank, the position of each row's pivot.</summary>
    public int[] Diagonals { get; }

    /// <summary>The rank of each entry's column, rising within a row.</summary>
    public int[] Columns { get; }

    /// <summary>The multiplications that one factorisation takes.</summary>
    public double Multiplications { get; private set; }

    /// <summary>Where an entry is stored; negative if the pattern has none there.</summary>
    public int PositionOf(int row, int column)
    {
        var start = Starts[ranks[row]];
        return Array.BinarySearch(Columns, start, Starts[ranks[row] + 1] - start, ranks[column]);
    }

    private int[] Eliminate(ulong[][] rows, ulong[][] columns)
    {
        var order = new int[rows.Length];
        var left = new ulong[rows.Length / 64 + 1];
        for (var i = 0; i < rows.Length; i++)
            Add(left, i);
        long[] costs = [.. Enumerable.Range(0, rows.Length).Select(Cost)];
        for (var rank = 0; rank < order.Length; rank++)
        {
            var pivot = order[rank] = Array.IndexOf(costs, costs.Min());
            Multiplications += costs[pivot];
            costs[pivot] = long.MaxValue;
            left[pivot / 64] &= ~(1UL << pivot);
            var below = Members(columns[pivot]).Where(i => costs[i] < long.MaxValue).ToList();
            var beside = Members(rows[pivot]).Where(i => costs[i] < long.MaxValue).ToList();
            below.ForEach(row => Fill(rows[row], rows[pivot]));
            beside.ForEach(column => Fill(columns[column], columns[pivot]));
            foreach (var i in below.Concat(beside))
                costs[i] = Cost(i);
        }
        return order;

        long Cost(int i) => (Count(rows[i]) - 1L) * (Count(columns[i]) - 1);

        int Count(ulong[] set)
        {
            var count = 0;
            for (var word = 0; word < set.Length; word++)
                count += BitOperations.PopCount(set[word] & left[word]);
            return count;
        }

        void Fill(ulong[] set, ulong[] source)
        {
            for (var word = 0; word < set.Length; word++)
                set[word] |= source[word] & left[word];
        }
    }

    private static ulong[][] EmptySets(int size) =>
        [.. Enumerable.Range(0, size).Select(_ => new ulong[size / 64 + 1])];

    private static void Add(ulong[] set, int member) => set[member / 64] |= 1UL << member;

    private static IEnumerable<int> Members(ulong[] set)
    {
        for (var word = 0; word < set.Length; word++)
        {
            for (var bits = set[word]; bits != 0; bits &= bits - 1)
                yield return 64 * word + BitOperations.TrailingZeroCount(bits);
        }
    }
}
