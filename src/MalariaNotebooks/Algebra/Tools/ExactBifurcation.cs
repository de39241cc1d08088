using MalariaNotebooks.Algebra;
using static MalariaNotebooks.ProofTools;

namespace MalariaNotebooks;

/// <summary>
/// The bifurcation at R0 = 1, after Castillo-Chavez and Song (2004). With w and v the Jacobian's right and left null
/// vectors, its direction is the sign of a, the second derivative of v·f along w.
/// </summary>
public sealed class ExactBifurcation
{
    private readonly Linearisation jacobian;
    private readonly Term parameter;
    private readonly string pivot;
    private readonly string[] infected;
    private readonly string[] rest;
    private readonly Term a;
    private readonly Term b;

    internal ExactBifurcation(Hypotheses given, string parameter, string? infection)
    {
        jacobian = new(given);
        this.parameter = Term.Symbol(given.Scope.Variable(given.ReadFormula(parameter)));
        var carriers = given.Model.Structure.Carriers(infection).Select(i => given.Model.Compartments[i].Id).ToList();
        infected = [.. jacobian.Names.Where(id => given.Scope.Lookup(id).Symbols().IsSubsetOf(carriers))];
        var critical = jacobian
            .Matrix.Blocks(jacobian.Names)
            .Where(block => block.All(infected.Contains))
            .FirstOrDefault(block =>
                given.Reasoner.TryProve(LocalStability.Minor(jacobian, block, Signs.Zero)) is not null
            )
            ?? throw new InputException(
                "No block of infected compartments is at its threshold here. "
                    + "Move to the infection-free state with At, and add \"R_0 = 1\"."
            );
        Critical = critical;

        // Leaving out the compartment that breaks most loops keeps the null vectors short.
        pivot = critical.MinBy(id =>
            jacobian.Matrix.Blocks([.. critical.Except([id])]).Sum(block => block.Length * block.Length)
        )!;
        rest = [.. jacobian.Names.Except([pivot])];
        var blocks = jacobian.Matrix.Blocks(rest);
        var w = NullVector(blocks, (row, column) => jacobian.Matrix[row, column]);
        var v = NullVector(Enumerable.Reverse(blocks), (row, column) => jacobian.Matrix[column, row]);

        Term Along(Term formula, Func<Term, Term> inner) =>
            Term.Sum(
                w.Where(entry => !entry.Value.Is(0))
                    .Select(entry => (Slope: given.PlainSlope(formula, entry.Key), Weight: entry.Value))
                    .Select(part => part.Slope.Is(0) ? 0 : inner(part.Slope) * part.Weight)
            );
        Term Weighted(string name, Func<Term, Term> ofRate) =>
            new(
                TermKind.Named,
                [
                    Term.Sum(
                        v.Where(entry => !entry.Value.Is(0))
                            .Select(entry => entry.Value * ofRate(Rate(Term.Symbol(entry.Key))))
                    ),
                ],
                name
            );
        a = Weighted("coefficient a", rate => Along(rate, slope => Along(slope, second => second)));
        b = Weighted("coefficient b", rate => Along(rate, slope => Slope(slope, this.parameter)));
    }

    /// <summary>The coefficient a in factored form. It is fixed only up to a positive factor.</summary>
    public ExactFormula Coefficient => Given.Simplify(a);

    private Hypotheses Given => jacobian.Given;

    private string[] Critical { get; }

    /// <summary>The hypotheses with a name for the coefficient a, for steps of your own.</summary>
    /// <param name="name">What later statements will call it. It must not be in use.</param>
    public Hypotheses LetCoefficient(string name) => Given.Let(name, a);

    /// <summary>Proves that the branch of small endemic states lies above the threshold, and is stable.</summary>
    public Step ProveForward() =>
        Conclude("The bifurcation is forward", Given.Reasoner.Prove(new(a, Signs.Negative, 0)));

