namespace MalariaNotebooks.Tests;

public class CollectedEquationsTests
{
    [Fact]
    public void Like_terms_share_one_coefficient()
    {
        var model = Examples.Scalar("a - a * x - b * (2 * x) + x * x * b + 3", 1, ("a", 5), ("b", 7)).Build();
        var equations = new CollectedEquations(model.Structure);
        var coefficients = new double[equations.CoefficientPositions.Length];
        equations.Coefficients(model.Inputs, coefficients);
        Assert.Equal([8, -19, 7], coefficients);
    }

    [Fact]
    public void Random_formulas_keep_their_meaning()
    {
        var random = new Random(1);
        string Formula(int depth) =>
            (depth == 0 ? 5 : random.Next(6)) switch
            {
                < 4 and var sign => $"({Formula(depth - 1)} {"+-**"[sign]} {Formula(depth - 1)})",
                4 => $"(-{Formula(depth - 1)})",
                _ => ((string[])["x", "x", "a", "b", "t", "1", "0.5"])[random.Next(7)],
            };
        for (var trial = 0; trial < 30; trial++)
        {
            var slope = Formula(4);
            var model = Examples.Scalar(slope, 0.6, ("a", 0.3), ("b", -0.8)).Build();
            var problem = Simulation.Problem(model, 0.1, null);
            var found = new double[1];
            problem.Slopes(0.2, [0.6], found);
            Assert.Equal(new State(model, [0.6], 0.2)[slope], found[0], 1e-12);
            var inLane = new[] { model }.StatesAfter(0.1, Examples.Tight)[0]["x"];
            Assert.Equal(model.StateAfter(0.1, Examples.Tight)["x"], inLane, 1e-10);
        }
    }
}
