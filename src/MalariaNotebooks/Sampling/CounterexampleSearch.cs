using System.Runtime.CompilerServices;
using MalariaNotebooks.Algebra;

namespace MalariaNotebooks;

/// <summary>The outcome of a search. Finding nothing supports a statement; it does not prove it.</summary>
/// <param name="Counterexample">The first model, with its initial state, for which the statement failed.</param>
public sealed record SearchResult(bool Holds, string Evidence, Model? Counterexample) : Finding(Holds, Evidence)
{
    /// <summary>
    /// The evidence without the restrictions or the counterexample's values, which a card shows apart.
    /// </summary>
    internal string? Summary { get; init; }

    /// <summary>A sentence with every restriction on the cases.</summary>
    internal string Restrictions { get; init; } = "";

    internal IReadOnlyList<(string Id, double Value)> Values { get; init; } = [];
}

/// <summary>
/// A seeded search for counterexamples to a statement about a model. It varies every parameter that has a range, and in
/// every other case goes beyond those ranges. About half of its cases lie just inside the edge of a hypothesis, or near
/// one of the model's thresholds. Each method returns a new search.
/// </summary>
public sealed class CounterexampleSearch
{
    private const int MostValuesListed = 20;

    // A smaller relative change could be rounding, or a solver's error.
    private const double LeastElasticity = 1e-10;
    private const double LeastChange = 1e-6;

    private readonly SearchPlan plan;

    internal CounterexampleSearch(Model model, int cases, int seed)
        : this(new SearchPlan(new CaseGenerator(model, model.Ranges()), cases, seed))
    {
        if (cases is < 1 or > 1_000_000)
            throw new InputException($"A search of {cases} cases is not allowed: ask for 1 to 1,000,000.");
    }

    private CounterexampleSearch(SearchPlan plan) => this.plan = plan;

    /// <summary>Varies further parameters, or gives other ranges to those that have one.</summary>
    /// <param name="ranges">Each an id with its lowest and highest value, such as <c>("eta", 0.1, 0.5)</c>.</param>
    /// <exception cref="InputException">The model has no such parameter.</exception>
    public CounterexampleSearch Varying(params ParameterRange[] ranges)
    {
        var others = Holding([.. ranges.Select(range => range.Id)]).plan.Generator;
        return Using(others with { Ranges = [.. others.Ranges, .. ranges] });
    }

    /// <summary>Keeps these parameters at the model's values.</summary>
    /// <param name="parameters">The ids of those not to vary.</param>
    /// <exception cref="InputException">The model has no such parameter.</exception>
    public CounterexampleSearch Holding(params string[] parameters)
    {
        var generator = plan.Generator;
        var held = Array.ConvertAll(parameters, id =>
            generator.Model.Parameters[generator.Model.Structure.ParameterIndex(id)].Id
        );
        return Using(generator with { Ranges = [.. generator.Ranges.ExceptBy(held, range => range.Id)] });
    }

    /// <summary>Never leaves the ranges.</summary>
    public CounterexampleSearch WithinRanges() => Using(plan.Generator with { GoesBeyond = false });

    /// <summary>Keeps only the cases that meet some inequalities, such as "R_0 &lt; 1".</summary>
    /// <param name="hypotheses">Comparisons of formulas, all of which must hold.</param>
    /// <exception cref="InputException">
    /// One cannot be read, or is an equation, which random cases never meet.
    /// </exception>
    public CounterexampleSearch Where(params string[] hypotheses) =>
        hypotheses
            .SelectMany(text => StatementReader.Read(text).Pairs)
            .Aggregate(this, (search, pair) =>
                pair.Links[0] == Signs.Zero
                    ? throw new InputException(
                        $"Random cases never meet {Names.Quote(pair.ToString())}; set the value with With, "
                            + "and keep it with Holding."
                    )
                    : search.Where(pair.ToString(), NumericStatement.Of(plan.Generator.Model, pair))
            );

    /// <summary>Keeps only the cases that meet a hypothesis.</summary>
    /// <param name="words">The hypothesis as the card should state it.</param>
    /// <param name="hypothesis">Given a case's model, true if the case is to be kept.</param>
    public CounterexampleSearch Where(string words, Func<Model, bool> hypothesis) =>
        new(plan with { Hypotheses = [.. plan.Hypotheses, (words, hypothesis)] });

