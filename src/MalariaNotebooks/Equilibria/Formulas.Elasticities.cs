using Microsoft.Data.Analysis;

namespace MalariaNotebooks;

// These are here, and not with the rest of the class, because an equilibrium moves with a parameter.
public static partial class Formulas
{
    /// <summary>
    /// The exact percentage change in a formula for a 1% change in a parameter. If the model starts at an equilibrium,
    /// that moves with the parameter; otherwise compartments keep their initial sizes.
    /// </summary>
    /// <param name="formula">What responds, such as "R_0".</param>
    /// <param name="parameter">The id of the one that changes.</param>
    /// <exception cref="InputException">The model lacks one of the names.</exception>
    /// <exception cref="ComputationException">The formula is 0 or has no finite value.</exception>
    public static double Elasticity(this Model model, Expr formula, string parameter) =>
        Sensitivity.Elasticity(model.InitialState, MovingStart(model, formula), formula, parameter);

    /// <summary>
    /// A table of a formula's elasticities, largest first: to the named parameters, or to all that affect it.
    /// </summary>
    /// <param name="formula">What responds, such as "R_0".</param>
    /// <param name="parameters">Their ids. Give none for all.</param>
    /// <exception cref="InputException">The model lacks one of the names.</exception>
    /// <exception cref="ComputationException">The formula is 0 or has no finite value.</exception>
    public static DataFrame Elasticities(this Model model, Expr formula, params string[] parameters)
    {
        var moving = MovingStart(model, formula);
        return Sensitivity.Ranked(model, parameters, id =>
            Sensitivity.Elasticity(model.InitialState, moving, formula, id)
        );
    }

    private static Equilibrium? MovingStart(Model model, Expr formula)
    {
        var symbols = model.Structure.Expand(formula).Symbols().ToList();
        if (!symbols.Exists(model.Structure.IsCompartment))
            return null;
        var moving = Sensitivity.RestingStart(model);
        return moving is not null || symbols.Exists(model.Structure.IsParameter)
            ? moving
            : throw new InputException(
                $"{Names.Quote(formula.ToString())} is only a size on day 0 here, which no parameter changes; "
                    + "ask an equilibrium, as in model.Equilibria()[\"endemic\"].Elasticity(...)."
            );
    }
}
