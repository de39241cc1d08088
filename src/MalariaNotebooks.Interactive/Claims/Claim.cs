using System.Text.RegularExpressions;
using MalariaNotebooks.Algebra;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// Something a paper says, with a computation that checks it. The verdict follows from the computation.
/// </summary>
public sealed partial record Claim : IOutput
{
    private Claim(string id, string statement)
    {
        Id = id;
        Statement = statement;
    }

    /// <summary>One of reproduced, supported, corrected, not-reproduced, refuted and illustrated.</summary>
    public string Verdict =>
        (AsPrinted, AsCorrected) switch
        {
            ({ IsChecked: false }, _) => throw new InputException(
                $"Claim {Id} has no check. Add .Prove, .Compare, .Test, .Agrees or .Illustrate."
            ),
            (_, { IsChecked: false }) => throw new InputException(
                $"Claim {Id} does not check its correction. Add .Prove, .Compare, .Test or .Agrees."
            ),
            ({ Fails: true }, { Holds: true }) => "corrected",
            var (first, _) => first.Verdict,
        };

    internal string Id { get; }

    internal string Statement { get; }

    internal ClaimSide AsPrinted { get; private init; } = new();

    internal string? Correction { get; private init; }

    internal ClaimSide? AsCorrected { get; private init; }

    internal IReadOnlyList<string> Notes { get; private init; } = [];

    internal int? Rank { get; private init; }

    /// <summary>What the author of the cell has said of it. The rest of its standing follows from its checks.</summary>
    internal ClaimStanding Declared { get; private init; } = new();

    /// <summary>Starts a claim. Follow it with Prove, Compare, Test, Agrees or Illustrate.</summary>
    /// <param name="id">
    /// MODEL/theorem-N, MODEL/figure-N, MODEL/table-N or MODEL/text/NAME, then /part if needed.
    /// </param>
    /// <param name="statement">What the paper says.</param>
    /// <exception cref="InputException">The id has another form, or the statement is empty.</exception>
    public static Claim About(string id, string statement)
    {
        if (!IdGrammar().IsMatch(id))
        {
            throw new InputException(
                $"'{id}' is not a claim id. Use MODEL/theorem-N, MODEL/figure-N, "
                    + "MODEL/table-N or MODEL/text/NAME, then /part if needed."
            );
        }
        if (string.IsNullOrWhiteSpace(statement))
            throw new InputException($"Claim {id} has no statement. Say what is claimed.");
        return new(id, statement);
    }

    /// <summary>
    /// Reproduced when the computed value meets the printed one to its last digit. "15%" is met by 0.15.
    /// </summary>
    /// <param name="printed">The number as the paper writes it, since its digits set the precision.</param>
    /// <param name="computed">What the equations give.</param>
    /// <param name="rounding">How the paper is taken to have shortened its numbers.</param>
    public Claim Compare(string printed, double computed, Rounding rounding = Rounding.Nearest) =>
        Compare([("", printed, computed)], rounding);

    /// <summary>Reproduced when every computed value meets its printed one. The rows are shown side by side.</summary>
    /// <param name="rows">Each a label, a number as the paper writes it, and what the equations give.</param>
    /// <param name="rounding">How the paper is taken to have shortened its numbers.</param>
    public Claim Compare(
        IEnumerable<(string Label, string Printed, double Computed)> rows,
        Rounding rounding = Rounding.Nearest
    ) => With(ClaimCheck.Compare(Id, rows, rounding));

    /// <summary>
    /// For a theorem or a qualitative statement: supported when every finding holds, and otherwise refuted.
    /// </summary>
    /// <param name="findings">Results of searches or comparisons, each with its evidence.</param>
    public Claim Test(params IEnumerable<Finding> findings) =>
        With(ClaimCheck.Judge(Id, findings, "supported", "refuted"));

    /// <summary>For a printed formula: reproduced when every finding holds, and otherwise not reproduced.</summary>
    /// <param name="findings">Results of searches or comparisons, each with its evidence.</param>
    public Claim Agrees(params IEnumerable<Finding> findings) =>
        With(ClaimCheck.Judge(Id, findings, "reproduced", "not-reproduced"));

    /// <summary>
    /// Supported, as a proof, when every step is proved. A step that fails refutes nothing. A Test may stand beside it.
    /// </summary>
    /// <param name="steps">Results of exact proofs, such as <c>given.Prove("R_0 &gt; 0")</c>.</param>
    public Claim Prove(params IEnumerable<Step> steps) =>
        Change(side => side with { Proof = [.. side.Proof, .. Some(steps)] });

    /// <summary>Says which part is proved, beside the check of the whole.</summary>
    /// <param name="part">Such as "the case delta = 0".</param>
    /// <param name="steps">Results of exact proofs, such as <c>given.Prove("R_0 &gt; 0")</c>.</param>
    public Claim ProvePart(string part, params IEnumerable<Step> steps) =>
        Change(side => side with { PartProofs = [.. side.PartProofs, (Worded(part), Some(steps))] });

    /// <summary>Refuted, in exact arithmetic, when every step of an argument against the statement is proved.</summary>
    /// <param name="steps">Results of exact proofs, such as <c>given.Prove("R_0 &gt; 0")</c>.</param>
    public Claim Refute(params IEnumerable<Step> steps) =>
        Change(side => side with { Disproof = [.. side.Disproof, .. Some(steps)] });

