namespace MalariaNotebooks.Algebra;

/// <summary>
/// Writes out the names and the calculus in a formula, down to parameters, compartments and free symbols.
/// </summary>
internal sealed class Scope
{
    private readonly Setting setting;
    private readonly Dictionary<Term, Term> expanded = [];
    private readonly Dictionary<string, Term> byName = [];
    private readonly Dictionary<(Term, string), Term> derivatives = [];
    private readonly Dictionary<Term, Term> rates = [];

    public Scope(Setting setting)
    {
        this.setting = setting;
        Delays = setting.Model?.Delays() ?? [];
    }

    public List<(string Compartment, Term Lag, string Past)> Delays { get; }

    /// <summary>The reader's coordinates, or else the compartments.</summary>
    public IReadOnlyList<string> Coordinates => setting.Coordinates.IsEmpty ? Compartments : setting.Coordinates;

    public IReadOnlyList<string> Compartments =>
        field ??= [.. setting.Model?.Compartments.Select(part => part.Id) ?? []];

    public IReadOnlyList<string> KnownNames =>
        field ??= [
            .. Compartments,
            .. setting.Model?.Parameters.Select(parameter => parameter.Id) ?? [],
            .. setting.Model?.Structure.Definitions.Select(definition => definition.Id) ?? [],
            .. Delays.Select(delay => delay.Past),
            .. setting.Lets.Select(let => let.Name),
            .. setting.Free,
            .. setting.Model is null ? Array.Empty<string>() : [Expr.TimeId],
        ];

    /// <summary>For each coordinate, how the compartments move when it alone grows by 1.</summary>
    public Dictionary<string, Dictionary<string, Term>> Axes =>
        field ??= setting.Coordinates.IsEmpty ? [] : CoordinateAxes.Of(setting.Coordinates, Compartments, Lookup);

    public Term Expand(Term term)
    {
        if (expanded.TryGetValue(term, out var known))
            return known;
        return expanded[term] = term.Kind switch
        {
            TermKind.Symbol => Lookup(term.Name),
            TermKind.Call => Call(term),
            _ => new(term.Kind, Array.ConvertAll(term.Operands, Expand), term.Name, term.Value),
        };
    }

    public Term Lookup(string name) => byName.TryGetValue(name, out var known) ? known : byName[name] = Meaning(name);

    public bool Follows(Parameter parameter) =>
        parameter.Default.Symbols().Any()
        && !setting.HasSeparateRates
        && !setting.Free.Contains(parameter.Id)
        && !setting.Model!.IsSet(setting.Model.Structure.ParameterIndex(parameter.Id));

    public bool DependsOnState(Term term) =>
        Expand(term).Symbols().Overlaps([.. Compartments, .. Delays.Select(delay => delay.Past), Expr.TimeId]);

    /// <summary>
    /// Whether a name is a formula that means the same at every point: a closed form, or one of parameters.
    /// </summary>
    public bool IsConstantName(string name) =>
        setting.Model?.Structure.Definitions.Any(definition =>
            definition.Id == name && definition.Kind != DefinitionKind.Term
        ) == true
        || (KnownNames.Contains(name) && Lookup(name).Kind == TermKind.Named && !DependsOnState(Term.Symbol(name)));

    /// <summary>The name itself, if it is one that can be given a value.</summary>
    public string Variable(Term term) =>
        term.Kind == TermKind.Symbol && Lookup(term.Name).Kind == TermKind.Symbol
            ? term.Name
            : throw new InputException(
                $"{Names.Quote(term.ToString())} is a formula, so it cannot vary by itself. "
                    + (
                        setting.Coordinates.Contains(term.Name)
                            ? "To fix a coordinate, state its value with And."
                            : "Name a compartment or a parameter, make it a coordinate with InCoordinates, "
                                + "or free a parameter with ForAny."
                    )
            );

    private Term Meaning(string name)
    {
        var model = setting.Model;
        var formula = setting.Lets.Find(let => let.Name == name).Formula
            ?? model?.Structure.Definitions.FirstOrDefault(definition => definition.Id == name)?.Formula.ToTerm()
            ?? model
                ?.Parameters.FirstOrDefault(parameter => parameter.Id == name && Follows(parameter))
                ?.Default.ToTerm();
        if (formula is not null)
            return new(TermKind.Named, [Expand(formula)], name);
        return model is null || KnownNames.Contains(name)
            ? Term.Symbol(name)
            : throw Names.Unknown("name", name, KnownNames);
    }

    private Term Call(Term call)
    {
        var operands = call.Operands;
        return call.Name switch
        {
            "rate" => Rate(Expand(operands[0])),
            "d" => Derivative(Expand(operands[0]), operands[1]),
            "at" => At(Expand(operands[0]), operands[1..].Chunk(2)),
            "trace" => Term.Sum(operands.Select(x => Entry(x, x))),
            "det" => Calculus.Determinant(operands.Length, (i, j) => Entry(operands[i], operands[j])),
            "charpoly" => Calculus.Determinant(operands.Length - 1, (i, j) =>
                (i == j ? Expand(operands[0]) : 0) - Entry(operands[i + 1], operands[j + 1])
            ),
            "abs" => new(TermKind.Max, [Expand(operands[0]), -Expand(operands[0])]),
            "delayed" => Delayed(call),
            _ => Term.Call(call.Name, operands.Select(Expand)),
        };
    }

