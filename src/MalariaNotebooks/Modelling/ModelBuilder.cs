namespace MalariaNotebooks;

/// <summary>
/// Writes a model as compartments and the flows between them. Solvers, analyses, equations and diagrams all come from
/// this one definition. Wherever a formula is expected, text such as <c>"gamma * I_h"</c> serves too.
/// </summary>
public sealed partial class ModelBuilder(string name)
{
    private readonly List<Parameter> parameters = [];
    private readonly List<Compartment> compartments = [];
    private readonly List<double> initialSizes = [];
    private readonly List<Flow> flows = [];
    private readonly List<Definition> definitions = [];
    private readonly List<Impulse> impulses = [];
    private readonly List<Trigger> triggers = [];
    private readonly List<Requirement> requirements = [];
    private readonly List<EquilibriumFormula> equilibria = [];
    private readonly List<Caveat> caveats = [];
    private readonly HashSet<string> ids = [];

    internal ModelBuilder(string name, Model original)
        : this(name)
    {
        foreach (var (index, parameter) in original.Parameters.Index())
            Add(original.IsSet(index) ? parameter with { Default = original.Inputs[index] } : parameter);
        foreach (var compartment in original.Compartments)
            Add(compartment, original[compartment.Id]);
        foreach (var term in original.Structure.Definitions.Where(definition => definition.Kind == DefinitionKind.Term))
            Add(term);
        flows.AddRange(original.Flows);
        impulses.AddRange(original.Impulses);
        triggers.AddRange(original.Structure.Triggers);
        requirements.AddRange(original.Requirements);
    }

    /// <summary>Declares a parameter. Its value may be a formula of earlier parameters.</summary>
    /// <param name="id">The new name by which formulas use it: a letter, then letters, digits or _.</param>
    /// <param name="value">A number, or a formula that it follows until it is set.</param>
    /// <param name="description">What it means, in words, for the model's tables.</param>
    /// <param name="range">Plausible values, used by searches, sensitivity analyses and sliders.</param>
    /// <param name="unit">Such as "per day". It is only shown, never converted.</param>
    /// <param name="domain">Which values are allowed. By default, 0 or more.</param>
    /// <param name="source">Where the value comes from, for the table of parameters.</param>
    public Expr Parameter(
        string id,
        Expr value,
        string description = "",
        (double Low, double High)? range = null,
        string unit = "",
        Domain domain = Domain.NonNegative,
        string source = ""
    ) =>
        Add(
            new Parameter(
                Spelling.Plain(id),
                value,
                description,
                unit,
                range is var (low, high) ? new(id, low, high) : null,
                domain,
                source
            )
        );

    /// <summary>Declares a parameter that must lie between 0 and 1.</summary>
    /// <param name="id">The new name by which formulas use it: a letter, then letters, digits or _.</param>
    /// <param name="value">A number, or a formula that it follows until it is set.</param>
    /// <param name="description">What it means, in words, for the model's tables.</param>
    /// <param name="range">Plausible values, used by searches, sensitivity analyses and sliders.</param>
    public Expr Probability(string id, Expr value, string description = "", (double Low, double High)? range = null) =>
        Parameter(id, value, description, range, domain: Domain.Probability);

    /// <summary>Declares a compartment of uninfected individuals, with its size on day 0.</summary>
    /// <param name="id">The new name by which formulas use it: a letter, then letters, digits or _.</param>
    /// <param name="initial">How many are in it on day 0.</param>
    /// <param name="description">What it means, in words, for the model's tables.</param>
    public Expr Compartment(string id, double initial, string description = "") =>
        Add(new Compartment(Spelling.Plain(id), description, []), initial);

