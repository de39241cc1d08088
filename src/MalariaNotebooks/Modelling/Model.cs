namespace MalariaNotebooks;

/// <summary>
/// A model with its parameter values and initial state. It never changes: <see cref="With(string, double)"/> and
/// <see cref="StartingAt(State)"/> return a new one, so cells can be run again in any order.
/// </summary>
public sealed class Model
{
    // A derived share such as 1 - 0.4 - 0.6 may miss its bound by rounding alone.
    private const double Rounding = 1e-12;

    private readonly bool[] isSet;

    private Model(
        ModelStructure structure,
        double[] inputs,
        bool[] isSet,
        Impulse[] impulses,
        Requirement[] requirements
    )
    {
        Structure = structure;
        Inputs = inputs;
        this.isSet = isSet;
        Impulses = impulses;
        Requirements = requirements;
    }

    public string Name => Structure.Name;

    public IReadOnlyList<Parameter> Parameters => Structure.Parameters;

    public IReadOnlyList<Compartment> Compartments => Structure.Compartments;

    public IReadOnlyList<Flow> Flows => Structure.Flows;

    /// <summary>The state on day 0.</summary>
    public State InitialState => new(this, Inputs[Structure.Parameters.Length..]);

    internal ModelStructure Structure { get; }

    /// <summary>The parameters' values, then the initial state. Never written to after construction.</summary>
    internal double[] Inputs { get; }

    internal Impulse[] Impulses { get; }

    internal Requirement[] Requirements { get; }

    internal Dynamics Dynamics => Structure.Dynamics;

    internal int Size => Structure.Compartments.Length;

    /// <summary>The value of a parameter, a threshold or any formula; compartments have their initial sizes.</summary>
    public double this[Expr formula] => InitialState[formula];

    /// <summary>The same model with one parameter changed.</summary>
    /// <param name="parameter">Its id, such as "beta_v".</param>
    /// <param name="value">The number that replaces its own. Parameters that follow it by a formula move too.</param>
    /// <exception cref="InputException">
    /// A parameter is unknown, or a value is outside its domain or breaks a joint condition.
    /// </exception>
    public Model With(string parameter, double value) => With((parameter, value));

    /// <summary>The same model with several parameters changed at once.</summary>
    /// <param name="values">Each parameter's id with its new number.</param>
    /// <exception cref="InputException">
    /// A parameter is unknown, or a value is outside its domain or breaks a joint condition.
    /// </exception>
    public Model With(params IEnumerable<(string Parameter, double Value)> values) => WithUnchecked(values).Checked();

    /// <summary>The same model with several parameters changed at once, as sliders supply them.</summary>
    /// <param name="values">Each parameter's id with its new number.</param>
    /// <exception cref="InputException">
    /// A parameter is unknown, or a value is outside its domain or breaks a joint condition.
    /// </exception>
    public Model With(IReadOnlyDictionary<string, double> values) =>
        With(values.Select(entry => (entry.Key, entry.Value)));

    /// <summary>The same model with one compartment's initial size changed.</summary>
    /// <param name="compartment">Its id, such as "I_h".</param>
    /// <param name="size">How many are in it on day 0.</param>
    /// <exception cref="InputException">A compartment is unknown, or a size is negative or not finite.</exception>
    public Model StartingAt(string compartment, double size) => StartingAt((compartment, size));

    /// <summary>The same model with several initial sizes changed; the others keep theirs.</summary>
    /// <param name="sizes">Each compartment's id with how many are in it on day 0.</param>
    /// <exception cref="InputException">A compartment is unknown, or a size is negative or not finite.</exception>
    public Model StartingAt(params IEnumerable<(string Compartment, double Size)> sizes)
    {
        double[] inputs = [.. Inputs];
        foreach (var (compartment, size) in sizes)
        {
            inputs[Structure.Parameters.Length + Structure.CompartmentIndex(compartment)] =
                double.IsFinite(size) && size >= 0
                    ? size
                    : throw new InputException(
                        $"Initial {compartment} = {Names.Exact(size)} is not allowed: give a finite number, 0 or more."
                    );
        }
        return new(Structure, inputs, isSet, Impulses, Requirements);
    }

    /// <summary>
    /// The same model started from a state, such as an equilibrium or the end of another run. The clock starts again
    /// at day 0, and seasons, campaigns and tables with it.
    /// </summary>
    /// <param name="state">Gives the size of each compartment.</param>
    /// <exception cref="InputException">A compartment is unknown, or a size is negative or not finite.</exception>
    public Model StartingAt(State state)
    {
        // A solver leaves an emptied compartment within its tolerance of zero, on either side.
        var noise = 1e-9 * (1 + state.Total);
        var started = StartingAt(
            state.Select(entry => (entry.Key, entry.Value < 0 && entry.Value > -noise ? 0 : entry.Value))
        );
        var shared = Structure.Triggers.Select(trigger => trigger.Id).Where(state.Model.Structure.IsParameter).ToList();
        return shared.Count == 0 ? started : started.With(shared.Select(id => (id, state[id])));
    }

