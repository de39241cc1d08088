namespace MalariaNotebooks;

// Campaigns, pulses, triggers and tables. Days and levels may be numbers or formulas of parameters.
public sealed partial class ModelBuilder
{
    /// <summary>
    /// Declares a name that is 1 during a campaign and 0 at other times. Multiply a rate by it:
    /// <c>Flow("I", "S", "0.8 * I * mda")</c>.
    /// </summary>
    /// <param name="id">The new name by which formulas use it: a letter, then letters, digits or _.</param>
    /// <param name="start">The moment at which it begins, in days.</param>
    /// <param name="end">The moment at which it is over: from 400 to 403 is three days.</param>
    /// <param name="every">Days from one start to the next, such as 365. Without it the campaign runs once.</param>
    /// <param name="description">What it means, in words, for the model's tables.</param>
    public Expr Campaign(string id, Expr start, Expr end, Expr? every = null, string description = "")
    {
        var running = every is null
            ? Expr.Compare(Expr.Time, "<", end)
            : Expr.Compare(Expr.Apply(Operation.Mod, Expr.Time - start, every), "<", end - start);
        var symbol = Define(id, Expr.Compare(Expr.Time, ">=", start) * running, description);
        var subject = $"The campaign {id} from day {start} to day {end}";
        requirements.Add(new(start - end, 0, "end it after it starts", subject));
        if (every is not null)
        {
            definitions[^1] = definitions[^1] with { IsRepeatingCampaign = true };
            var excess = Expr.IfPositive(every, end - start - every, 1);
            requirements.Add(
                new(excess, 0, "leave time for it to end before it starts again", $"{subject}, every {every} days,")
            );
        }
        return symbol;
    }

    /// <summary>Moves a share of one compartment to another at once, as a day of vaccination does.</summary>
    /// <param name="from">The compartment that they leave.</param>
    /// <param name="to">Null takes them out of the model.</param>
    /// <param name="share">From 0 to 1, of those in the compartment just before.</param>
    /// <param name="day">The day of the first pulse.</param>
    /// <param name="every">Days from one pulse to the next. Without it there is one.</param>
    public void Pulse(Expr from, Expr? to, Expr share, Expr day, Expr? every = null) =>
        impulses.Add(new(to is null ? null : IdOf(to), share, day, every, IdOf(from)));

    /// <summary>
    /// Declares a name that turns to 1 when a formula passes one level, and back to 0 when it returns to another:
    /// <c>Trigger("spraying", "I / N", on: 0.1, off: 0.05)</c>. It begins at 0 unless it is set to 1 by <c>With</c>.
    /// </summary>
    /// <param name="id">The new name by which formulas use it: a letter, then letters, digits or _.</param>
    /// <param name="watched">The formula that is compared with the two levels.</param>
    /// <param name="on">Above <paramref name="off"/> for a trigger on a rise, and below it for one on a fall.</param>
    /// <param name="off">The level at which it turns back to 0.</param>
    /// <param name="description">What it means, in words, for the model's tables.</param>
    public Expr Trigger(string id, Expr watched, Expr on, Expr off, string description = "")
    {
        var symbol = Probability(id, 0, description);
        triggers.Add(new(symbol.Name, watched, on, off));
        var subject = $"The trigger {id}, on at {on} and off at {off},";
        requirements.Add(new(Expr.Compare(on, "==", off), 0, "give two different levels", subject));
        var isBetween = Expr.Compare(symbol * (1 - symbol), "!=", 0);
        requirements.Add(new(isBetween, 0, "set it to 0 or 1", $"A start for the trigger {id} between off and on"));
        return symbol;
    }

    /// <summary>
    /// Declares a name that follows a table through time, such as rainfall. <c>delayed(rain, 30)</c> reads it 30 days
    /// earlier. The first and last values hold for one more interval; a run that needs a day beyond that is refused.
    /// </summary>
    /// <param name="id">The new name by which formulas use it: a letter, then letters, digits or _.</param>
    /// <param name="days">In rising order.</param>
    /// <param name="values">One for each of the days.</param>
    /// <param name="steps">Whether each value holds until the next row. By default straight lines join them.</param>
    /// <param name="every">Repeats the table with this period, such as 365.</param>
    /// <param name="description">What it means, in words, for the model's tables.</param>
    /// <exception cref="InputException">A row is missing a number, or the days are out of order.</exception>
    public Expr Table(
        string id,
        IEnumerable<double> days,
        IEnumerable<double> values,
        bool steps = false,
        double? every = null,
        string description = ""
    )
    {
        double[] listed = [.. days];
        var rows = TimeTable.Of(Spelling.Plain(id), listed, [.. values], steps, every);
        var day = every is { } period
            ? listed[0] + Expr.Apply(Operation.Mod, Expr.Time - listed[0], period)
            : Expr.Time;
        return Define(id, Expr.Table(rows, day), description);
    }

    internal ModelBuilder WithCampaignsAlwaysRunning()
    {
        foreach (var (i, campaign) in definitions.Index().Where(entry => entry.Item.IsRepeatingCampaign).ToList())
            definitions[i] = campaign with { Formula = campaign.Formula.Operands[1], IsRepeatingCampaign = false };
        return this;
    }
}
