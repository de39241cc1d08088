namespace MalariaNotebooks.Cli.Tests.Pages;

/// <summary>A book with one of every kind of page and output, built once for the tests of reading.</summary>
public sealed class Showcase : IAsyncLifetime, IDisposable
{
    public const string Name = "showcase";
    public const string Page = Trial.Page;

    private const string Guide = """
        # A guide

        ## Bed nets in Yaoundé
        Nets lower $\beta_v$, and so R₀. See the [trial](../notebooks/trial/01-spread.ipynb).

        > **Note.** Write `<img src=x onerror=alert(1)>` and it stays text.

        $$\begin{pmatrix} aaaaaaaaaaaaaaaaaaaa & bbbbbbbbbbbbbbbbbbbb & cccccccccccccccccccc \end{pmatrix}$$

        | Name | Meaning |
        | --- | --- |
        | `a_very_long_name_that_no_phone_has_room_for_on_one_line_of_a_table` | equilibria |

        ```csharp
        var nets = 0.5; // a comment that is long enough to need scrolling on the screen of a phone
        ```
        """;

    internal Scratch Scratch { get; } = Scratch.EmptyWorkspace();

    internal string Url(string page) => new Uri(Scratch[$"book/{page}"]).AbsoluteUri;

    public Task InitializeAsync()
    {
        Scratch.Write("docs/guide.md", Guide);
        Scratch.WriteNotebook(
            Trial.File,
            ("model", Trial.Model),
            ("chart", """model.Simulate(days: 730).Plot("F_m").HorizontalLine(100, "a rule")"""),
            (
                "regions",
                """new Figure("Outcomes", "x", "y").Regions([0, 1, 2], [0, 1, 2], (x, y) => x > y ? "a" : "b")"""
            ),
            (
                "claim",
                """
                Claim.About("trial/theorem-1", "Carriers persist for ever.")
                    .Test(new Finding(model["beta_v"] > 0.5, "It is inherited often enough"))
                """
            ),
            ("slip", """Claim.About("trial/table-1", "A value.").Compare("1", 2).Corrected("Two.").Compare("2", 2)"""),
            ("wrong", """Claim.About("trial/table-2", "Another value.").Compare("1", 2)"""),
            (
                "proof",
                """Hypotheses.Assume("a > 0", "b > 0", "c > 0").Prove("(a + b + c)^4 / (a + 1) > a^4 / (a + 1)")"""
            ),
            ("explore", """model.Explore(model.Ranges("beta_v"), days: 365, "F_m")"""),
            ("exercise", """Exercise.Choice("workshop/1.1", "nets", () => "nets", "nets", "drugs")"""),
            ("diagram", "model.FlowDiagram()")
        );
        return Scratch.MalariaAsync("build", "--no-images").Succeeds();
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => Scratch.Dispose();
}

[CollectionDefinition(Showcase.Name)]
public sealed class ShowcaseReaders : ICollectionFixture<Showcase>, ICollectionFixture<BrowserFixture>;