    /// <summary>Keeps only the cases that meet a hypothesis. The card states it as it is written.</summary>
    /// <param name="hypothesis">Given a case's model, true if the case is to be kept.</param>
    /// <param name="code">Supplied by the compiler.</param>
    [OverloadResolutionPriority(1)]
    public CounterexampleSearch Where(
        Func<Model, bool> hypothesis,
        [CallerArgumentExpression(nameof(hypothesis))] string code = ""
    ) => Where(SearchPlan.InWords(code), hypothesis);

    /// <summary>Keeps only the cases that meet a hypothesis.</summary>
    /// <param name="hypothesis">Given a case's model, true if the case is to be kept.</param>
    public CounterexampleSearch Where(Func<Model, bool> hypothesis) => Where(hypothesis, code: "");

    /// <summary>Draws every case at random, none at an edge: for asking how often something happens.</summary>
    public CounterexampleSearch Evenly() => new(plan with { SeeksEdges = false });

    /// <summary>
    /// Draws initial states too, from a region given as groups of compartments with a bound on each group's total:
    /// <c>("S_h I_h", "N_0")</c>. Half the starts lie on its faces, with compartments empty or a total at its bound.
    /// </summary>
    /// <param name="region">
    /// For each group, its compartments' ids parted by spaces, and the most that they may total.
    /// </param>
    public CounterexampleSearch StartingIn(params (string Compartments, Expr AtMost)[] region) =>
        Using(
            plan.Generator with
            {
                Region = Array.ConvertAll(region, group =>
                    (group.Compartments.Split(' ', StringSplitOptions.RemoveEmptyEntries), group.AtMost)
                ),
            }
        );

    /// <summary>Keeps initial states off the faces of the region.</summary>
    public CounterexampleSearch Interior() => Using(plan.Generator with { VisitsFaces = false });

    /// <summary>
    /// The models that the search tries, each with its initial state, but with none moved to one of the model's
    /// thresholds. To count or average over them, call <see cref="Evenly"/> first.
    /// </summary>
    public IEnumerable<Model> Cases() =>
        new CaseStream(plan, visitsThresholds: false).All().Select(drawn => drawn.Model);

    /// <summary>Tries a statement such as "R_p &lt; R_0" on every case. An equation must hold to nine digits.</summary>
    /// <param name="statement">A comparison of formulas of the model.</param>
    /// <exception cref="InputException">It cannot be read.</exception>
    public SearchResult ForAll(string statement) =>
        ForAll(statement, NumericStatement.Of(plan.Generator.Model, StatementReader.Read(statement)));

    /// <summary>Tries whether a formula strictly falls as a parameter rises. No change is a counterexample.</summary>
    /// <param name="formula">What should respond, such as "R_0".</param>
    /// <param name="with">The id of the parameter that is raised.</param>
    public SearchResult Falls(string formula, string with) => Trend(formula, with, direction: -1);

    /// <summary>Tries whether a formula strictly rises with a parameter. No change is a counterexample.</summary>
    /// <param name="formula">What should respond, such as "R_0".</param>
    /// <param name="with">The id of the parameter that is raised.</param>
    public SearchResult Rises(string formula, string with) => Trend(formula, with, direction: 1);

    /// <summary>Tries whether a computed result is strictly lower when a parameter is a tenth higher.</summary>
    /// <param name="label">What is computed, for the evidence.</param>
    /// <param name="result">Computes the number from a case's model.</param>
    /// <param name="with">The id of the parameter that is raised.</param>
    public SearchResult Falls(string label, Func<Model, double> result, string with) =>
        Trend(label, result, with, direction: -1);

    /// <summary>Tries whether a computed result is strictly higher when a parameter is a tenth higher.</summary>
    /// <param name="label">What is computed, for the evidence.</param>
    /// <param name="result">Computes the number from a case's model.</param>
    /// <param name="with">The id of the parameter that is raised.</param>
    public SearchResult Rises(string label, Func<Model, double> result, string with) =>
        Trend(label, result, with, direction: 1);

