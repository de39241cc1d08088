using System.Globalization;

namespace MalariaNotebooks.Cli.Tests.ModelCommands;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Rows_fall_on_the_steps_and_the_last_on_the_horizon()
    {
        var columns = await Simulate("symbiont --until 10 --step 3 --rtol 1e-11");
        Assert.Equal(["t", "F_s", "F_m", "F_p", "F_mp", "M_s", "M_m", "I_h"], columns.Keys);
        Assert.Equal([0, 3, 6, 9, 10], columns["t"]);
        var start = 106_000;
        var growth = 0.09 - 0.035;
        var ceiling = 200_000 * (1 - 0.035 / 0.09);
        Assert.Equal(
            ceiling / (1 + (ceiling / start - 1) * Math.Exp(-growth * 10)),
            columns.Where(column => column.Key[0] == 'F').Sum(column => column.Value[^1]),
            1e-4
        );
    }

    [Fact]
    public async Task A_row_on_the_day_of_a_release_includes_it()
    {
        var columns = await Simulate(
            "release --until 14 --step 7 --set T=7 --set Lambda_p=1000 --set beta_vm=0 --initial M_p=0"
        );
        Assert.Equal([0, 1000, 1000 + 1000 * Math.Exp(-0.0345 * 7)], columns["M_p"], (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public async Task A_population_with_no_males_gains_them_by_birth()
    {
        var columns = await Simulate("symbiont --until 5 --initial M_s=0 --initial M_m=0");
        Assert.All(columns.Values.SelectMany(values => values), value =>
            Assert.True(value >= 0 && double.IsFinite(value))
        );
        Assert.True(columns["M_s"][1] > 0 && columns["M_m"][1] > 0);
    }

    [Theory]
    [InlineData("simulate symbiont --until 30.5 --set eta=0.25")]
    [InlineData("analyze release --set beta=0.25")]
    public async Task A_French_locale_changes_nothing(string command)
    {
        Task<ProgramResult> Under(string locale) =>
            Tool.In(scratch.Root, command.Split(' ')).With("LC_ALL", locale).RunAsync().Succeeds();
        Assert.Equal((await Under("C")).Output, (await Under("fr_FR.UTF-8")).Output);
    }

    [Theory]
    [InlineData("symbiont --until 1 --set beta_vv=0.5", "'beta_v'")]
    [InlineData("symbiont --until 1 --set eta=-1", "eta = -1")]
    [InlineData("symbiont --until 1 --set p_hm=1.5", "p_hm = 1.5")]
    [InlineData("symbiont --until 1 --set eta=NaN", "eta = NaN")]
    [InlineData("symbiont --until 1 --set eta=0,3", "'0,3'")]
    [InlineData("symbiont --until 1 --set eta", "id=value")]
    [InlineData("symbiont --until 1 --initial I_h=-5", "I_h = -5")]
    [InlineData("symbiont --until 1e300", "--until")]
    [InlineData("symbiont --until 0", "--until")]
    [InlineData("symbiont --until 100 --step 0", "step")]
    [InlineData("symbiont --until 100 --step 1e-9", "step")]
    [InlineData("symbiont --until 1 --rtol 0", "tolerance")]
    [InlineData("asymptomatic --until 1 --set xi_3=0.9", "xi_2")]
    [InlineData("symbiot --until 1", "'symbiont'")]
    public async Task Bad_input_gets_one_line_that_names_it(string arguments, string named) =>
        Assert.Contains(
            named,
            await scratch.MalariaAsync(["simulate", .. arguments.Split(' ')]).FailsWith(2),
            StringComparison.Ordinal
        );

    private async Task<OrderedDictionary<string, double[]>> Simulate(string arguments)
    {
        var result = await scratch.MalariaAsync(["simulate", .. arguments.Split(' ')]).Succeeds();
        var rows = result.Output.TrimEnd().Split('\n').Select(line => line.Split(',')).ToList();
        return new(
            rows[0]
                .Select(
                    (id, k) =>
                        KeyValuePair.Create(
                            id,
                            rows.Skip(1).Select(row => double.Parse(row[k], CultureInfo.InvariantCulture)).ToArray()
                        )
                )
        );
    }
}
