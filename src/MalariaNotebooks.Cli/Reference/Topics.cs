using Microsoft.CodeAnalysis;

namespace MalariaNotebooks.Cli.Reference;

/// <summary>One page of the reference.</summary>
/// <param name="Types">The names of the types that lead the page, in reading order.</param>
/// <param name="Namespace">The page also takes every type of this namespace that no page names.</param>
internal sealed record Topic(string Name, string Title, string Blurb, string Types, string? Namespace = null)
{
    public string Page => $"docs/api/{Name}.html";

    /// <summary>Where a type comes on this page; null if the page does not name it.</summary>
    public int? PlaceOf(ITypeSymbol type) => Array.IndexOf(Types.Split(' '), type.Name) is >= 0 and var at ? at : null;
}

/// <summary>Sorts the library by what a modeller wants to do, since most of it shares one namespace.</summary>
internal static class Topics
{
    public static IReadOnlyList<Topic> All { get; } =
    [
        new(
            "models",
            "Writing and changing a model",
            "Compartments, flows, parameters and formulas.",
            "Model ModelBuilder State Expr Parameter ParameterRange Domain Compartment Flow Calibration Sbml"
        ),
        new(
            "papers",
            "The papers' models",
            "The four models, ready to use, and the values that their papers print.",
            "Symbiont Release Asymptomatic Gonotrophic Published PublishedRow"
        ),
        new(
            "simulation",
            "Simulating",
            "Following a model through time, with or without chance.",
            "Simulation Trajectory Peak SolverOptions SolverMethod StochasticSimulation StochasticRun BranchingProcess"
        ),
        new(
            "equilibria",
            "Thresholds, equilibria and stability",
            "Reproduction numbers, steady states, cycles and bifurcations.",
            "NextGeneration Invasion EquilibriumSearch Equilibrium EquilibriumList Formulas Spectrum Continuation "
                + "BifurcationDiagram BifurcationPoint BifurcationKind Floquet PeriodicOrbit"
        ),
        new(
            "uncertainty",
            "Sensitivity and uncertainty",
            "Many runs at once, and which parameters matter.",
            "Ensembles Ensemble MemberFailure Designs Uncertain SensitivityIndex Reduction PartialRankCorrelation "
                + "SobolAnalysis SobolIndices"
        ),
        new("data", "Reading data", "Tables from CSV and Excel files.", "TableFile", "MalariaNotebooks.Data"),
        new(
            "fitting",
            "Fitting and forecasting",
            "Estimating parameters from cases and surveys, and looking ahead.",
            "CaseSeries MaximumLikelihood FitOptions CaseFit Estimate",
            "MalariaNotebooks.Fitting"
        ),
        new(
            "proofs",
            "Claims and proofs",
            "Testing a statement by comparison, by search or by exact algebra.",
            "Claim Rounding Finding Closeness CounterexampleSearch SearchResult ProofTools Hypotheses Step Theorem "
                + "Textbook ReproductionFormula ExactFormula ExactJacobian ExactBifurcation"
        ),
        new(
            "outputs",
            "Charts, tables, sliders and exercises",
            "What a cell can show.",
            "ResultPlots Figure Table Show Maths ModelViews Diagram NodeKind Sliders Slider",
            "MalariaNotebooks.Interactive"
        ),
        new("other", "Helpers and errors", "Grids of numbers, and the errors that a cell can meet.", "Grid"),
    ];

    /// <summary>A new type needs no listing here: it goes by its namespace, or else on the last page.</summary>
    public static Topic Of(ITypeSymbol type) =>
        All.FirstOrDefault(topic => topic.PlaceOf(type) is not null)
        ?? All.FirstOrDefault(topic => topic.Namespace == type.ContainingNamespace.ToDisplayString())
        ?? All[^1];
}
