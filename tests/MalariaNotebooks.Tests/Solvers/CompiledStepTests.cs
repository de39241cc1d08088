using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Solvers;

/// <summary>Code is compiled only once it is much used, so no digit may depend on whether it has been.</summary>
public class CompiledStepTests
{
    [Theory]
    [InlineData("symbiont")]
    [InlineData("release")]
    [InlineData("asymptomatic")]
    public void A_paper_has_the_same_digits_by_either_path(string paper)
    {
        foreach (var model in PaperModels.Named(paper).LatinHypercube(5))
            AssertSameDigits(model, 400);
    }

    [Theory]
    [InlineData("sin(3 * t) - x")]
    [InlineData("share(x, 0 * x) + share(1, x + 2) - x^1.5 + tanh(x) * exp(-x) / sqrt(x) + log(1 + x)")]
    [InlineData("-40 * x")]
    [InlineData("2")]
    public void One_compartment_has_the_same_digits_by_either_path(string slope) =>
        AssertSameDigits(Scalar(slope, 1).Build(), 9);

    [Fact]
    public void A_compiled_step_that_meets_no_number_fails_aloud()
    {
        var problem = Simulation.Problem(Odes(("x", 1, "-1 + 0.001 * sqrt(x)"), ("y", 1, "-y")).Build(), 5, null);
        problem.Compiled!.Value.Step.CountSteps(int.MaxValue);
        Assert.Throws<ComputationException>(() => Integrator.Solve(problem, new()));
    }

    [Fact]
    public void A_tape_has_the_same_digits_interpreted_and_compiled()
    {
        string[] formulas =
        [
            "x + k - t * x / k",
            "-x^k + exp(x) * log(k) + sqrt(x) + sin(t) * cos(x) + tanh(x)",
            "share(k, x - 0.7) + share(x, k)",
            "min(x, k) + max(x, t) + abs(x - k) + floor(9 * x) + mod(t, x) + if_positive(x - 0.5, k, t)",
        ];
        var model = Scalar("-x", 1, ("k", 1.3)).Build();
        var tape = new Tape(formulas.Select(formula => (Expr)formula), model.Structure.Bind);
        var kernel = ScalarCompiler.Translate(tape);
        foreach (var x in (double[])[0.1, 0.7, 5])
        {
            var compiled = new double[formulas.Length];
            kernel(2.5, [x], model.Inputs, compiled);
            Assert.Equal(formulas.Select(formula => new State(model, [x], 2.5)[formula]), compiled);
        }
    }

    private static void AssertSameDigits(Model model, double days)
    {
        var problem = Simulation.Problem(model, days, null);
        var step = problem.Compiled!.Value.Step;
        step.CountSteps(int.MaxValue);
        Assert.NotNull(step.IfWorthwhile);
        var compiled = Integrator.Solve(problem, new(), keepSolution: true);
        var looped = Integrator.Solve(
            Simulation.Problem(model, days, null) with
            {
                Compiled = null,
            },
            new(),
            keepSolution: true
        );
        Assert.Equal(looped.State, compiled.State);
        Assert.Equal(looped.Solution!.At(days / 3, 0), compiled.Solution!.At(days / 3, 0));
    }
}
