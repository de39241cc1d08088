using static MalariaNotebooks.ProofTools;

namespace MalariaNotebooks.Algebra;

/// <summary>Shows that the flow points inward on every face of a region.</summary>
internal static class Invariance
{
    public static Step Prove(Hypotheses given, string[] bounds)
    {
        var model = given.Model;
        var scope = given.Scope;
        if (given.Setting.Placed.Intersect(scope.Compartments).Any())
            throw new InputException("A region is not a point; call ProveInvariant on the hypotheses before At.");
        var written = Array.ConvertAll(bounds, given.Read);
        if (
            written
                .SelectMany(chain => chain.Links)
                .Any(link => link is not (Signs.NonNegative or Signs.NonPositive or Signs.Zero))
        )
        {
            throw new InputException("A region includes its faces; write its bounds with <=, >= or =.");
        }

        // A hypothesis about the state would hide the part of a face where solutions leave.
        bool IsAboutState(Statement statement) => Array.Exists(statement.Sides, scope.DependsOnState);
        var setting = given.Setting with
        {
            Assumed =
            [
                .. given
                    .Setting.Assumed.SelectMany(chain => IsAboutState(chain) ? chain.Pairs : [chain])
                    .Where(pair => !IsAboutState(pair)),
            ],
            Lemmas = given.Setting.Lemmas.RemoveAll(IsAboutState),
            HasPositiveCompartments = false,
        };
        var region = new Reasoner(setting with { Assumed = setting.Assumed.AddRange(written) });
        var title =
            "No solution leaves the region where every compartment is 0 or more"
            + string.Concat(written.Select(bound => $" and {bound}"));
        if (
            model
                .Flows.SelectMany(flow => scope.Expand(flow.Rate.ToTerm()).Nodes())
                .FirstOrDefault(node => IsRough(node, scope)) is
            { } rough
        )
        {
            return Step.Unproved(title, $"Solutions may not be unique, because of {Names.Quote(rough.ToString())}.");
        }

        var faces = scope
            .Compartments.Select(id => new Statement(Term.Symbol(id), Signs.NonNegative, 0))
            .Concat(written.SelectMany(chain => chain.Pairs))
            .ToList();
        var inward = faces.Select(face =>
        {
            var left = face.Sides[0];
            var right = face.Sides[1];
            var sign =
                IsFlat(given, left - right) || face.Links[0] == Signs.Zero
                    ? face.Links[0]
                    : face.Links[0] & Signs.NonZero;
            var rate = new Statement(Rate(left), sign, scope.DependsOnState(right) ? Rate(right) : 0);

            // On a curved equation nothing is assumed, for its gradient may vanish just where it holds.
            return sign == Signs.Zero && !IsFlat(given, left - right)
                ? new Reasoner(setting).Prove(rate)
                : region.Prove(rate, new Statement(left, Signs.Zero, right));
        });
        if (model.Impulses.FirstOrDefault(impulse => impulse.From is not null) is { } pulse)
            throw new InputException($"The pulse from {pulse.From} is beyond this proof; use WithoutImpulses first.");
        if (model.Impulses.Length > 1 && model.Impulses.Any(impulse => scope.DependsOnState(impulse.Amount.ToTerm())))
            return Step.Unproved(title, "Impulses that fall due together all read the same state.");
        var landings =
            from impulse in model.Impulses
            let target = Term.Symbol(impulse.Compartment!)
            from face in faces
            where face.Sides.Any(side => scope.Expand(side).Symbols().Contains(target.Name))
            select Step.All(
                "An impulse lands in the region",
                new Reasoner(region.Setting with { Coordinates = [] }).Prove(
                    new(
                        Term.Call("at", face.Sides[0] - face.Sides[1], target, target + impulse.Amount.ToTerm()),
                        face.Links[0],
                        0
                    )
                )
            );
        return Step.Joined(title, [.. inward, .. landings], setting, Textbook.Nagumo);
    }

    /// <summary>
    /// On a curved face the flow must point strictly inward: along it is not enough where the face pinches.
    /// </summary>
    private static bool IsFlat(Hypotheses given, Term gap) =>
        given
            .Scope.Coordinates.Append(Expr.TimeId)
            .All(id =>
                !given
                    .Scope.Expand(Slope(gap, Term.Symbol(id)))
                    .Operands[0]
                    .Symbols()
                    .Overlaps([.. given.Scope.Compartments, Expr.TimeId])
            );

    private static bool IsRough(Term node, Scope scope) =>
        node switch
        {
            { Kind: TermKind.Power, Operands: [_, { Kind: TermKind.Number, Value: var power }] }
                when power.IsInteger || power.ToDouble() > 1 => false,
            { Kind: TermKind.Call, Name: "sin" or "cos" or "tanh" } => false,
            {
                Kind: TermKind.Sqrt or TermKind.Power or TermKind.IfPositive or TermKind.Call,
                Operands: [var first, ..]
            } => first.Symbols().Overlaps(scope.Compartments),
            _ => false,
        };
}
