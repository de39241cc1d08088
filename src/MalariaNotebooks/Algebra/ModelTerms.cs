using System.Runtime.CompilerServices;

namespace MalariaNotebooks.Algebra;

/// <summary>A model's formulas as exact terms.</summary>
internal static class ModelTerms
{
    private static readonly HashSet<string> PureFunctions = ["sin", "cos", "tanh", "abs", "floor", "mod", "delayed"];
    private static readonly ConditionalWeakTable<Expr, Term> Converted = [];
    private static int opaqueCount;

    public static Term ToTerm(this Expr formula) => Converted.GetValue(formula, Convert);

    /// <summary>The right-hand side of a compartment's equation.</summary>
    public static Term NetFlow(this Model model, string compartment) => NetFlow(model.Flows, compartment);

    /// <summary>What some flows bring to a compartment, less what they take from it.</summary>
    public static Term NetFlow(IEnumerable<Flow> flows, string compartment) =>
        Term.Sum(flows.Where(flow => flow.To == compartment).Select(flow => flow.Rate.ToTerm()))
        - Term.Sum(flows.Where(flow => flow.From == compartment).Select(flow => flow.Rate.ToTerm()));

    /// <summary>Each delayed value in the flows, with the name of the symbol that stands for it.</summary>
    public static List<(string Compartment, Term Lag, string Past)> Delays(this Model model)
    {
        var rates = model.Flows.Select(flow => flow.Rate);
        var definitions = model.Structure.Definitions.Select(definition => definition.Formula);
        var lagsByCompartment = rates
            .Concat(definitions)
            .SelectMany(formula => formula.Nodes())
            .Where(node => node.Operation == Operation.Delayed)
            .DistinctBy(node => node.ToString())
            .GroupBy(node => node.Operands[0].Name, node => node.Operands[1].ToTerm());
        List<(string Compartment, Term Lag, string Past)> delays = [];
        foreach (var lags in lagsByCompartment)
        {
            foreach (var (i, lag) in lags.Index())
                delays.Add((lags.Key, lag, i == 0 ? $"{lags.Key}_past" : $"{lags.Key}_past{i + 1}"));
        }
        return delays;
    }

    /// <summary>
    /// What the model requires of its parameters jointly. A bound on a maximum bounds both its parts.
    /// </summary>
    public static IEnumerable<Statement> JointConditions(this Model model) =>
        from requirement in model.Requirements
        let value = requirement.Value.ToTerm()
        from part in value.Kind == TermKind.Max ? value.Operands : [value]
        select new Statement(part, Signs.NonPositive, Rational.Of(requirement.Limit));

    private static Term Convert(Expr node)
    {
        var operands = Array.ConvertAll(node.Operands, ToTerm);
        var function = FormulaParser.Functions.FirstOrDefault(known => known.Value.Operation == node.Operation).Key;
        return node.Operation switch
        {
            Operation.Constant when node.Value == Math.PI => Term.Call("pi"),
            Operation.Constant when node.Value == Math.Tau => 2 * Term.Call("pi"),
            Operation.Constant when double.IsFinite(node.Value) => Rational.Of(node.Value),
            Operation.Constant => new(TermKind.Divide, [1, 0]),
            Operation.Symbol => Term.Symbol(node.Name),
            _ when Enum.TryParse<TermKind>($"{node.Operation}", out var kind) && kind < TermKind.Call => new(
                kind,
                operands
            ),
            _ when PureFunctions.Contains(function) => Term.Call(function, operands),

            // A table holds more than its operands, so each gets a name of its own.
            _ => Term.Call($"{node.Operation}{Interlocked.Increment(ref opaqueCount)}", operands),
        };
    }
}