    /// <summary>Tries a statement on every case, stopping at the first that fails.</summary>
    /// <param name="label">What is being tried, for the evidence.</param>
    /// <param name="statement">Given a case's model, true if the statement holds there.</param>
    /// <exception cref="ComputationException">The computation failed in over a tenth of the cases.</exception>
    public SearchResult ForAll(string label, Func<Model, bool> statement)
    {
        var decided = new List<(bool IsBeyond, bool IsOnFace, bool IsAtEdge)>();
        var undecided = 0;
        foreach (var (candidate, draw, isAtEdge) in new CaseStream(plan, visitsThresholds: true).All())
        {
            var isBeyond = plan.Generator.IsBeyond(draw);
            try
            {
                if (!statement(candidate))
                {
                    return Failure(
                        $"{label}: fails in case {decided.Count + undecided + 1} (seed {plan.Seed}), "
                            + $"{(isBeyond ? "beyond" : "within")} the ranges",
                        candidate
                    );
                }
                decided.Add((isBeyond, draw.IsOnFace, isAtEdge));
            }
            catch (ComputationException failure)
            {
                if (++undecided > plan.Cases / 10)
                {
                    throw new ComputationException(
                        $"{label}: {undecided} cases could not be computed, so nothing is shown. {failure.Message}",
                        failure
                    );
                }
            }
        }
        static string Tally(int count, string what) => count > 0 ? $"; {count} {what}" : "";
        var coverage =
            Tally(decided.Count(one => one.IsAtEdge), "near an edge or a threshold")
            + Tally(decided.Count(one => one.IsBeyond), "beyond the ranges")
            + Tally(decided.Count(one => one.IsOnFace), "starting on a face")
            + Tally(undecided, "more could not be computed");
        var summary = $"{label}: no counterexample in {decided.Count} cases (seed {plan.Seed}{coverage}).";
        return new(true, $"{summary} {plan.Restrictions}".TrimEnd(), null)
        {
            Summary = summary,
            Restrictions = plan.Restrictions,
        };
    }

    private static string Trending(string what, string with, int direction) =>
        $"{what} {(direction < 0 ? "falls" : "rises")} with {with}";

    private SearchResult Failure(string head, Model candidate)
    {
        var values = plan.Generator.Varied.Select(id => (Id: id, Value: candidate[id])).ToList();
        var shown = values.Count > MostValuesListed ? MostValuesListed / 4 : values.Count;
        var listed = string.Join(
            ", ",
            values
                .Take(shown)
                .Select(entry => $"{entry.Id} = {Names.Rounded(entry.Value)}")
                .DefaultIfEmpty("the model's own values")
        );
        var more =
            shown < values.Count
                ? $" and {values.Count - shown} more values, which the result's Counterexample holds"
                : "";
        return new(false, $"{head}, at {listed}{more}. {plan.Restrictions}".TrimEnd(), candidate)
        {
            Summary = $"{head}.",
            Restrictions = plan.Restrictions,
            Values = values,
        };
    }

    private SearchResult Trend(string formula, string with, int direction)
    {
        var quantity = NumericStatement.ToExpr(plan.Generator.Model, StatementReader.ReadFormula(formula));
        return ForAll(Trending(formula, with, direction), model =>
            direction * model[model.Derivative(quantity, with)] * (model[with] == 0 ? 1 : Math.Abs(model[with]))
            > LeastElasticity * Math.Abs(model[quantity])
        );
    }

    private SearchResult Trend(string label, Func<Model, double> result, string with, int direction) =>
        ForAll(Trending(label, with, direction), model =>
        {
            var step = model[with] == 0 ? 0.1 : Math.Abs(model[with]) / 10;
            var raised = model.WithUnchecked((with, model[with] + step));
            var (before, after) = raised.Refusal() is null
                ? (result(model), result(raised))
                : (result(model.With(with, model[with] - step)), result(model));
            return direction * (after - before) > LeastChange * Math.Abs(before);
        });

    private CounterexampleSearch Using(CaseGenerator generator) => new(plan with { Generator = generator });
}
