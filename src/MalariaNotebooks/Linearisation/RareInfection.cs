using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>
/// The flows of an infection while it is rare, sorted into new infections and transitions. It checks the assumptions of
/// van den Driessche and Watmough (2002), and names what breaks one.
/// </summary>
internal sealed class RareInfection
{
    private const double Rounding = 1e-9;

    private readonly State at;
    private readonly Model model;
    private readonly CompiledFlows flows;
    private readonly int[] carriers;
    private readonly int[] places;
    private readonly (int Flow, int Variable, double Slope)[] entries;

    public RareInfection(State at, int[] carriers)
    {
        this.at = at;
        this.carriers = carriers;
        model = at.Model;
        flows = model.Dynamics.Instant;
        places = [.. Enumerable.Range(-1, model.Size + 1).Select(i => Array.IndexOf(carriers, i))];
        var slopes = SlopesAt(Linearised.Nudged(at));
        entries =
        [
            .. flows
                .GradientEntries.Select((entry, k) => (entry.Flow, entry.Variable, slopes[k]))
                .Where(entry => Touches(entry.Flow)),
        ];
    }

    /// <summary>For each flow, whether it counts among the new infections.</summary>
    public bool[] Classify()
    {
        Transmission.RequireAny(model, carriers);
        RequireProportion();
        RequireNoHiddenCarrier();
        bool[] isNew =
        [
            .. Enumerable
                .Range(0, model.Flows.Count)
                .Select(flow => Transmission.IsNewInfection(model, flow, carriers)),
        ];
        RequireNoRemovalInside(isNew);
        return model.ActiveDelays().Length == 0 ? isNew : WithDelayedTransfers(isNew);
    }

    /// <summary>The effect of some flows on the carriers, per carrier.</summary>
    public Matrix<double> Effect(Func<int, bool> includes)
    {
        var effect = Matrix<double>.Build.Dense(carriers.Length, carriers.Length);
        foreach (
            var (flow, variable, slope) in entries.Where(entry => Place(entry.Variable) >= 0 && includes(entry.Flow))
        )
        {
            if (Place(flows.Targets[flow]) is >= 0 and var target)
                effect[target, Place(variable)] += slope;
            if (Place(flows.Sources[flow]) is >= 0 and var source)
                effect[source, Place(variable)] -= slope;
        }
        return Spectrum.Finite(effect);
    }

    /// <summary>Refuses a negative entry of F, or of -V off its diagonal.</summary>
    public void RequireSigns(Matrix<double> effect, Func<int, bool> includes, bool onDiagonal)
    {
        var negligible = Rounding * effect.Enumerate().Max(Math.Abs);
        foreach (
            var (flow, variable, slope) in entries.Where(entry => Place(entry.Variable) >= 0 && includes(entry.Flow))
        )
        {
            var lowered = Place(slope > 0 ? flows.Sources[flow] : flows.Targets[flow]);
            if (
                slope != 0
                && lowered >= 0
                && (onDiagonal || lowered != Place(variable))
                && effect[lowered, Place(variable)] < -negligible
            )
            {
                throw Refusal(
                    $"{model.Flows[flow].Describe()} lowers {IdOf(carriers[lowered])} in proportion to "
                        + $"{IdOf(variable)}",
                    "Write each loss as a Flow or an Outflow, in proportion to the compartment that it leaves"
                );
            }
        }
    }

    /// <summary>Why the carriers do not die out without new infections.</summary>
    public ComputationException Endless(Matrix<double> transitions, bool[] isNew)
    {
        var block = Spectrum.Loops(transitions).MaxBy(loop => transitions.Block(loop).Eigenvalues()[0].Real)!;
        var stuck = IdOf(carriers[block[0]]);
        var unmarked = entries.Where(entry =>
            !isNew[entry.Flow]
            && entry.Slope > 0
            && Place(flows.Sources[entry.Flow]) < 0
            && block.Contains(Place(entry.Variable))
            && block.Contains(Place(flows.Targets[entry.Flow]))
        );
        var hasDelayedExit = model.Flows.Where((flow, k) => flow.From == stuck && isNew[k]).Any();
        return new(
            unmarked.Select(entry => model.Flows[entry.Flow]).FirstOrDefault() is { } multiplier
                ? $"{multiplier.Describe()} multiplies the infected but is not counted as new infections; "
                    + "declare it with Infection."
            : hasDelayedExit
                ? $"{stuck} is left only after a fixed delay, so its next-generation matrix does not exist; "
                    + "give it a death rate, however small."
            : $"The infected never leave {stuck}, so the reproduction number is infinite; "
                + "give them a recovery or death rate."
        );
    }

    /// <summary>
    /// Refuses a compartment that the carriers fill and that gives rise to carriers, but is not one of them.
    /// </summary>
    public void RequireNoHiddenCarrier()
    {
        var rates = flows.RatesAt(at.Time, at.Sizes, model.Inputs);
        var suspects = Array.FindAll(entries, entry =>
            Place(entry.Variable) < 0
            && Math.Abs(entry.Slope) > 0
            && (
                rates[entry.Flow] == 0
                || (
                    model.Flows[entry.Flow].IsInfection
                    && entry.Slope > 0
                    && entry.Variable != flows.Sources[entry.Flow]
                )
            )
        );
        if (suspects.Length == 0)
            return;
        var jacobian = Linearised.JacobianAt(at);
        var filled = Graph.Reached(carriers, from =>
            Enumerable.Range(0, model.Size).Where(to => jacobian[to, from] > 0)
        );
        foreach (var (flow, variable, _) in suspects.Where(entry => filled.Contains(entry.Variable)))
        {
            throw Refusal(
                $"{IdOf(variable)} gives rise to infected individuals through "
                    + $"{model.Flows[flow].Describe(capital: false)}",
                $"Declare {IdOf(variable)} with Infected"
            );
        }
    }