    /// <summary>The same model with further impulses, each adding an amount to a compartment on a given day.</summary>
    /// <param name="compartment">The id of the one that gains.</param>
    /// <param name="schedule">Each day with the amount added then.</param>
    /// <exception cref="InputException">The compartment is unknown, or a day or an amount is not allowed.</exception>
    public Model WithImpulses(string compartment, params IEnumerable<(double Day, double Amount)> schedule) =>
        WithOnly([
                .. Impulses,
                .. schedule.Select(entry => new Impulse(Spelling.Plain(compartment), entry.Amount, entry.Day, null)),
            ])
            .Checked();

    /// <summary>The same flows with no impulses.</summary>
    public Model WithoutImpulses() => WithOnly([]);

    /// <summary>The same model without its joint conditions on parameters, to see what they guard against.</summary>
    public Model WithoutRequirements() => new(Structure, Inputs, isSet, Impulses, []);

    /// <summary>
    /// A builder holding this model's flows, values and initial state, from which to derive another. Thresholds and
    /// other closed forms are left behind, because they need not hold for the new flows.
    /// </summary>
    /// <param name="name">What titles and messages will call the new model.</param>
    public ModelBuilder Extend(string name) => new(name, this);

    /// <summary>The plausible ranges of the named parameters, or of all that have one.</summary>
    /// <param name="parameters">Their ids. Give none for all.</param>
    /// <exception cref="InputException">A parameter is unknown, or has no range.</exception>
    public IReadOnlyList<ParameterRange> Ranges(params string[] parameters) =>
        parameters.Length == 0
            ? [.. Parameters.Select(parameter => parameter.Range).OfType<ParameterRange>()]
            :
            [
                .. parameters.Select(id =>
                    Parameters[Structure.ParameterIndex(id)].Range
                    ?? throw new InputException($"{id} has no range in {Name}; give one, as in (\"{id}\", low, high).")
                ),
            ];

    public override string ToString() =>
        $"{Name}: {Size} compartments, {Flows.Count} flows, {Parameters.Count} parameters";

    internal static Model Create(
        ModelStructure structure,
        IEnumerable<double> initial,
        Impulse[] impulses,
        Requirement[] requirements
    )
    {
        var count = structure.Parameters.Length;
        return new Model(
            structure,
            new double[count + structure.Compartments.Length],
            new bool[count],
            impulses,
            requirements
        )
            .StartingAt(structure.Compartments.Select(compartment => compartment.Id).Zip(initial))
            .WithUnchecked([])
            .Checked();
    }

    internal Model WithOnly(IEnumerable<Impulse> impulses) =>
        new(Structure, Inputs, isSet, [.. impulses], Requirements);

    /// <summary>Whether a parameter was given a value, and so no longer follows its default.</summary>
    internal bool IsSet(int parameter) => isSet[parameter];

    /// <summary>
    /// Sets values without checking them, for algorithms whose trial points may stray outside a domain.
    /// </summary>
    internal Model WithUnchecked(params IEnumerable<(string Parameter, double Value)> values)
    {
        double[] inputs = [.. Inputs];
        bool[] set = [.. isSet];
        foreach (var (parameter, value) in values)
        {
            var index = Structure.ParameterIndex(parameter);
            inputs[index] = value;
            set[index] = true;
        }
        return WithDefaults(inputs, set);
    }

    /// <summary>Sets parameters by their positions, which is quicker for a long table of values.</summary>
    internal Model WithPositions(ReadOnlySpan<int> positions, ReadOnlySpan<double> values)
    {
        double[] inputs = [.. Inputs];
        bool[] set = [.. isSet];
        for (var k = 0; k < positions.Length; k++)
        {
            inputs[positions[k]] = values[k];
            set[positions[k]] = true;
        }
        return WithDefaults(inputs, set).Checked();
    }

    private Model WithDefaults(double[] inputs, bool[] set)
    {
        for (var i = 0; i < set.Length; i++)
        {
            if (!set[i])
                inputs[i] = DefaultOf(Structure.Parameters[i], inputs);
        }
        return new(Structure, inputs, set, Impulses, Requirements);
    }

    /// <summary>What is wrong with the parameters' values, if anything.</summary>
    internal InputException? Refusal()
    {
        for (var i = 0; i < isSet.Length; i++)
        {
            if (!Structure.Parameters[i].Admits(Inputs[i]))
                return Structure.Parameters[i].Refusal(Inputs[i], derived: !isSet[i]);
        }
        foreach (var requirement in Requirements)
        {
            if (this[requirement.Value] > requirement.Limit + Rounding)
                return requirement.Refusal(this);
        }
        return null;
    }

    /// <summary>The refusal of a day on which the rates need a table that does not reach it.</summary>
    internal InputException? LackingTable(double time, double[] state) =>
        Dynamics.WholeTape.LackingTable(time, state, Inputs);

    private double DefaultOf(Parameter parameter, double[] inputs)
    {
        if (parameter.Default.Operation == Operation.Constant)
            return parameter.Default.Value;
        var value = Structure.TapeOf(parameter.Default).Evaluate(0, [], inputs);
        return parameter.Domain == Domain.Probability && value is > -Rounding and < 1 + Rounding
            ? Math.Clamp(value, 0, 1)
            : value;
    }

    private Model Checked()
    {
        if (Refusal() is { } refusal)
            throw refusal;
        ImpulseSchedule.Check(this);
        return this;
    }
}
