using MalariaNotebooks.Algebra;

namespace MalariaNotebooks;

/// <summary>
/// The values for which statements are to be proved, by exact algebra. Start with <c>model.Assume(...)</c>. Each method
/// returns new hypotheses.
/// </summary>
public sealed class Hypotheses
{
    internal Hypotheses(Setting setting) => Reasoner = new(setting);

    internal Reasoner Reasoner { get; }

    internal Setting Setting => Reasoner.Setting;

    internal Scope Scope => Reasoner.Scope;

    internal Model Model =>
        Setting.Model ?? throw new InputException("This needs a model; start from model.Assume(...).");

    /// <summary>Hypotheses without a model, in which every name is a real number.</summary>
    /// <param name="hypotheses">Comparisons such as "0 &lt; x &lt; 1".</param>
    /// <exception cref="InputException">A hypothesis cannot be read.</exception>
    public static Hypotheses Assume(params string[] hypotheses) => new Hypotheses(new(null)).And(hypotheses);

    /// <summary>Adds hypotheses, such as "R_0 &lt; 1" or "0 &lt; x &lt;= c".</summary>
    /// <param name="hypotheses">
    /// Comparisons, or the phrases "positive parameters", "positive compartments" and "separate rates".
    /// </param>
    /// <exception cref="InputException">A hypothesis cannot be read.</exception>
    public Hypotheses And(params string[] hypotheses) =>
        new(hypotheses.Aggregate(Setting, (setting, text) => text?.Trim() switch
                {
                    "positive parameters" => setting with { HasPositiveParameters = Model is not null },
                    "positive compartments" => setting with { HasPositiveCompartments = Model is not null },
                    "separate rates" => setting with { HasSeparateRates = Model is not null },
                    _ => setting with { Assumed = setting.Assumed.Add(Read(text!)) },
                }));

    /// <summary>Names a formula, such as a Lyapunov function.</summary>
    /// <param name="name">A new name, which later statements may use.</param>
    /// <param name="formula">What it stands for, such as "S - log(S) + I".</param>
    /// <exception cref="InputException">
    /// The name is taken, or the formula cannot be read or mentions the name.
    /// </exception>
    public Hypotheses Let(string name, string formula) => Let(name, ReadFormula(formula));

    /// <summary>Brings in new real symbols, or frees parameters from the formulas that they follow.</summary>
    /// <param name="names">Each is a new symbol, or a parameter that is to take any value.</param>
    /// <exception cref="InputException">A name already means something other than a parameter.</exception>
    public Hypotheses ForAny(params string[] names) =>
        new(
            Setting with
            {
                Free = Setting.Free.AddRange(
                    names.Select(name => Setting.Model?.Structure.IsParameter(name) == true ? name : Unused(name))
                ),
            }
        );

    /// <summary>Moves to a point. Derivatives are taken first, and its sizes are not assumed to be 0 or more.</summary>
    /// <param name="point">The name of an equilibrium that the model records, or values such as "I_h = 0".</param>
    /// <exception cref="InputException">The model records no such equilibrium, or a value cannot be read.</exception>
    public Hypotheses At(params string[] point)
    {
        if (point is not [var name] || name.Contains('=', StringComparison.Ordinal))
            return Placed(new(null, Array.ConvertAll(point, Assignment)));
        var sizes = Sizes(name);
        return Placed(
            new(name, [.. sizes, .. Scope.Delays.Select(delay => (delay.Past, Term.Symbol(delay.Compartment)))])
        );
    }

    /// <summary>Names the sizes of a recorded equilibrium: S_h_star for S_h, and so on.</summary>
    /// <param name="name">An equilibrium that the model records in closed form.</param>
    /// <exception cref="InputException">There is no such equilibrium, or it depends on the start.</exception>
    public Hypotheses LetEquilibrium(string name) =>
        Sizes(name)
            .Aggregate(this, (given, size) => Scope.DependsOnState(size.Value)
                    ? throw new InputException(
                        $"{name} depends on the start, so its sizes are not constants; name them with ForAny."
                    )
                : size.Value.Name == $"{size.Name}_star" ? given
                : given.Let($"{size.Name}_star", size.Value));

    /// <summary>Describes the state by other quantities, such as totals, for derivatives and the Jacobian.</summary>
    /// <param name="coordinates">One compartment, or named sum of compartments, for each compartment.</param>
    public Hypotheses InCoordinates(params string[] coordinates)
    {
        var changed = new Hypotheses(Setting with { Coordinates = [.. coordinates] });
        _ = changed.Scope.Axes;
        return changed;
    }

    /// <summary>Leaves named formulas unexpanded, knowing only their signs and whether they are below 1.</summary>
    /// <param name="names">Thresholds or other named formulas, such as "R_0".</param>
    /// <exception cref="InputException">A name is not that of a formula.</exception>
    public Hypotheses Keeping(params string[] names) =>
        Array.Find(names, name => Scope.Lookup(name).Kind != TermKind.Named) is { } plain
            ? throw new InputException($"{plain} is not a named formula, so there is nothing to keep unexpanded.")
            : new(Setting with { Kept = Setting.Kept.AddRange(names.Except(Setting.Kept)) });

    /// <summary>Takes the statements of earlier steps as known. They are proved again under these hypotheses.</summary>
    /// <param name="steps">Results of <c>Prove</c> on which the next proof may lean.</param>
    public Hypotheses Using(params Step[] steps) =>
        new(
            Setting with
            {
                Lemmas = Setting.Lemmas.AddRange(
                    steps.SelectMany(Statements).SelectMany(chain => Checked(chain).Pairs)
                ),
            }
        );

