using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks.Tests.Numerics;

public class SpectrumTests
{
    [Fact]
    public void A_long_one_way_chain_keeps_its_repeated_eigenvalue_exactly()
    {
        var chain = Matrix<double>.Build.Dense(30, 30, (row, column) => row == column ? -0.5
            : row == column + 1 ? 0.5
            : 0);
        Assert.All(chain.Eigenvalues(), root => Assert.Equal(-0.5, root));
    }

    [Fact]
    public void A_delay_that_feeds_nothing_back_leaves_the_undelayed_roots()
    {
        var model = Symbiont.Model.With(("beta_v", 1), ("t_i", 10));
        var roots = model.ClosedFormEquilibria()["E01c"].Eigenvalues;
        Assert.All(["d_f", "gamma_h", "d_f * beta_mf"], rate =>
            Assert.Contains(roots, root => root.Real.IsNear(-model[rate]))
        );
    }

    [Fact]
    public void Malaria_is_the_infection_meant_when_none_is_named() =>
        Assert.Equal(Symbiont.Model["R_p"], Symbiont.Model.ReproductionNumber(), 1e-9);

    [Fact]
    public void An_empty_population_shows_no_bifurcation_of_its_shares() =>
        Assert.All(Symbiont.Model.Continue("beta_v", 0.2, 0.9).Points, point =>
            Assert.Equal(1, point.State["R_1"], 1e-6)
        );

    [Theory]
    [InlineData(1, 1 + 1e-7, true)]
    [InlineData(1, 1 + 1e-5, false)]
    [InlineData(0, 0, true)]
    [InlineData(0, 1e-30, false)]
    [InlineData(double.NaN, double.NaN, false)]
    [InlineData(double.PositiveInfinity, 1, false)]
    public void Nearness_is_relative(double value, double other, bool near) => Assert.Equal(near, value.IsNear(other));
}
