using MalariaNotebooks.Algebra;

namespace MalariaNotebooks;

/// <summary>The arguments that recur in the analysis of compartmental models, each built from exact steps.</summary>
public static class ProofTools
{
    /// <summary>
    /// Hypotheses for proving statements about a model: these, its parameters' domains and joint conditions, and
    /// compartments of 0 or more. Its values play no part.
    /// </summary>
    /// <param name="hypotheses">Such as "R_0 &lt; 1", or the phrase "positive parameters".</param>
    /// <exception cref="InputException">A hypothesis cannot be read, or the model has a trigger.</exception>
    public static Hypotheses Assume(this Model model, params string[] hypotheses) =>
        model.Structure.Triggers is [var trigger, ..]
            ? throw new InputException(
                $"The trigger {trigger.Id} changes during a run, so exact proofs do not apply; use a search."
            )
            : new Hypotheses(new(model)).And(hypotheses);

    /// <summary>
    /// Proves that no solution leaves the region where compartments are 0 or more and the bounds hold.
    /// </summary>
    /// <param name="bounds">Such as "S + I &lt;= N". Earlier hypotheses about the state are set aside.</param>
    public static Step ProveInvariant(this Hypotheses given, params string[] bounds) => Invariance.Prove(given, bounds);

    /// <summary>After <c>At</c>: proves that every rate is 0 there, and every size is 0 or more.</summary>
    public static Step ProveEquilibrium(this Hypotheses given)
    {
        var steady = new Reasoner(given.Setting with { IsSteady = true });
        var sizes = given.Model.Compartments.Select(compartment => Term.Symbol(compartment.Id)).ToList();
        return Step.Joined(
            "The point is an equilibrium",
            [
                Together("Every rate is 0", sizes.Select(x => steady.Prove(new(Rate(x), Signs.Zero, 0)))),
                Together("Every size is 0 or more", sizes.Select(x => steady.Prove(new(x, Signs.NonNegative, 0)))),
            ],
            given.Setting,
            null,
            isEquivalent: true
        );
    }

    /// <summary>Shows the Jacobian, in an order that makes it block triangular.</summary>
    public static ExactJacobian Jacobian(this Hypotheses given) => new(new Linearisation(given));

    /// <summary>After <c>At</c>: proves that the point is a locally asymptotically stable equilibrium.</summary>
    public static Step ProveStable(this Hypotheses given) => LocalStability.Prove(given, isStable: true);

    /// <summary>After <c>At</c>: proves that the point is an unstable equilibrium.</summary>
    public static Step ProveUnstable(this Hypotheses given) => LocalStability.Prove(given, isStable: false);

    /// <summary>Proves that the plane of x and y has no closed orbit where both are positive.</summary>
    /// <param name="weight">The Dulac function, such as "1 / (x * y)".</param>
    /// <param name="x">The compartment, or named sum of compartments, along one axis.</param>
    /// <param name="y">The one along the other axis.</param>
    public static Step ProveDulac(this Hypotheses given, string weight, string x, string y)
    {
        var plane = given.Coordinates([x, y]);
        var scale = given.ReadFormula(weight);
        var inside = Array.ConvertAll(plane, side => new Statement(side, Signs.Positive, 0));
        _ = new Reasoner(given.Setting with { Assumed = given.Setting.Assumed.AddRange(inside) }).Witness;

        // The system is planar if every other quantity is either absent from these rates or at rest.
        IEnumerable<Step> Apart(Term other)
        {
            var absent = plane
                .Select(Rate)
                .Append(scale)
                .Select(formula => Slope(formula, other))
                .Where(slope => !given.IsPlainlyZero(slope))
                .Select(slope => given.Reasoner.TryProve(new(slope, Signs.Zero, 0), inside))
                .ToList();
            if (!absent.Contains(null))
                return absent.OfType<Step>();
            return [given.Reasoner.Prove(new(Rate(other), Signs.Zero, 0), inside)];
        }
        var others = given.Scope.Coordinates.Except([x, y]).Append(Expr.TimeId).Select(Term.Symbol);
        var planar = given.Undisturbed().Concat(others.SelectMany(Apart)).ToList();

        List<Step> steps = [];
        if (planar.Count > 0)
            steps.Add(Step.All("Nothing else that changes drives them", planar));
        var divergence = Term.Sum(plane.Select(side => Slope(scale * Rate(side), side)));
        steps.Add(given.Reasoner.Prove(new(divergence, Signs.Negative, 0), inside));
        return Step.Joined(
            $"No closed orbit of {x} and {y} lies in a part of this region that has no holes",
            [.. steps],
            given.Setting,
            Textbook.Dulac
        );
    }

    /// <summary>Proves that none of these compartments' rates falls when another of them rises.</summary>
    /// <param name="compartments">Two or more, which make up the system.</param>
    /// <exception cref="InputException">Fewer than two are named.</exception>
    public static Step ProveCooperative(this Hypotheses given, params string[] compartments)
    {
        var all = given.Coordinates(compartments);
        if (all.Length < 2)
            throw new InputException("Cooperation is between compartments; name at least two.");
        return Step.Joined(
            $"The system of {string.Join(", ", compartments)} is cooperative",
            [
                .. from x in all
                from y in all
                where x != y
                select given.Reasoner.Prove(new(Slope(Rate(x), y), Signs.NonNegative, 0)),
            ],
            given.Setting,
            null,
            isEquivalent: true
        );
    }

