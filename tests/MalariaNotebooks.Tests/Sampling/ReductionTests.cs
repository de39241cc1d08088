namespace MalariaNotebooks.Tests.Sampling;

public class ReductionTests
{
    private static readonly Model Original = Symbiont.Model.With("t_i", 10);

    private static readonly Dictionary<string, Action<ModelBuilder>> Additions = new()
    {
        ["flow"] = model => model.Flow("F_m", "F_s", "knob * F_m"),
        ["season"] = model => model.Replace("b", "b * (1 + knob * sin(2 * pi * t / 365))"),
        ["compartment"] = model => model.Inflow(model.Compartment("X", 0), "knob * I_h"),
        ["impulse"] = model => model.Impulse("M_m", "knob * M_s", every: 30),
        ["delay"] = model => model.ChangeFlow("I_h", null, _ => "gamma_h * delayed(I_h, knob)"),
    };

    public static TheoryData<string> Kinds => [.. Additions.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void An_addition_reduces_when_off_and_is_caught_when_barely_on(string kind)
    {
        var builder = Original.Extend("extended");
        builder.Parameter("knob", 0);
        Additions[kind](builder);
        var extended = builder.Build();
        Assert.True(extended.MustReduceTo(Original).Holds);
        Assert.Contains(
            "does not reduce",
            Assert.Throws<ComputationException>(() => extended.With("knob", 1e-6).MustReduceTo(Original)).Message
        );
    }

    [Fact]
    public void Another_model_or_value_is_no_reduction()
    {
        Assert.Contains(
            "no compartment F_s",
            Assert.Throws<ComputationException>(() => Release.Model.MustReduceTo(Original)).Message
        );
        Assert.Contains(
            "I_h changes",
            Assert.Throws<ComputationException>(() => Original.With("gamma_h", 0.031).MustReduceTo(Original)).Message
        );
    }
}
