using MalariaNotebooks.Fitting;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace MalariaNotebooks.Interactive;

/// <summary>Charts and tables of case series and of models fitted to them.</summary>
public static class FitViews
{
    private const string Observed = "observed";
    private const string CasesLabel = "Cases per period";

    /// <summary>The counts against time.</summary>
    public static Figure Plot(this CaseSeries cases) =>
        Frame(cases.Start, "Reported cases", CasesLabel)
            .Points(Times(cases), cases.Periods.Select(period => period.Cases), Observed, colour: 6);

    /// <summary>
    /// The counts, the fitted model's expectation, and the range in which it puts most counts. Surveys get a panel.
    /// </summary>
    public static Figure Plot(this CaseFit fit) =>
        fit.Problem.Data switch
        {
            { Cases: null } => PlotPrevalence(fit),
            { Cases: var cases, Surveys: [] } => PlotCases(fit, cases),
            { Cases: var cases } => Figure.Panels(
                $"{fit.Model.Name} fitted to cases and surveys",
                PlotCases(fit, cases).Titled("Cases"),
                PlotPrevalence(fit).Titled("Surveys")
            ),
        };

    private static Figure PlotCases(CaseFit fit, CaseSeries cases)
    {
        var tail = (1 - fit.Problem.Options.Confidence) / 2;
        IEnumerable<double> Quantiles(double share) =>
            fit.Expected.Select(mean => CountQuantile(mean, fit.Dispersion, share));
        return cases
            .Plot()
            .Titled($"{fit.Model.Name} fitted to the cases")
            .Band(
                Times(cases),
                Quantiles(tail),
                Quantiles(1 - tail),
                $"{Level(fit)} of counts, at the fitted values",
                colour: 0
            )
            .Line(Times(cases), fit.Expected, "expected", colour: 0);
    }

    /// <summary>
    /// Observed less expected cases, in standard deviations. A good fit leaves no pattern, and few beyond 2.
    /// </summary>
    public static Figure PlotResiduals(this CaseFit fit)
    {
        var data = fit.Problem.Data;
        var figure = Frame(data.Start, "Residuals of the fit", "Residual (standard deviations)");
        if (data.Cases is { } cases)
            figure = figure.Points(Times(cases), fit.Residuals, data.Surveys is [] ? "" : "cases", colour: 6);
        if (data.Surveys is not [])
        {
            var residuals = fit.Problem.Residuals(fit.Peaks[0]).Skip(data.Periods.Count);
            figure = figure.Points(Times(data.Surveys), residuals, "surveys", open: true, colour: 1);
        }
        return figure.HorizontalLine(2).HorizontalLine(-2);
    }

    /// <summary>
    /// For each unknown, how much worse the best fit gets as it is moved. Its interval lies below the dotted line.
    /// </summary>
    public static Figure PlotProfiles(this CaseFit fit) =>
        Figure.Panels(
            $"Profile likelihoods, with the {Level(fit)} cutoff",
            fit.Profiles.Select(
                (_, i) =>
                {
                    var estimate = fit.Estimates[i];
                    var points = ProfileCurve(fit, i);
                    var unit = fit
                        .Model.Parameters.FirstOrDefault(parameter => parameter.Id == estimate.Parameter)
                        ?.Unit;
                    var panel = new Figure(
                        Meaning(fit, estimate),
                        estimate.Parameter + (unit is null or "" ? "" : $" ({unit})"),
                        "2 × fall in log-likelihood"
                    )
                        .Line(points.Select(point => point.Value), points.Select(point => point.Fall), "profile")
                        .Points([estimate.Value], [0], "estimate")
                        .HorizontalLine(fit.Cutoff)
                        .YRange(-0.3, 1.6 * fit.Cutoff);
                    return estimate.Low > 0 && estimate.High > 10 * estimate.Low ? panel.LogX() : panel;
                }
            )
        );

    /// <summary>How a fit appears as a cell's last expression. Its warnings are never left out.</summary>
    internal static IOutput Summary(CaseFit fit)
    {
        var starts = fit.Problem.Options.Starts;
        var scatter = fit.Problem.Data.Cases is null
            ? "Binomial"
            : (fit.Problem.FitsDispersion ? $"Negative-binomial (k = {CellText.Number(fit.Dispersion, 3)})" : "Poisson")
                + (fit.Problem.Data.Surveys is [] ? "" : " and binomial");
        return Show.All([
            Table.Of(
                fit.Estimates.Select(estimate =>
                    Table.Row(
                        ("Parameter", $"`{estimate.Parameter}`"),
                        ("Estimate", CellText.Number(estimate.Value, 3)),
                        (
                            $"{Level(fit)} interval",
                            $"{CellText.Number(estimate.Low, 3)} to {CellText.Number(estimate.High, 3)}"
                        ),
                        ("Identified", estimate.IsIdentified),
                        ("Meaning", Meaning(fit, estimate))
                    )
                )
            ),
            FormattableString.Invariant($"{scatter} log-likelihood {fit.LogLikelihood:0.00}, AIC {fit.Aic:0.0}, ")
                + (
                    starts == 1
                        ? "from one start."
                        : $"reached by {Math.Min(fit.StartsAgreeing, starts)} of {starts} starts."
                ),
            .. fit.Warnings.Select(Show.Warning),
        ]);
    }