    /// <summary>Fixes the parameters at a model's values, each read as an exact decimal.</summary>
    /// <param name="values">A model with the same parameters, set as you want them.</param>
    public Hypotheses AtValuesOf(Model values)
    {
        var set = Model
            .Parameters.Select(parameter => parameter.Id)
            .Where(id => values.IsSet(values.Structure.ParameterIndex(id)))
            .ToList();
        var freed = new Hypotheses(Setting with { Free = Setting.Free.AddRange(set) });
        Term Value(string id) =>
            set.Contains(id)
                ? Rational.Of(values[id])
                : values.Parameters[values.Structure.ParameterIndex(id)].Default.ToTerm();
        var open = Model
            .Parameters.Where(parameter => !freed.Scope.Follows(parameter))
            .Select(parameter => parameter.Id)
            .Except(Setting.Placed);
        return freed.Placed(new(null, [.. open.Select(id => (id, Value(id)))], IsNumeric: true));
    }

    /// <summary>Fixes the parameters and the compartments at a model's values and its initial state.</summary>
    /// <param name="values">A model with the same parameters and compartments, set as you want them.</param>
    public Hypotheses AtStateOf(Model values) =>
        AtValuesOf(values)
            .Placed(
                new(null, [.. Scope.Compartments.Select(id => (id, (Term)Rational.Of(values[id])))], IsNumeric: true)
            );

    /// <summary>Proves statements such as "rate(V) &lt;= 0" for every value that the hypotheses allow.</summary>
    /// <param name="statements">Comparisons, all of which must hold.</param>
    /// <exception cref="InputException">A statement cannot be read, or no values meet the hypotheses.</exception>
    public Step Prove(params string[] statements) =>
        Array.ConvertAll(statements, text => Reasoner.Prove(Read(text))) switch
        {
            [] => throw new InputException("Prove needs a statement, such as \"rate(V) <= 0\"."),
            [var only] => only,
            var steps => Step.Joined(
                string.Join("; ", steps.Select(step => step.Statement)),
                steps,
                Setting,
                null,
                isEquivalent: true
            ) with
            {
                IsList = true,
            },
        };

    /// <summary>Shows a formula in factored form.</summary>
    /// <param name="formula">As text, such as "rate(V)".</param>
    /// <exception cref="InputException">The formula cannot be read.</exception>
    public ExactFormula Simplify(string formula) => Simplify(ReadFormula(formula));

    public override string ToString() => $"F{StepText.Scope(Setting, [])[1..]}.";

    internal Hypotheses Let(string name, Term formula) =>
        formula.Symbols().Contains(name)
            ? throw new InputException($"{name} is defined in terms of itself; write it from other names.")
            : new(Setting with { Lets = Setting.Lets.Add((Unused(name), formula)) });

    internal ExactFormula Simplify(Term written) => new(written, Simplifier.Of(Reasoner, written));

    internal Statement Read(string text) => Checked(StatementReader.Read(text));

    internal Term ReadFormula(string text) => Checked(new([StatementReader.ReadFormula(text)], [])).Sides[0];

    private static IEnumerable<Statement> Statements(Step step) =>
        step.Statement is { } statement ? [statement] : step.Parts.SelectMany(Statements);

    // Expanding at once reports a mistyped name in the cell that has it.
    private Statement Checked(Statement statement)
    {
        Array.ForEach(statement.Sides, side => Scope.Expand(side));
        return statement;
    }

    private Hypotheses Placed(Placement placement) =>
        new(Setting with { Placements = Setting.Placements.Add(placement) });

    private (string, Term) Assignment(string text) =>
        Read(text) is { Links: [Signs.Zero], Sides: [var name, var value] }
            ? (Scope.Variable(name), value)
            : throw new InputException($"{Names.Quote(text)} is not a value; write one such as \"I_h = 0\".");

    private List<(string Name, Term Value)> Sizes(string equilibrium)
    {
        var all = Model.Structure.Equilibria;
        var sizes = Array.Find(all, known => known.Name == equilibrium)?.Sizes
            ?? throw Names.Unknown("equilibrium", equilibrium, all.Select(known => known.Name));
        return
        [
            .. Scope.Compartments.Select(id =>
                (id, sizes.FirstOrDefault(size => size.Compartment == id).Size?.ToTerm() ?? 0)
            ),
        ];
    }

    private string Unused(string name)
    {
        var earlier = Setting.Assumed.SelectMany(chain => chain.Sides).Concat(Setting.Lets.Select(let => let.Formula));
        return !FormulaParser.IsName(name) || name == "pi"
                ? throw new InputException(
                    $"{Names.Quote(name)} cannot be a name: use a letter, then letters, digits or _."
                )
            : Scope.KnownNames.Contains(name) || earlier.Any(term => term.Symbols().Contains(name))
                ? throw new InputException($"{name} already has a meaning here; choose another name.")
            : name;
    }
}

/// <summary>A formula with the form to which exact algebra reduces it.</summary>
public sealed class ExactFormula
{
    internal ExactFormula(Term written, Term value)
    {
        Written = written;
        Value = value;
    }

    internal Term Written { get; }

    internal Term Value { get; }

    /// <summary>The reduced form, as text that a statement can use.</summary>
    public override string ToString() => Value.ToString();
}