    /// <summary>Proves that the branch of small endemic states lies below the threshold, and is unstable.</summary>
    public Step ProveBackward() =>
        Conclude("The bifurcation is backward", Given.Reasoner.Prove(new(a, Signs.Positive, 0)));

    /// <summary>
    /// Proves that it is backward where a strict inequality holds, and forward where its reverse does.
    /// </summary>
    /// <param name="inequality">One comparison with &lt; or &gt;, between formulas of the parameters.</param>
    /// <exception cref="InputException">One side of the inequality is impossible.</exception>
    public Step ProveBackwardExactlyWhen(string inequality)
    {
        if (Given.Read(inequality) is not { Links: [Signs.Positive or Signs.Negative] } condition)
            throw new InputException($"{Names.Quote(inequality)} must be one comparison with < or >.");
        Step Side(Signs link, Signs sign)
        {
            var side = condition with { Links = [link] };
            _ = new Reasoner(Given.Setting with { Assumed = Given.Setting.Assumed.Add(side) }).Witness;
            return Given.Reasoner.Prove(new(a, sign, 0), side);
        }
        return Conclude(
            $"The bifurcation is backward when {condition}, and forward when that is reversed",
            Side(condition.Links[0], Signs.Positive),
            Side(condition.Links[0].Negated(), Signs.Negative)
        );
    }

    public override string ToString() =>
        $"The bifurcation in {parameter}: call ProveForward, ProveBackward or ProveBackwardExactlyWhen.";

    /// <summary>Solves block by block, by Cramer's rule, with the pivot's entry set to 1.</summary>
    private Dictionary<string, Term> NullVector(IEnumerable<string[]> blocks, Func<string, string, Term> entry)
    {
        var vector = new Dictionary<string, Term> { [pivot] = 1 };
        foreach (var block in blocks)
        {
            var pushes = Array.ConvertAll(block, row =>
                -Term.Sum(vector.Select(known => entry(row, known.Key) * known.Value))
            );
            var whole = Calculus.Determinant(block.Length, (i, j) => entry(block[i], block[j]));
            foreach (var (k, id) in block.Index())
            {
                vector[id] =
                    Calculus.Determinant(block.Length, (i, j) => j == k ? pushes[i] : entry(block[i], block[j]))
                    / whole;
            }
        }
        return vector;
    }

    // A singular cooperative block that is stable without one row has 0 as a simple eigenvalue, and positive null
    // vectors.
    private Step Conclude(string title, params Step[] direction)
    {
        var reasoner = Given.Reasoner;
        var cooperative =
            Critical.Length == 1
                ? null
                : LocalStability.Cooperative(jacobian, Critical)
                    ?? Step.Unproved(
                        "The infected compartments cooperate",
                        "An entry off the diagonal may be negative."
                    );
        var simple = Step.All(
            "0 is a simple eigenvalue, and the others have negative real parts",
            [
                .. jacobian.Groundwork(),
                .. infected.Select(id => reasoner.Prove(new(Term.Symbol(id), Signs.Zero, 0))),
                .. cooperative is null ? Array.Empty<Step>() : [cooperative],
                reasoner.Prove(LocalStability.Minor(jacobian, Critical, Signs.Zero)),
                .. jacobian.Matrix.Blocks(rest).Select(block => LocalStability.Stable(jacobian, block)),
            ]
        );
        var crossing = Step.All(
            $"{parameter} moves that eigenvalue, and leaves the equilibrium where it is",
            [
                reasoner.TryProve(new(b, Signs.Negative, 0)) ?? reasoner.Prove(new(b, Signs.Positive, 0)),
                .. jacobian
                    .Names.Select(id => Slope(Rate(Term.Symbol(id)), parameter))
                    .Where(slope => !Given.IsPlainlyZero(slope))
                    .Select(slope => reasoner.Prove(new(slope, Signs.Zero, 0))),
            ]
        );
        return Step.Joined(
            title + jacobian.Proviso,
            [simple, crossing, .. direction],
            Given.Setting,
            Textbook.CentreManifold
        );
    }
}
