using System.CommandLine;
using System.Globalization;
using System.Text;

namespace MalariaNotebooks.Cli.ModelCommands;

internal sealed class SimulateCommand : Command
{
    private readonly ModelOptions modelOptions;
    private readonly IntegrationOptions integration;
    private readonly Option<string> step = new("--step")
    {
        Description = "Days between rows.",
        HelpName = "days",
        DefaultValueFactory = _ => "1",
    };

    public SimulateCommand()
        : base("simulate", "Solve a model and print its compartments through time as CSV.")
    {
        (modelOptions, integration) = (new(this), new(this));
        Add(step);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var model = modelOptions.Read(parsed);
        var days = integration.Days(parsed);
        var solver = integration.Solver(parsed);
        var times = Grid.Stepped(days, ModelOptions.Number(parsed.GetRequiredValue(step), step.Name));
        var run = model.Simulate(days, solver);

        var console = parsed.InvocationConfiguration;
        console.Output.Write($"t,{string.Join(',', model.InitialState.Keys)}\n");
        var noise = 100 * (solver.AbsoluteTolerance + solver.RelativeTolerance * model.InitialState.Total);
        var warned = false;
        foreach (var block in times.Chunk(1000))
        {
            var text = new StringBuilder();
            foreach (var state in block.Select(run.At))
            {
                text.AppendJoin(
                        ',',
                        state
                            .Values.Prepend(state.Time)
                            .Select(value => value.ToString("R", CultureInfo.InvariantCulture))
                    )
                    .Append('\n');
                if (warned || state.Sizes.Min() >= -noise)
                    continue;
                warned = true;
                console.Error.WriteLine(
                    $"malaria: note: {state.MinBy(entry => entry.Value).Key} is negative on day "
                        + $"{Names.Exact(state.Time)}, so this start lies "
                        + "outside the region where the equations describe a population."
                );
            }
            console.Output.Write(text);
        }
    }
}