    private void RequireProportion()
    {
        if (!model.Dynamics.IsIrregular)
            return;
        var others = SlopesAt([.. at.Sizes.Select((size, i) => size == 0 ? 1e-80 / (i + 1) : size)]);
        var touching = flows
            .GradientEntries.Select((entry, k) => (entry.Flow, Slope: others[k]))
            .Where(entry => Touches(entry.Flow));
        foreach (var ((flow, variable, slope), other) in entries.Zip(touching))
        {
            if (Place(variable) >= 0 && !(Math.Abs(slope - other.Slope) <= 1e-6 * Math.Abs(slope) + 1e-30))
            {
                throw Refusal(
                    $"{model.Flows[flow].Describe()} is not in proportion to {IdOf(variable)} while the infection "
                        + "is rare",
                    "Such a model has no threshold of this kind; use Equilibria or Continue"
                );
            }
        }
    }

    // In beta * S * I - gamma * I the second term is a loss, which would be subtracted where it should divide.
    private void RequireNoRemovalInside(bool[] isNew)
    {
        foreach (var flow in Enumerable.Range(0, isNew.Length).Where(flow => isNew[flow]))
        {
            var target = IdOf(flows.Targets[flow]);
            var subtracted = model.Dynamics.OneWay.RateFormulas[isNew.Length + flow];
            if (
                !subtracted.Is(0)
                && new State(model, new double[model.Size], at.Time).ValueOrNaN(subtracted.Differentiate(target)) > 0
            )
            {
                throw Refusal(
                    $"{model.Flows[flow].Describe()} also takes individuals out of {target}",
                    "Keep only new infections in it, and write the loss as a Flow or an Outflow"
                );
            }
        }
    }

    /// <summary>
    /// A stage of fixed length ends in a delayed copy of the flow that began it. A copy of new infections is itself
    /// counted with them, negative where it leaves, so that the stage does not add a generation.
    /// </summary>
    private bool[] WithDelayedTransfers(bool[] isInfection)
    {
        var random = new Random(1);
        var typical = Math.Max(at.Total, 1) / model.Size;
        var probed = Enumerable
            .Range(0, 3)
            .Select(_ =>
                flows.RatesAt(
                    at.Time,
                    Array.ConvertAll(at.Sizes, _ => typical * (0.1 + random.NextDouble())),
                    model.Inputs
                )
            )
            .ToList();
        bool Copies(int flow, int[] originals)
        {
            var ratios = probed.ConvertAll(rates => rates[flow] / originals.Sum(original => rates[original]));
            return ratios.TrueForAll(ratio =>
                ratio is >= 0 and <= 1 + Rounding && Math.Abs(ratio - ratios[0]) <= Rounding * ratio
            );
        }
        bool CopiesAny(int flow, IEnumerable<int> originals) =>
            originals.Any(original => Copies(flow, [original]))
            || originals.GroupBy(original => flows.Targets[original]).Any(group => Copies(flow, [.. group]));

        var all = Enumerable.Range(0, isInfection.Length).ToList();
        bool[] isNew = [.. isInfection];
        foreach (var flow in all.Where(flow => !isInfection[flow] && Touches(flow) && ReadsEarlierCarriers(flow)))
        {
            isNew[flow] = CopiesAny(flow, all.Where(other => isInfection[other]));
            var entering = all.Where(other => flows.Targets[other] == flows.Sources[flow]);
            if (!isNew[flow] && Place(flows.Sources[flow]) >= 0 && !CopiesAny(flow, entering))
            {
                throw Refusal(
                    $"{model.Flows[flow].Describe()} is delayed, "
                        + $"but is not a share of what entered {model.Flows[flow].From} earlier",
                    "Write it as the entering rate, delayed, times the chance of staying that long"
                );
            }
        }
        return isNew;
    }

    private bool ReadsEarlierCarriers(int flow) =>
        model
            .Dynamics.Rates[flow]
            .Nodes()
            .Any(node =>
                node is { Operation: Operation.Delayed, Operands: [var compartment, var lag] }
                && model[lag] > 0
                && Place(model.Structure.CompartmentIndex(compartment.Name)) >= 0
            );

    private double[] SlopesAt(double[] state)
    {
        var slopes = new double[flows.GradientEntries.Length];
        flows.Gradient(at.Time, state, model.Inputs, slopes);
        return Array.ConvertAll(slopes, Linearised.WithoutNudge);
    }

    private bool Touches(int flow) => Place(flows.Sources[flow]) >= 0 || Place(flows.Targets[flow]) >= 0;

    /// <summary>A compartment's position among the carriers, or -1.</summary>
    private int Place(int compartment) => places[compartment + 1];

    private string IdOf(int compartment) => model.Compartments[compartment].Id;

    private InputException Refusal(string cause, string remedy) =>
        new($"{model.Name} has no next-generation matrix. {cause}. {remedy}.");
}