    /// <summary>Declares a compartment whose members carry an infection, or several separated by spaces.</summary>
    /// <param name="id">The new name by which formulas use it: a letter, then letters, digits or _.</param>
    /// <param name="initial">How many are in it on day 0.</param>
    /// <param name="description">What it means, in words, for the model's tables.</param>
    /// <param name="carries">The names of the infections, by which R0 knows who is infected.</param>
    public Expr Infected(string id, double initial, string description = "", string carries = "malaria") =>
        Add(
            new Compartment(Spelling.Plain(id), description, carries.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
            initial
        );

    /// <summary>Names a formula, such as a total or a force of infection, for use in rates and results.</summary>
    /// <param name="id">The new name by which formulas use it: a letter, then letters, digits or _.</param>
    /// <param name="formula">Of the model's names, such as "S + I + R".</param>
    /// <param name="description">What it means, in words, for the model's tables.</param>
    public Expr Define(string id, Expr formula, string description = "") =>
        Add(new Definition(Spelling.Plain(id), formula, description, DefinitionKind.Term));

    /// <summary>
    /// Records a threshold derived on paper. It is reported with the model, and never used to solve it.
    /// </summary>
    /// <param name="id">The new name by which formulas use it: a letter, then letters, digits or _.</param>
    /// <param name="formula">Of the model's names, such as "S + I + R".</param>
    /// <param name="description">What it means, in words, for the model's tables.</param>
    public Expr Threshold(string id, Expr formula, string description = "") =>
        Add(new Definition(Spelling.Plain(id), formula, description, DefinitionKind.Threshold));

    /// <summary>Moves <c>rate</c> individuals a day from one compartment to another.</summary>
    /// <param name="from">The compartment that they leave.</param>
    /// <param name="to">The compartment that they enter.</param>
    /// <param name="rate">Individuals a day in all, and not per head: "gamma * I", not "gamma".</param>
    public void Flow(Expr from, Expr to, Expr rate) => flows.Add(new(IdOf(from), IdOf(to), rate, false));

    /// <summary>A flow of new infections. <c>from</c> is null when the uninfected are not a compartment.</summary>
    /// <param name="from">The compartment of those who become infected, or null.</param>
    /// <param name="to">The infected compartment that they enter.</param>
    /// <param name="rate">Individuals a day in all, and not per head: "gamma * I", not "gamma".</param>
    public void Infection(Expr? from, Expr to, Expr rate) =>
        flows.Add(new(from is null ? null : IdOf(from), IdOf(to), rate, true));

    /// <summary>Adds <c>rate</c> individuals a day from outside the model.</summary>
    /// <param name="to">The compartment that they enter.</param>
    /// <param name="rate">Individuals a day in all, and not per head: "gamma * I", not "gamma".</param>
    public void Inflow(Expr to, Expr rate) => flows.Add(new(null, IdOf(to), rate, false));

    /// <summary>Removes <c>rate</c> individuals a day from the model.</summary>
    /// <param name="from">The compartment that they leave.</param>
    /// <param name="rate">Individuals a day in all, and not per head: "gamma * I", not "gamma".</param>
    public void Outflow(Expr from, Expr rate) => flows.Add(new(IdOf(from), null, rate, false));

    /// <summary>
    /// Adds <c>amount</c> at once, every so many days. The amount may depend on time and on the state, which impulses
    /// due together all read before any acts.
    /// </summary>
    /// <param name="compartment">The one that gains.</param>
    /// <param name="amount">How many are added each time.</param>
    /// <param name="every">Days from one impulse to the next.</param>
    /// <param name="first">The day of the first impulse; by default one period after the start.</param>
    public void Impulse(Expr compartment, Expr amount, Expr every, Expr? first = null) =>
        impulses.Add(new(IdOf(compartment), amount, first ?? every, every));

    /// <summary>
    /// Puts a formula wherever a name is used in the flows, definitions, impulses and triggers so far. It may mention
    /// that name.
    /// </summary>
    /// <param name="id">A name that is already declared.</param>
    /// <param name="formula">What stands in its place, such as "beta * (1 - nets)".</param>
    /// <exception cref="InputException">Nothing has that name.</exception>
    public void Replace(string id, Expr formula)
    {
        id = Spelling.Plain(id);
        if (!ids.Contains(id))
            throw Names.Unknown("name", id, ids);
        Expr Replaced(Expr original) => original.Substitute(symbol => symbol == id ? formula : null);
        for (var i = 0; i < flows.Count; i++)
            flows[i] = flows[i] with { Rate = Replaced(flows[i].Rate) };
        for (var i = 0; i < definitions.Count; i++)
            definitions[i] = definitions[i] with { Formula = Replaced(definitions[i].Formula) };
        foreach (var (i, (to, size, first, period, from)) in impulses.Index().ToList())
            impulses[i] = new(to, Replaced(size), Replaced(first), period is null ? null : Replaced(period), from);
        foreach (var (i, (trigger, watched, on, off)) in triggers.Index().ToList())
            triggers[i] = new(trigger, Replaced(watched), Replaced(on), Replaced(off));
    }

    /// <summary>Changes the rate of every flow between two ends. Null stands for outside the model.</summary>
    /// <param name="from">The id of the compartment that the flow leaves, or null.</param>
    /// <param name="to">The id of the compartment that it enters, or null.</param>
    /// <param name="change">Gives the new rate from the old, such as <c>rate =&gt; 0.5 * rate</c>.</param>
    /// <exception cref="InputException">No flow has these ends.</exception>
    public void ChangeFlow(string? from, string? to, Func<Expr, Expr> change)
    {
        from = from is null ? null : Spelling.Plain(from);
        to = to is null ? null : Spelling.Plain(to);
        var matches = flows.Index().Where(entry => entry.Item.From == from && entry.Item.To == to).ToList();
        if (matches.Count == 0)
        {
            static string Label(string? from, string? to) => $"{from ?? "null"} -> {to ?? "null"}";
            throw Names.Unknown("flow", Label(from, to), flows.Select(flow => Label(flow.From, flow.To)).Distinct());
        }
        foreach (var (index, _) in matches)
            ChangeFlow(index, change);
    }

    /// <summary>Checks the definition and returns the model. Later changes to this builder do not affect it.</summary>
    /// <exception cref="InputException">
    /// There is no compartment, a formula uses an unknown name, or a value is not allowed.
    /// </exception>
    public Model Build()
    {
        if (compartments.Count == 0)
            throw new InputException($"{name} has no compartments; declare one with Compartment or Infected.");
        var structure = new ModelStructure(
            name,
            [.. parameters],
            [.. compartments],
            [.. flows],
            [.. definitions],
            [.. equilibria],
            [.. caveats],
            [.. triggers]
        );
        return Model.Create(structure, initialSizes, [.. impulses], [.. requirements]);
    }

    internal void ChangeFlow(int index, Func<Expr, Expr> change) =>
        flows[index] = flows[index] with { Rate = change(flows[index].Rate) };

    internal void ClosedForm(string id, Expr formula, string description = "") =>
        Add(new Definition(id, formula, description, DefinitionKind.ClosedForm));

    internal void Equilibrium(string label, Expr exists, params (string Compartment, Expr Size)[] sizes) =>
        equilibria.Add(new(label, exists, sizes));

    internal void Caveat(Expr unless, string text) => caveats.Add(new(unless, text));

    internal void Require(Expr value, double atMost, string reason) => requirements.Add(new(value, atMost, reason));

    internal Expr Add(Parameter parameter)
    {
        if (
            parameter.Default.Symbols().FirstOrDefault(id => !parameters.Exists(earlier => earlier.Id == id)) is
            { } unknown
        )
        {
            throw Names.Unknown("earlier parameter", unknown, parameters.Select(earlier => earlier.Id));
        }

        if (triggers.Find(trigger => parameter.Default.Symbols().Contains(trigger.Id)) is { } followed)
        {
            throw new InputException(
                $"The parameter {parameter.Id} cannot follow the trigger {followed.Id}; use Define instead."
            );
        }
        if (parameter.Default.AsNumber() is { } number)
            parameter = parameter with { Default = number };
        return Declare(parameter.Id, parameters, parameter);
    }

    private Expr Add(Compartment compartment, double initial)
    {
        var symbol = Declare(compartment.Id, compartments, compartment);
        initialSizes.Add(initial);
        return symbol;
    }

    private Expr Add(Definition definition) => Declare(definition.Id, definitions, definition);

    private Expr Declare<T>(string id, List<T> list, T item)
    {
        if (!FormulaParser.IsName(id) || id is Expr.TimeId or "pi")
        {
            throw new InputException(
                $"{Names.Quote(id)} cannot be a name: use a letter, then letters, digits or _, and not t or pi."
            );
        }

        if (!ids.Add(id))
        {
            throw new InputException(
                $"'{id}' is already declared in {name}; choose another name, or start from a new builder."
            );
        }

        list.Add(item);
        return Expr.Symbol(id);
    }

    private string IdOf(Expr compartment) =>
        compartments.Exists(known => known.Id == compartment.Name)
            ? compartment.Name
            : throw Names.Unknown("compartment", compartment.ToString(), compartments.Select(known => known.Id));
}
