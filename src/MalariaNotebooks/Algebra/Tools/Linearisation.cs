using static MalariaNotebooks.ProofTools;

namespace MalariaNotebooks.Algebra;

/// <summary>
/// A square matrix of formulas whose zeros have been proved, and the diagonal blocks that they leave.
/// </summary>
internal sealed class SparseTerms
{
    private readonly Dictionary<(string, string), Term> entries = [];
    private readonly List<Step> zeros = [];

    /// <param name="entry">Gives the literal 0 where there is nothing to prove.</param>
    public SparseTerms(Reasoner reasoner, IReadOnlyList<string> names, Func<string, string, Term> entry)
    {
        foreach (var (row, column) in names.SelectMany(row => names.Select(column => (row, column))))
        {
            var value = entry(row, column);
            if (value.Is(0))
                continue;
            if (reasoner.TryProve(new(value, Signs.Zero, 0)) is { } zero)
                zeros.Add(zero);
            else
                entries[(row, column)] = value;
        }
    }

    public IReadOnlyList<Step> Zeros => zeros;

    public Term this[string row, string column] => entries.GetValueOrDefault((row, column), 0);

    /// <summary>The groups that drive one another, each after all that drive it.</summary>
    public List<string[]> Blocks(IReadOnlyList<string> names)
    {
        var drivers = names.ToDictionary(
            name => name,
            name =>
            {
                var reached = new List<string> { name };
                for (var i = 0; i < reached.Count; i++)
                    reached.AddRange([.. names.Except(reached).Where(other => !this[reached[i], other].Is(0))]);
                return reached;
            }
        );
        return
        [
            .. names
                .OrderBy(name => drivers[name].Count)
                .Select(name =>
                    names.Where(other => drivers[name].Contains(other) && drivers[other].Contains(name)).ToArray()
                )
                .DistinctBy(block => block[0]),
        ];
    }

    public Term Determinant(IReadOnlyList<string> names) =>
        Calculus.Determinant(names.Count, (i, j) => this[names[i], names[j]]);
}

/// <summary>The Jacobian at a point, leaving out any coordinate that never changes.</summary>
internal sealed class Linearisation
{
    public Linearisation(Hypotheses given)
    {
        Given = given;
        _ = given.Model;
        var anywhere = new Reasoner(
            new(given.Model)
            {
                Lets = given.Setting.Lets,
                Free = given.Setting.Free,
                HasSeparateRates = given.Setting.HasSeparateRates,
                // A rate may divide by a total, and one that is 0 inside the region is 0 on its faces too.
                HasPositiveCompartments = true,
            }
        );
        Constants =
        [
            .. given
                .Scope.Coordinates.Select(id => anywhere.TryProve(new(Rate(Term.Symbol(id)), Signs.Zero, 0)))
                .OfType<Step>(),
        ];
        Names = [.. given.Scope.Coordinates.Except(ConstantNames)];
        Matrix = new(given.Reasoner, Names, (row, column) => given.PlainSlope(Rate(Term.Symbol(row)), column));
    }

    public Hypotheses Given { get; }

    /// <summary>The proofs that the coordinates left out never change.</summary>
    public IReadOnlyList<Step> Constants { get; }

    public IEnumerable<string> ConstantNames => Constants.Select(step => step.Statement!.Sides[0].Operands[0].Name);

    public IReadOnlyList<string> Names { get; }

    public SparseTerms Matrix { get; }

    public string Proviso =>
        Constants.Count == 0 ? "" : $" among states with the same {string.Join(" and ", ConstantNames)}";

    /// <summary>
    /// That the point is at rest in an ordinary, unforced system, and that the matrix has these zeros.
    /// </summary>
    public IEnumerable<Step> Groundwork()
    {
        var time = Term.Symbol(Expr.TimeId);
        var seasonal = Names
            .Select(id => Slope(Rate(Term.Symbol(id)), time))
            .Where(slope => !Given.IsPlainlyZero(slope))
            .ToList();
        var anywhere =
            seasonal.Count == 0
                ? null
                : new Reasoner(
                    new(Given.Model)
                    {
                        Lets = Given.Setting.Lets,
                        Free = Given.Setting.Free,
                        HasSeparateRates = Given.Setting.HasSeparateRates,
                        Assumed = Given.Setting.Assumed.RemoveAll(chain =>
                            Array.Exists(chain.Sides, Given.Scope.DependsOnState)
                        ),
                    }
                );
        return
        [
            Given.ProveEquilibrium(),
            .. Given.Undisturbed(),
            .. seasonal.Select(slope =>
                Step.All("The rates do not depend on time", anywhere!.Prove(new(slope, Signs.Zero, 0)))
            ),
            .. Constants,
            .. Matrix.Zeros.Count == 0
                ? Array.Empty<Step>()
                : [Step.All("These entries of the Jacobian are 0", Matrix.Zeros)],
        ];
    }
}
