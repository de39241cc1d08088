namespace MalariaNotebooks;

/// <summary>Exact calculus on a model's formulas, and its closed forms.</summary>
public static partial class Formulas
{
    /// <summary>The value of each threshold that the model records in closed form.</summary>
    public static IReadOnlyDictionary<string, double> Thresholds(this Model model) =>
        model.ThresholdDefinitions().ToDictionary(threshold => threshold.Id, threshold => model[threshold.Id]);

    /// <summary>
    /// How fast a formula changes along solutions, per day: for a compartment, the right-hand side of its equation;
    /// for a Lyapunov function, the derivative whose sign matters.
    /// </summary>
    /// <param name="formula">Of compartments, parameters and time, such as "S + I".</param>
    /// <exception cref="InputException">It has a delayed term, or a name that the model lacks.</exception>
    public static Expr RateOfChange(this Model model, Expr formula)
    {
        var expanded = model.Structure.Expand(formula);
        if (expanded.Nodes().Any(node => node.Operation == Operation.Delayed))
        {
            throw new InputException(
                $"The rate of change of {Names.Quote(formula.ToString())} needs the past; leave out its delayed terms."
            );
        }

        return expanded.Differentiate(Expr.TimeId)
            + Expr.Sum(
                model.Compartments.Select(compartment =>
                    expanded.Differentiate(compartment.Id) * NetFlow(model, compartment.Id)
                )
            );
    }

    /// <summary>
    /// The exact partial derivative by a compartment or a parameter. Parameters that still follow a formula move with
    /// it, and delayed values move with the present ones.
    /// </summary>
    /// <param name="formula">What is differentiated, such as "R_0".</param>
    /// <param name="by">The id of the compartment or parameter that changes.</param>
    /// <exception cref="InputException">The model lacks one of the names.</exception>
    public static Expr Derivative(this Model model, Expr formula, string by)
    {
        var expanded = model.Structure.Expand(formula).WithoutDelays();
        by = Spelling.Plain(by);
        if (model.Structure.IsCompartment(by))
            return expanded.Differentiate(by);
        var varied = model.Structure.ParameterIndex(by);
        return expanded.Substitute(Followed).Differentiate(by);

        Expr? Followed(string id)
        {
            if (!model.Structure.IsParameter(id))
                return null;
            var index = model.Structure.ParameterIndex(id);
            var follows =
                index != varied
                && !model.IsSet(index)
                && model.Parameters[index].Default.Operation != Operation.Constant;
            return follows ? model.Parameters[index].Default.Substitute(Followed) : null;
        }
    }

    internal static IEnumerable<Definition> ThresholdDefinitions(this Model model) =>
        model.Structure.Definitions.Where(definition => definition.Kind == DefinitionKind.Threshold);

    /// <summary>What a reader must know to interpret the thresholds at these parameters.</summary>
    internal static IEnumerable<string> Caveats(this Model model) =>
        model
            .Structure.Caveats.Where(caveat => !(model.InitialState.ValueOrNaN(caveat.Unless) > 0))
            .Select(caveat => caveat.Text);

    private static Expr NetFlow(Model model, string compartment) =>
        Expr.Sum(model.Flows.Where(flow => flow.To == compartment).Select(flow => flow.Rate))
        - Expr.Sum(model.Flows.Where(flow => flow.From == compartment).Select(flow => flow.Rate));
}
