namespace MalariaNotebooks.Tests.Solvers;

public class StepControlTests
{
    [Fact]
    public void Shifts_approximate_the_powers_and_always_shorten_a_rejected_step()
    {
        static double Factor(double error, double last) => StepControl<OneLane>.Factor(error, last).Value;
        foreach (var error in Grid.Log(1e-12, 1e12, 499))
        {
            foreach (var last in Grid.Log(1e-4, 1, 17))
            {
                Examples.Close(
                    0.93 * Math.Pow(error, -11.0 / 64) * Math.Pow(last, 5.0 / 128),
                    Factor(error, last),
                    0.08
                );
            }

            Assert.True(error <= 1 || Factor(error, 1) <= 0.93);
        }
        Assert.InRange(Factor(0, 1), 5, double.MaxValue);
        Assert.InRange(Factor(double.PositiveInfinity, 1), 0, 0.2);
    }

    [Fact]
    public void Every_width_of_vector_chooses_the_steps_that_a_single_run_would()
    {
        Assert.Equal(Steps<OneLane>(), Steps<NativeLanes>());
        Assert.Equal(Steps<OneLane>(), Steps<EightLanes>());
    }

    private static List<double> Steps<T>()
        where T : struct, ILanes<T>
    {
        var random = new Random(1);
        var control = default(StepControl<T>);
        var lane = T.Count - 1;
        control.Start(lane, 0.1);
        var steps = new List<double>();
        for (var k = 0; k < 200; k++)
        {
            T chance = random.NextDouble();
            control.Judge(Math.Exp(6 * random.NextDouble() - 4), control.Wanted(lane), chance < 0.1);
            steps.Add(control.Wanted(lane));
        }
        return steps;
    }
}
