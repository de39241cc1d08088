using Microsoft.Data.Analysis;

namespace MalariaNotebooks.Interactive;

/// <summary>Equations, diagrams and tables generated from a model's definition.</summary>
public static partial class ModelViews
{
    /// <summary>
    /// The differential equations that the flows imply, any impulses and triggers, and the named terms that they use.
    /// </summary>
    public static IOutput Equations(this Model model)
    {
        var equations = model.Compartments.Select(compartment =>
            $@"\frac{{d{Symbols.ToLatex(compartment.Id)}}}{{dt}} &= {NetFlow(model, compartment.Id)}"
        );
        var impulses = model.Impulses.Where(impulse => impulse.Period is not null || impulse.From is not null).ToList();
        var triggers = model.Structure.Triggers;
        var formulas = model
            .Flows.Select(flow => flow.Rate)
            .Concat(impulses.Select(impulse => impulse.Size))
            .Concat(triggers.Select(trigger => trigger.Watched));
        var used = Needed(model, formulas.SelectMany(formula => formula.Symbols())).ToList();
        var system = Aligned([.. equations, .. impulses.SelectMany(JumpLines), .. triggers.Select(TriggerLine)]);
        return used.Count == 0 ? system : Show.All(system, Show.Text("where"), Described(used));
    }

    /// <summary>
    /// The formulas of named terms and thresholds; without names, of every threshold and what it is built from.
    /// </summary>
    /// <param name="ids">Names given by <c>Define</c> or <c>Threshold</c>, such as "R_0".</param>
    /// <exception cref="InputException">The model has no formula of such a name.</exception>
    public static IOutput Formulas(this Model model, params string[] ids)
    {
        var definitions = model.Structure.Definitions;
        Definition Named(string id) =>
            Array.Find(definitions, known => known.Id == id)
            ?? throw Names.Unknown("formula", id, definitions.Select(known => known.Id));

        var thresholds = model.ThresholdDefinitions().Select(threshold => threshold.Id);
        List<Definition> chosen = [.. ids.Length == 0 ? Needed(model, thresholds) : ids.Select(Named)];
        return chosen.Count == 0 ? Show.Text($"{model.Name} records no thresholds.") : Described(chosen);
    }

    /// <summary>
    /// A box per compartment and an arrow per flow. A dashed arrow leads from the infectious to the infections they
    /// cause.
    /// </summary>
    /// <param name="rates">Whether to write each rate on its arrow.</param>
    /// <param name="deaths">Whether to draw the flows that leave the model.</param>
    public static Diagram FlowDiagram(this Model model, bool rates = true, bool deaths = true)
    {
        var diagram = model.Compartments.Aggregate(new Diagram($"Flows of {model.Name}"), (drawn, compartment) =>
            drawn.Node(
                compartment.Id,
                $"${Symbols.ToLatex(compartment.Id)}$",
                compartment.Carries.Count > 0 ? NodeKind.Infected : NodeKind.Plain
            )
        );
        foreach (
            var parallel in model
                .Flows.Where(flow => deaths || flow.To is not null)
                .GroupBy(flow => (flow.From, flow.To))
        )
        {
            var label = rates ? $"${ExprLatex.Of(Expr.Sum(parallel.Select(flow => flow.Rate)))}$" : "";
            diagram = diagram.Arrow(parallel.Key.From, parallel.Key.To, label);
        }
        return Transmissions(model)
            .Aggregate(diagram, (drawn, route) => drawn.Arrow(route.From, route.To, dashed: true));
    }

    /// <summary>
    /// Every parameter with its value, unit, range and source. Those that only repeat another are left out.
    /// </summary>
    public static DataFrame ParameterTable(this Model model) =>
        Table.Of(
            model
                .Parameters.Where(
                    (parameter, index) => parameter.Default.Operation != Operation.Symbol || model.IsSet(index)
                )
                .Select(parameter => new
                {
                    Parameter = $"`{parameter.Id}`",
                    Meaning = parameter.Description,
                    Value = model[parameter.Id],
                    parameter.Unit,
                    Range = parameter.Range is { } range
                        ? $"{CellText.Number(range.Low, 3)} to {CellText.Number(range.High, 3)}"
                        : "",
                    parameter.Source,
                })
        );

    /// <summary>Every compartment with its meaning and its size on day 0.</summary>
    public static DataFrame CompartmentTable(this Model model) =>
        Table.Of(
            model.Compartments.Select(compartment =>
                Table.Row(
                    ("Compartment", $"`{compartment.Id}`"),
                    ("Meaning", compartment.Description),
                    ("Day 0", model[compartment.Id])
                )
            )
        );