    private Term Delayed(Term call)
    {
        var present = call.Operands[0];
        var lag = call.Operands[1];
        var past = Delays.Find(delay => delay.Compartment == present.Name && $"{delay.Lag}" == $"{lag}").Past
            ?? throw new InputException($"{Names.Quote(call.ToString())} is not a delay of the model's flows.");
        return setting.IsSteady
            ? Expand(present)
            : new(TermKind.IfPositive, [Expand(lag), Lookup(past), Expand(present)]);
    }

    private Term Rate(Term formula)
    {
        if (rates.TryGetValue(formula, out var known))
            return known;
        var model = setting.Model ?? throw new InputException("A rate needs a model; start from model.Assume(...).");
        var symbols = formula.Symbols();
        if (Delays.Exists(delay => symbols.Contains(delay.Past)))
        {
            throw new InputException(
                $"The rate of {Names.Quote(formula.ToString())} needs the past; leave out its delayed terms."
            );
        }
        var speeds = Compartments.Where(symbols.Contains).ToDictionary(id => id, id => Expand(model.NetFlow(id)));
        speeds[Expr.TimeId] = 1;
        return rates[formula] =
            formula.Kind == TermKind.Symbol
                ? Calculus.Along(formula, speeds)
                : Calculus.Along(formula, speeds).GuardedBy(formula);
    }

    private Term Derivative(Term formula, Term by)
    {
        if (derivatives.TryGetValue((formula, by.Name), out var known) && by.Kind == TermKind.Symbol)
            return known;
        var speeds = Axes.GetValueOrDefault(by.Name) ?? new() { [Variable(by)] = 1 };
        return derivatives[(formula, by.Name)] = Calculus.Along(formula, speeds).GuardedBy(formula);
    }

    private Term Entry(Term row, Term column)
    {
        if (!Coordinates.Contains(row.Name))
            throw Names.Unknown("compartment or coordinate", row.ToString(), Coordinates);
        var entry = Derivative(Rate(Expand(row)), column);
        return entry.Operands[0].Is(0) ? 0 : entry;
    }

    private Term At(Term formula, IEnumerable<Term[]> pairs)
    {
        var values = new Dictionary<string, Term>();
        var moved = new HashSet<string>();
        foreach (var pair in pairs)
        {
            var name = pair[0].Name;
            var value = Expand(pair[1]);
            var isMixed = !setting.Coordinates.IsEmpty && Compartments.Contains(name) && !Axes.ContainsKey(name);
            if (!moved.Add(name) || isMixed)
                throw new InputException($"at(...) cannot set {name}: give each name once, and use the coordinates.");
            if (!Axes.TryGetValue(name, out var axis))
                values[Variable(pair[0])] = value;
            foreach (var (id, speed) in axis ?? [])
                values[id] = values.GetValueOrDefault(id, Lookup(id)) + speed * (value - Lookup(name));
        }
        return formula.With(values);
    }
}

/// <summary>Inverts a linear change of coordinates.</summary>
internal static class CoordinateAxes
{
    public static Dictionary<string, Dictionary<string, Term>> Of(
        IReadOnlyList<string> coordinates,
        IReadOnlyList<string> compartments,
        Func<string, Term> meaning
    )
    {
        var size = compartments.Count;
        var refusal = new InputException(
            $"{string.Join(", ", coordinates)} cannot be coordinates: give {size} independent sums of compartments."
        );
        if (coordinates.Count != size)
            throw refusal;
        Fraction Slope(string coordinate, string compartment)
        {
            var slope = Calculus.Along(meaning(coordinate), new Dictionary<string, Term> { [compartment] = 1 });
            return new Evaluator(new Dictionary<string, Term>(), encloses: false).Value(slope);
        }
        Rational Weight(string coordinate, string compartment) =>
            Budget.Try(Budget.Small, () => Slope(coordinate, compartment)) is { IsNumber: true } weight
                ? weight.Scale
                : throw refusal;

        // Gauss-Jordan elimination, with the identity matrix alongside.
        Rational[] Row(string coordinate, int i) =>
            [
                .. compartments.Select(id => Weight(coordinate, id)),
                .. Enumerable.Range(0, size).Select(j => (Rational)(i == j ? 1 : 0)),
            ];
        var rows = coordinates.Select(Row).ToArray();
        for (var k = 0; k < size; k++)
        {
            var found = Array.FindIndex(rows, k, row => row[k].Sign != 0);
            if (found < 0)
                throw refusal;
            var pivot = Array.ConvertAll(rows[found], entry => entry / rows[found][k]);
            rows[found] = rows[k];
            Rational[] Reduced(Rational[] row) => [.. row.Zip(pivot, (x, y) => x - row[k] * y)];
            rows = [.. rows.Select((row, i) => i == k ? pivot : Reduced(row))];
        }

        Dictionary<string, Term> ColumnOfInverse(int column) =>
            compartments
                .Zip(rows, (id, row) => (Id: id, Entry: row[size + column]))
                .Where(part => part.Entry.Sign != 0)
                .ToDictionary(part => part.Id, part => (Term)part.Entry);
        return coordinates.Index().ToDictionary(axis => axis.Item, axis => ColumnOfInverse(axis.Index));
    }
}