    /// <summary>The least count whose cumulative probability reaches a share.</summary>
    internal static double CountQuantile(double mean, double dispersion, double share)
    {
        double Below(double count) =>
            double.IsFinite(dispersion)
                ? Beta.CDF(dispersion, count + 1, dispersion / (dispersion + mean))
                : SpecialFunctions.GammaUpperRegularized(count + 1, mean);

        // By Chebyshev's inequality, the quantile is below this upper end.
        var low = -1.0;
        var high = Math.Ceiling(mean + Math.Sqrt(CountLikelihood.Variance(mean, dispersion) / (1 - share)));
        while (high - low > Math.Max(1, 1e-9 * high))
        {
            var middle = Math.Floor((low + high) / 2);
            (low, high) = Below(middle) < share ? (middle, high) : (low, middle);
        }
        return high;
    }

    // The root of the fall is nearly straight between the computed points, so that is what is interpolated.
    private static List<(double Value, double Fall)> ProfileCurve(CaseFit fit, int unknown)
    {
        var points = fit.Profiles[unknown]
            .Points.OrderBy(point => point.Position[unknown])
            .Select(point =>
                (
                    Place: point.Position[unknown],
                    Root: Math.Sqrt(Math.Max(0, 2 * (fit.LogLikelihood - point.LogLikelihood)))
                )
            )
            .ToList();
        return
        [
            .. points
                .Zip(points.Skip(1))
                .SelectMany(pair =>
                    Grid.Linear(0, 1, 5)
                        .Select(share =>
                            (
                                fit.Problem.Value(unknown, double.Lerp(pair.First.Place, pair.Second.Place, share)),
                                Math.Pow(double.Lerp(pair.First.Root, pair.Second.Root, share), 2)
                            )
                        )
                ),
        ];
    }

    private static string Level(CaseFit fit) => CellText.Number(100 * fit.Problem.Options.Confidence) + "%";

    private static string Meaning(CaseFit fit, Estimate estimate) =>
        fit.Model.Parameters.FirstOrDefault(parameter => parameter.Id == estimate.Parameter)?.Description
        ?? "size on day 0";

    /// <summary>Each survey's prevalence, with its exact (Clopper-Pearson) 95% interval.</summary>
    internal static Figure PlotSurveys(DateTime? start, IReadOnlyList<Survey> surveys)
    {
        static double Lowest(double positive, double tested) =>
            positive == 0 ? 0 : 100 * Beta.InvCDF(positive, tested - positive + 1, 0.025);
        return Frame(start, "Prevalence surveys", "Prevalence (%)")
            .ErrorBars(
                Times(surveys),
                surveys.Select(survey => 100 * survey.Positive / survey.Tested),
                surveys.Select(survey => Lowest(survey.Positive, survey.Tested)),
                surveys.Select(survey => 100 - Lowest(survey.Tested - survey.Positive, survey.Tested)),
                "survey, with its 95% interval",
                colour: 1
            );
    }

    private static Figure PlotPrevalence(CaseFit fit)
    {
        var data = fit.Problem.Data;
        var dayZero = fit.Problem.Options.RunInDays;
        var run = fit.Model.Simulate(Math.Max(1, dayZero + data.LastDay));
        var days = Grid.Linear(Math.Min(0, data.Surveys[0].From), run.Days - dayZero, 300);
        return PlotSurveys(data.Start, data.Surveys)
            .Titled($"{fit.Model.Name} fitted to the surveys")
            .Line(days, days.Select(day => 100 * run.At(dayZero + day)[data.Prevalence!]), "expected", colour: 0);
    }

    internal static Figure Frame(DateTime? start, string title, string y) =>
        start is { } first ? new Figure(title, "Date", y).DatedFrom(first) : new(title, "Time (days)", y);

    internal static IEnumerable<double> Times(CaseSeries cases) =>
        cases.Periods.Select(period => (period.From + period.To) / 2);

    private static IEnumerable<double> Times(IEnumerable<Survey> surveys) =>
        surveys.Select(survey => (survey.From + survey.To) / 2);
}