    /// <summary>Every threshold with its value and meaning, and any caveat that applies at these parameters.</summary>
    public static IOutput ThresholdTable(this Model model) =>
        Show.All([
            Table.Of(
                model
                    .ThresholdDefinitions()
                    .Select(threshold => new
                    {
                        Threshold = threshold.Id,
                        Value = model.InitialState.ValueOrNaN(threshold.Id) is var value && double.IsNaN(value)
                            ? (object)"undefined"
                            : value,
                        Meaning = threshold.Description,
                    })
            ),
            .. model.Caveats().Select(Show.Text),
        ]);

    private static IEnumerable<string> JumpLines(Impulse impulse)
    {
        var when =
            $@"\quad \text{{at }} t = {ExprLatex.Of(impulse.First)}"
            + (
                impulse.Period is null
                    ? ""
                    : $@" \text{{ and every }} {ExprLatex.Of(impulse.Period)} \text{{ days after}}"
            );
        string Line(string id, char sign) =>
            $"{Symbols.ToLatex(id)}(t^+) &= {Symbols.ToLatex(id)}(t) {sign} {ExprLatex.Factor(impulse.Amount)} {when}";
        if (impulse.From is not null)
            yield return Line(impulse.From, '-');
        if (impulse.Compartment is not null)
            yield return Line(impulse.Compartment, '+');
    }

    private static string TriggerLine(Trigger trigger) =>
        $@"{Symbols.ToLatex(trigger.Id)} &= 1 \text{{ from when }} {ExprLatex.Of(trigger.Watched)} \text{{ passes }} "
        + $@"{ExprLatex.Of(trigger.On)} \text{{ until it returns to }} {ExprLatex.Of(trigger.Off)}";

    private static string NetFlow(Model model, string compartment)
    {
        var gains = model.Flows.Where(flow => flow.To == compartment).Select(flow => flow.Rate);
        var losses = model.Flows.Where(flow => flow.From == compartment).Select(flow => flow.Rate);
        return ExprLatex.Of(losses.Aggregate(Expr.Sum(gains), (net, loss) => net - loss));
    }

    /// <summary>The definitions among these names and those that they rest on, in the order of the model.</summary>
    private static IEnumerable<Definition> Needed(Model model, IEnumerable<string> ids)
    {
        var needed = ids.ToHashSet();
        var definitions = model.Structure.Definitions;
        var count = 0;
        while (count < needed.Count)
        {
            count = needed.Count;
            needed.UnionWith([
                .. definitions.Where(known => needed.Contains(known.Id)).SelectMany(known => known.Formula.Symbols()),
            ]);
        }
        return definitions.Where(known => needed.Contains(known.Id));
    }

    /// <summary>
    /// Pairs of a compartment whose first members cause an infection, and the compartment that it fills.
    /// </summary>
    private static IEnumerable<(string From, string To)> Transmissions(Model model) =>
        model.Structure.Infections.SelectMany(infection => Transmissions(model, infection)).Distinct();

    private static IEnumerable<(string From, string To)> Transmissions(Model model, string infection)
    {
        var carriers = model.Structure.Carriers(infection);
        var flows = model.Dynamics.Scrambled([]);
        double[] free = [.. Enumerable.Range(0, model.Size).Select(i => carriers.Contains(i) ? 0 : Math.Sqrt(i + 2))];
        var caused = flows.Jacobian(1, free, model.Inputs, flow => Transmission.IsNewInfection(model, flow, carriers));
        var drawn = flows.Sources.Zip(flows.Targets).ToHashSet();
        var pairs =
            from source in carriers
            from target in carriers
            where source != target && caused[target, source] > 0 && !drawn.Contains((source, target))
            select (model.Compartments[source].Id, model.Compartments[target].Id);
        return pairs;
    }

    private static Maths Aligned(IEnumerable<string> lines) =>
        new($@"\begin{{aligned}} {string.Join(@" \\[4pt] ", lines)} \end{{aligned}}");

    private static IOutput Described(IEnumerable<Definition> definitions) =>
        Show.Any(
            definitions.Select(definition => new
            {
                Formula = $@"$\displaystyle {Symbols.ToLatex(definition.Id)} = {ExprLatex.Of(definition.Formula)}$",
                Meaning = definition.Description,
            })
        );
}
