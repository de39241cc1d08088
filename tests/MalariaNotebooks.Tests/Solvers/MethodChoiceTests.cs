using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Solvers;

public class MethodChoiceTests
{
    private static readonly SolverOptions Explicit = new() { Method = SolverMethod.DormandPrince };

    [Fact]
    public void A_long_chain_rests_at_its_closed_form_in_far_fewer_steps()
    {
        var run = LargeModels.Chain(200).Simulate(3650);
        Close(10.0 / 33, run.Final["I0"], 1e-7);

        // The explicit method is stable only for steps of about 3.3 / 40 days.
        Assert.InRange(run.Steps, 1, 3650 * 40 / 3.3 / 3);
    }

    [Fact]
    public void Hundreds_of_patches_are_solved_alike_by_both_methods()
    {
        var model = LargeModels.Patches(150);
        var stiff = model.StateAfter(200, new() { Method = SolverMethod.Radau, RelativeTolerance = 1e-6 });
        Assert.True(stiff.IsNear(model.StateAfter(200, Explicit), 1e-6));
        Assert.InRange(model.Dynamics.Instant.SparseJacobian.Pattern.Columns.Length, model.Size, 15 * model.Size);
    }

    [Fact]
    public void The_implicit_method_is_dropped_when_the_stiffness_goes()
    {
        var model = Scalar("if_positive(50 - t, 1e5 * (1 - x), cos(t))", 0).Build();
        var run = model.Simulate(1000);
        Assert.True(run.UsedStiffMethod);
        Close(1 + Math.Sin(1000) - Math.Sin(50), run.Final["x"], 1e-5);
        var stiffThroughout = model.Simulate(1000, new() { Method = SolverMethod.Radau });
        Assert.InRange(run.Steps, 1, stiffThroughout.Steps / 2);
    }

    [Fact]
    public void A_stiff_model_at_rest_takes_few_steps() =>
        Assert.InRange(Scalar("1000 * (1 - x)", 1.001).Build().Simulate(1e6).Steps, 1, 200);

    [Fact]
    public void A_rate_with_no_derivative_leaves_the_explicit_method_in_charge()
    {
        var model = Odes(("x", 2, "30 * (1 - x) + sqrt(y)"), ("y", 0, "0")).Build();
        Close(1, model.StateAfter(300)["x"], 1e-7);
    }
}
