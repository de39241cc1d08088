using Microsoft.Data.Analysis;

namespace MalariaNotebooks;

/// <summary>A model's solution from day 0 to <see cref="Days"/>, available at any time in between.</summary>
public sealed class Trajectory
{
    private const int PlottedPoints = 366;

    private readonly DenseSolution solution;
    private readonly double[] final;
    private readonly List<(double Time, Model Model)> turns;
    private readonly Lazy<State[]> states;

    internal Trajectory(Model model, Integrator integrator)
    {
        Model = model;
        solution = integrator.Solution!;
        final = integrator.State;
        Days = integrator.Time;
        Steps = integrator.Steps;
        UsedStiffMethod = integrator.UsedStiffMethod;
        turns = integrator.Turns;
        states = new(() =>
            [
                .. ImpulseTimes
                    .SelectMany(time => (State[])[Before(time), At(time)])
                    .Concat(Grid.Linear(0, Days, PlottedPoints).Where(time => !IsImpulse(time)).Select(At))
                    .OrderBy(state => state.Time),
            ]
        );
    }

    public Model Model { get; }

    public double Days { get; }

    /// <summary>How many steps the solver took.</summary>
    public int Steps { get; }

    /// <summary>Whether the implicit Radau method took any of the steps.</summary>
    public bool UsedStiffMethod { get; }

    /// <summary>The days on which the state jumped.</summary>
    public IReadOnlyList<double> ImpulseTimes => solution.JumpTimes;

    /// <summary>States to plot: evenly spaced in time, with both sides of every impulse.</summary>
    public IReadOnlyList<State> States => states.Value;

    /// <summary>The times of <see cref="States"/>. The day of an impulse appears twice.</summary>
    public double[] Times => [.. States.Select(state => state.Time)];

    /// <summary>The state at the end, after any impulse due then.</summary>
    public State Final => StateOf(final, Days);

    /// <summary>A compartment or formula at each of <see cref="Times"/>.</summary>
    public double[] this[Expr formula] => [.. States.Select(state => state[formula])];

    /// <summary>The state on a day; on the day of an impulse, just after it.</summary>
    /// <param name="day">From 0 to the end of the run. It need not be whole.</param>
    /// <exception cref="InputException">The day is outside the run.</exception>
    public State At(double day) => day == Days ? Final : Read(day, beforeJump: false);

    /// <summary>The state on a day; on the day of an impulse, just before it.</summary>
    /// <param name="day">From 0 to the end of the run. It need not be whole.</param>
    /// <exception cref="InputException">The day is outside the run.</exception>
    public State Before(double day) => Moments.Coincide(day, 0) ? Model.InitialState : Read(day, beforeJump: true);

    /// <summary>The integral of a formula between two days: for a flow's rate, the number who moved.</summary>
    /// <param name="formula">Of the model's names, such as "I_h" or "beta * S * I / N".</param>
    /// <param name="from">The first day, within the run.</param>
    /// <param name="to">The last day, within the run.</param>
    /// <exception cref="ComputationException">It does not converge.</exception>
    public double Integral(Expr formula, double from, double to)
    {
        CheckDay(from);
        CheckDay(to);
        return to < from ? -Integral(formula, to, from) : new Reading(this, solution, formula).Integral(from, to);
    }

    /// <summary>The highest point of a formula, wherever it falls between the <see cref="Times"/>.</summary>
    /// <param name="formula">Of the model's names, such as "I_h" or "beta * S * I / N".</param>
    public Peak Peak(Expr formula)
    {
        var points = Outline.Points(new(this, solution, formula), Days);
        var (day, value) = points
            .Prepend((0, Before(0)[formula]))
            .Append((Days, Final[formula]))
            .MaxBy(point => point.Item2);
        return new(day, value);
    }

    /// <summary>The mean of a formula over the whole run.</summary>
    /// <param name="formula">Of the model's names, such as "I_h" or "beta * S * I / N".</param>
    public double Mean(Expr formula) => Integral(formula, 0, Days) / Days;

    /// <summary>A table of every compartment, a row every <c>step</c> days and one at the end.</summary>
    /// <param name="step">Days from one row to the next.</param>
    public DataFrame ToDataFrame(double step = 1)
    {
        var rows = Grid.Stepped(Days, step).Select(At).ToList();
        return new DataFrame(
            Model
                .Compartments.Select(
                    (compartment, i) => new DoubleDataFrameColumn(compartment.Id, rows.Select(row => row.Sizes[i]))
                )
                .Prepend(new DoubleDataFrameColumn(Expr.TimeId, rows.Select(row => row.Time)))
        );
    }

    /// <summary>
    /// The points of <see cref="Times"/>, and those between them that a chart needs to show each peak and jump.
    /// </summary>
    internal (double[] Times, double[] Values) Curve(Expr formula)
    {
        var points = Outline.Thinned([.. Times.Zip(this[formula])], Outline.Points(new(this, solution, formula), Days));
        return ([.. points.Select(point => point.Time)], [.. points.Select(point => point.Value)]);
    }

    /// <summary>The model with its triggers as they stand on a day.</summary>
    internal Model ModelAt(double day)
    {
        var low = 0;
        var high = turns.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = turns[middle].Time <= day ? (middle + 1, high) : (low, middle);
        }
        return low == 0 ? Model : turns[low - 1].Model;
    }

    private State Read(double day, bool beforeJump)
    {
        CheckDay(day);
        var sizes = new double[Model.Size];
        for (var i = 0; i < sizes.Length; i++)
            sizes[i] = solution.At(day, i, beforeJump);
        return StateOf(sizes, day, beforeJump);
    }

    private State StateOf(double[] sizes, double day, bool beforeJump = false) =>
        new(ModelAt(beforeJump ? Math.BitDecrement(day) : day), sizes, day, (component, time) =>
            solution.At(time, component)
        );

    private bool IsImpulse(double day) => ImpulseTimes.Any(time => Moments.Coincide(time, day));

    private void CheckDay(double day)
    {
        if (!double.IsFinite(day) || Moments.Precedes(day, 0) || Moments.Precedes(Days, day))
        {
            throw new InputException(
                $"Day {Names.Exact(day)} is outside this run: ask for 0 to {Names.Exact(Days)}, or simulate for longer."
            );
        }
    }
}
