using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace MalariaNotebooks;

/// <summary>A member of an ensemble that could not be solved.</summary>
/// <param name="Row">Its position among the members, counting from 0.</param>
public sealed record MemberFailure(int Row, string Reason);

/// <summary>The final states of many variants of a model, in the order in which they were given.</summary>
[SuppressMessage(
    "Naming",
    "CA1710",
    Justification = "Readers know it as an ensemble; that it is a list is incidental."
)]
public sealed class Ensemble : IReadOnlyList<State>
{
    private readonly Model[] members;
    private readonly double[] sizes;
    private readonly Dictionary<int, MemberFailure> failureByRow;

    internal Ensemble(Model[] members, double[] sizes, double days, MemberFailure[] failures)
    {
        this.members = members;
        this.sizes = sizes;
        Days = days;
        Failures = failures;
        failureByRow = failures.ToDictionary(failure => failure.Row);
    }

    public int Count => members.Length;

    /// <summary>The members that could not be solved, and why. Reading one of their states is an error.</summary>
    public IReadOnlyList<MemberFailure> Failures { get; }

    internal double Days { get; }

    /// <summary>One member's final state. Rows count from 0.</summary>
    public State this[int row] => new(members[Solved(row)], SizesOf(row).ToArray(), Days);

    /// <summary>
    /// A compartment, a parameter or a formula such as <c>"I_h / N_h"</c>, at the end of each member's run.
    /// </summary>
    public IReadOnlyList<double> this[Expr formula] => [.. this.Select(state => state[formula])];

    /// <summary>
    /// The members that were solved. Leaving the others out can bias a summary, so look at them first.
    /// </summary>
    public Ensemble WithoutFailures()
    {
        int[] rows = [.. Enumerable.Range(0, Count).Where(row => !failureByRow.ContainsKey(row))];
        return new(
            Array.ConvertAll(rows, row => members[row]),
            [.. rows.SelectMany(row => SizesOf(row).ToArray())],
            Days,
            []
        );
    }

    public IEnumerator<State> GetEnumerator() => Enumerable.Range(0, Count).Select(row => this[row]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() =>
        $"{Count} members on day {Names.Exact(Days)}, of which {Failures.Count} failed";

    internal MemberFailure? FailureOf(int row) => failureByRow.GetValueOrDefault(row);

    internal ReadOnlySpan<double> SizesOf(int row) => sizes.AsSpan(row * members[row].Size, members[row].Size);

    private int Solved(int row)
    {
        if (row < 0 || row >= Count)
            throw new InputException($"There is no row {row} among {Count} members; rows count from 0.");
        return FailureOf(row) is not { } failure
            ? row
            : throw new ComputationException(
                $"Row {row} has no final state ({Failures.Count} of {Count} members failed; see Failures, "
                    + $"or use WithoutFailures). {failure.Reason}"
            );
    }
}