    /// <summary>For an item that gives nothing to compare, such as a diagram. Say what is shown in its place.</summary>
    /// <param name="evidence">A sentence on what the notebook shows.</param>
    /// <exception cref="InputException">The claim has a correction, which must be computed.</exception>
    public Claim Illustrate(string evidence) =>
        Correction is null
            ? With(ClaimCheck.Judge(Id, [new(true, evidence)], "illustrated", "illustrated"))
            : throw new InputException($"Claim {Id}: a correction must be computed. Use .Compare, .Test or .Agrees.");

    /// <summary>
    /// States a correction, which a second check then tries. Corrected means the first failed and the second holds.
    /// </summary>
    /// <param name="correction">The statement as it should read.</param>
    /// <exception cref="InputException">
    /// It is empty or a second one, or what is printed has not been checked yet.
    /// </exception>
    public Claim Corrected(string correction) =>
        !AsPrinted.IsChecked
        || (AsPrinted.Verdict == "illustrated" && !AsPrinted.IsUnproved)
        || Correction is not null
        || string.IsNullOrWhiteSpace(correction)
            ? throw new InputException(
                $"Claim {Id}: state one correction, after a .Compare, .Test or .Agrees of what is printed."
            )
            : this with
            {
                Correction = correction,
                AsCorrected = new(),
            };

    /// <summary>Adds an assumption or a remark.</summary>
    /// <param name="text">One or more sentences.</param>
    public Claim Note(string text) => this with { Notes = [.. Notes, text] };

    /// <summary>Adds what a reader must know to judge the verdict. It is shown wherever the claim is.</summary>
    /// <param name="text">One or more sentences.</param>
    public Claim Caveat(string text) =>
        this with
        {
            Declared = Declared with { Caveat = $"{Declared.Caveat} {Sentence.Closed(Worded(text))}".TrimStart() },
        };

    /// <summary>Gives the place in the paper, such as "Theorem 3" or "equation (44)".</summary>
    /// <param name="place">As the paper numbers it.</param>
    public Claim InPaper(string place) => this with { Declared = Declared with { Place = Worded(place) } };

    /// <summary>Marks a statement of our own, which is never counted for or against a paper.</summary>
    public Claim Ours() => this with { Declared = Declared with { Source = "ours" } };

    /// <summary>If the verdict is adverse, it bears on a result. This is the default.</summary>
    public Claim Substantive() => Weighing("substantive");

    /// <summary>If the verdict is adverse, it is a slip of the pen that changes no result.</summary>
    public Claim Slip() => Weighing("slip");

    /// <summary>If the verdict is adverse, the fault is probably in our copy of the text, not in the paper.</summary>
    public Claim Extraction() => Weighing("extraction");

    /// <summary>
    /// Typesets a formula or a comparison, such as "R_0 = beta / gamma", under the statement or its correction.
    /// </summary>
    /// <param name="formula">In a model's plain notation, not in LaTeX.</param>
    public Claim Formula(string formula) =>
        Change(side => side with { Formulas = [.. side.Formulas, StatementReader.ReadAny(formula)] });

    /// <summary>Shows a counterexample as a small table.</summary>
    /// <param name="model">Set to the values at which the statement fails.</param>
    /// <param name="formulas">The parameters, thresholds or formulas whose values make the point.</param>
    /// <exception cref="InputException">No formula is named.</exception>
    public Claim Counterexample(Model model, params string[] formulas) =>
        formulas.Length == 0
            ? throw new InputException($"Claim {Id}: name the values that its counterexample should show.")
            : Change(side =>
                side with
                {
                    Example =
                    [
                        .. side.Example,
                        .. formulas.Select(formula => (formula, CellText.Number(model[formula], 5))),
                    ],
                }
            );

    /// <summary>Marks a finding that the report should lead with. Lower ranks come first.</summary>
    /// <param name="rank">Its place among the report's leading findings, from 1.</param>
    public Claim Headline(int rank) => this with { Rank = rank };

    public string ToHtml() => ClaimCard.ToHtml(this);

    public string ToText() => ClaimCard.ToText(this);

    public override string ToString() => $"{Id}: {Statement}";

    private Claim With(ClaimCheck check) =>
        Change(side =>
            side.Check is null
                ? side with
                {
                    Check = check,
                }
                : throw new InputException(
                    $"Claim {Id} is already checked. Put all its rows or findings in one call, or start {Id}/part."
                )
        );

    private Claim Change(Func<ClaimSide, ClaimSide> change) =>
        AsCorrected is null
            ? this with
            {
                AsPrinted = change(AsPrinted),
            }
            : this with
            {
                AsCorrected = change(AsCorrected),
            };

    private Claim Weighing(string weight) => this with { Declared = Declared with { Weight = weight } };

    private string Worded(string text) =>
        string.IsNullOrWhiteSpace(text)
            ? throw new InputException($"Claim {Id} was given empty text. Write something, or leave the call out.")
            : text.Trim();

    private List<Step> Some(IEnumerable<Step> steps) =>
        steps.ToList() is [_, ..] all && all.TrueForAll(step => step is not null)
            ? all
            : throw new InputException($"Claim {Id} has an empty proof. Give at least one step.");

    [GeneratedRegex(@"^[\w-]+/(?:(?:theorem|figure|table)-[1-9][0-9]*|text/[\w.-]+)(?:/[\w.-]+)?\z")]
    private static partial Regex IdGrammar();
}
