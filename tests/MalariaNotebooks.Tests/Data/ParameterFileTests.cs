using MalariaNotebooks.Data;

namespace MalariaNotebooks.Tests.Data;

public sealed class ParameterFileTests : IDisposable
{
    private readonly ScratchFiles files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void A_table_sets_its_parameters_and_leaves_the_rest()
    {
        var model = Symbiont.Model.With(
            Read("Parameter;Value;Note\nBETA_V;60%;field\ngamma_h;1/14;\nK;1.500;\neta;0,25;\n")
        );
        Assert.Equal((0.6, 1.0 / 14, 1500, 0.25), (model["beta_v"], model["gamma_h"], model["K"], model["eta"]));
        Assert.Equal(Symbiont.Model["d_f"], model["d_f"]);
    }

    [Fact]
    public void An_override_replaces_even_a_value_that_would_be_refused() =>
        Assert.Equal(
            0.5,
            ParameterFile.Apply(Symbiont.Model, Read("parameter,value\nbeta_v,7\n"), [("beta_v", 0.5)])["beta_v"]
        );

    [Theory]
    [InlineData("betav,0.5", "row 3, column 'parameter': Unknown parameter 'betav'. Did you mean 'beta_v'?")]
    [InlineData("ETA,0.5", "row 3, column 'parameter': 'eta' is given twice")]
    [InlineData(",0.5", "row 3, column 'parameter': the cell is empty")]
    [InlineData("beta_v,72", "row 3, column 'value': beta_v = 72 is not allowed")]
    public void A_bad_row_is_named(string row, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Symbiont.Model.With(Read($"parameter,value\neta,0.3\n{row}\n"))).Message
        );

    [Theory]
    [InlineData("days")]
    [InlineData("per week")]
    [InlineData("1/Year")]
    [InlineData("monthly")]
    [InlineData("yr^-1")]
    [InlineData("wk-1")]
    [InlineData("1/mo")]
    [InlineData("per hr")]
    public void Another_unit_of_time_is_refused(string unit) =>
        Assert.Contains(
            $"row 2, column 'unit': gamma_h is measured in 'per day', not '{unit}'",
            Assert.Throws<InputException>(() => WithRecoveryIn(unit)).Message
        );

    [Theory]
    [InlineData("")]
    [InlineData("per day")]
    [InlineData("day-1")]
    [InlineData("Days⁻¹")]
    [InlineData("1/(person day)")]
    [InlineData("daily")]
    [InlineData("d-1")]
    [InlineData("mosquitoes per day")]
    public void The_same_unit_of_time_is_accepted(string unit) => Assert.Equal(0.5, WithRecoveryIn(unit)["gamma_h"]);

    [Fact]
    public void The_heading_of_the_units_may_be_plural() =>
        Assert.Contains(
            "not 'days'",
            Assert
                .Throws<InputException>(() => Symbiont.Model.With(Read("parameter,value,Units\ngamma_h,14,days\n")))
                .Message
        );

    [Fact]
    public void A_parameter_given_as_its_own_formula_goes_on_following_it()
    {
        var model = Asymptomatic.Model.With(Read("parameter,value\nxi_2,1 - xi_1-xi_3\nxi_1,0.1\n"));
        Assert.Equal(0.3, model["xi_2"], 1e-12);
        Assert.Throws<InputException>(() => Asymptomatic.Model.With(Read("parameter,value\nr,0.5\nxi_2,1 - xi_1\n")));
    }

    [Theory]
    [InlineData("symbiont")]
    [InlineData("release")]
    [InlineData("asymptomatic")]
    [InlineData("gonotrophic")]
    public void A_papers_own_table_changes_nothing(string paper)
    {
        using var shipped = typeof(Model).Assembly.GetManifestResourceStream(
            $"data/{paper}{Path.DirectorySeparatorChar}parameters.csv"
        );
        using var text = new StreamReader(shipped!);
        var model = PaperModels.Named(paper);
        Assert.Equal(model.Inputs, model.With(Read(text.ReadToEnd())).Inputs);
    }

    [Fact]
    public void A_table_of_such_formulas_alone_changes_nothing() =>
        Assert.Equal(
            Asymptomatic.Model.Inputs,
            Asymptomatic.Model.With(Read("parameter,value\nxi_2,1 - xi_1 - xi_3\n")).Inputs
        );

    private Model WithRecoveryIn(string unit) =>
        Symbiont.Model.With(Read($"parameter,value,unit\ngamma_h,0.5,{unit}\n"));

    private TableFile Read(string text) => TableFile.Read(files.Text(text));
}