    /// <summary>
    /// Proves that shrinking these positive compartments by a factor z between 0 and 1 leaves each rate at least z
    /// times what it was, and some rate more.
    /// </summary>
    /// <param name="compartments">Those that shrink together. The others keep their sizes.</param>
    public static Step ProveSublinear(this Hypotheses given, params string[] compartments)
    {
        var all = given.Coordinates(compartments);
        var z = Term.Symbol(
            Enumerable.Range(0, 100).Select(i => i == 0 ? "z" : $"z_{i}").Except(given.Scope.KnownNames).First()
        );
        var scaled = given.ForAny(z.Name).And([$"0 < {z} < 1", .. compartments.Select(id => $"{id} > 0")]).Reasoner;
        Term Shrunk(Term rate) => Term.Call("at", [rate, .. all.SelectMany(x => (Term[])[x, z * x])]);
        Statement Compared(Term rate, Signs sign) => new(Shrunk(rate), sign, z * rate);

        var strict = Array.ConvertAll(all, x => scaled.TryProve(Compared(Rate(x), Signs.Positive)));
        List<Step> parts =
        [
            .. all.Zip(strict, (x, step) => step ?? scaled.Prove(Compared(Rate(x), Signs.NonNegative))),
        ];
        if (Array.TrueForAll(strict, step => step is null))
            parts.Add(scaled.Prove(Compared(Term.Sum(all.Select(Rate)), Signs.Positive)));
        return Step.Joined(
            $"The system of {string.Join(", ", compartments)} is strictly sublinear",
            parts,
            scaled.Setting,
            null,
            isEquivalent: true
        );
    }

    /// <summary>Proves that a formula's derivative by a parameter or a compartment is above 0.</summary>
    /// <param name="formula">What is differentiated, such as "R_0".</param>
    /// <param name="with">The parameter or compartment that grows, while the rest stay fixed.</param>
    public static Step ProveRises(this Hypotheses given, string formula, string with) =>
        given.Reasoner.Prove(new(Slope(given.ReadFormula(formula), given.ReadFormula(with)), Signs.Positive, 0));

    /// <summary>Proves that a formula's derivative by a parameter or a compartment is below 0.</summary>
    /// <param name="formula">What is differentiated, such as "R_0".</param>
    /// <param name="with">The parameter or compartment that grows, while the rest stay fixed.</param>
    public static Step ProveFalls(this Hypotheses given, string formula, string with) =>
        given.Reasoner.Prove(new(Slope(given.ReadFormula(formula), given.ReadFormula(with)), Signs.Negative, 0));

    /// <summary>After <c>At</c> an infection-free state: R0 as a sum over the routes of infection.</summary>
    /// <param name="infection">By default malaria, or else the first one declared.</param>
    /// <exception cref="ComputationException">The model is neither one-host nor host-vector.</exception>
    public static ReproductionFormula ReproductionFormula(this Hypotheses given, string? infection = null) =>
        new(given, infection);

    /// <summary>
    /// After <c>At</c> an infection-free state, with R0 = 1: the bifurcation as a parameter passes that.
    /// </summary>
    /// <param name="parameter">The one that carries R0 through 1, such as a rate of transmission.</param>
    /// <param name="infection">By default malaria, or else the first one declared.</param>
    public static ExactBifurcation Bifurcation(this Hypotheses given, string parameter, string? infection = null) =>
        new(given, parameter, infection);

    internal static Term Rate(Term formula) => Term.Call("rate", formula);

    internal static Term Slope(Term formula, Term by) => Term.Call("d", formula, by);

    /// <summary>The derivative by a name, written as 0 where it plainly is.</summary>
    internal static Term PlainSlope(this Hypotheses given, Term formula, string by)
    {
        var slope = Slope(formula, Term.Symbol(by));
        return given.IsPlainlyZero(slope) ? 0 : slope;
    }

    internal static Step Together(string title, IEnumerable<Step> parts) =>
        Step.Joined(title, [.. parts], null, null, isEquivalent: true);

    /// <summary>Whether a derivative is 0 because the formula does not have that symbol.</summary>
    internal static bool IsPlainlyZero(this Hypotheses given, Term derivative) =>
        given.Scope.Expand(derivative).Operands[0].Is(0);

    /// <summary>That there is no delay and no impulse, as results on ordinary differential equations need.</summary>
    internal static IEnumerable<Step> Undisturbed(this Hypotheses given) =>
        given
            .Scope.Delays.Select(delay => delay.Lag)
            .Concat(given.Model.Impulses.Select(impulse => impulse.Size.ToTerm()))
            .Select(size =>
                given.Scope.DependsOnState(size)
                    // It may be 0 at an equilibrium and still change what happens nearby.
                    ? Step.Unproved("There is no impulse", "One depends on the state; use WithoutImpulses first.")
                    : Step.All("There is no delay and no impulse", given.Reasoner.Prove(new(size, Signs.Zero, 0)))
            );

    private static Term[] Coordinates(this Hypotheses given, string[] names) =>
        names.Except(given.Scope.Coordinates).FirstOrDefault() is { } unknown
            ? throw Names.Unknown("compartment or coordinate", unknown, given.Scope.Coordinates)
        : names.Length == 0 || names.Distinct().Count() < names.Length
            ? throw new InputException("Name the compartments, each once.")
        : Array.ConvertAll(names, Term.Symbol);
}
