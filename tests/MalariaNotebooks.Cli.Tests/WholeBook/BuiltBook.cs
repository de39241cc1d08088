using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

/// <summary>Every notebook, built once from cold for all the tests that read the book.</summary>
public sealed class BuiltBook : IDisposable
{
    /// <summary>The collection of the tests that share it.</summary>
    public const string Name = "Book";

    /// <summary>Chapters or notebooks, parted by commas, to which the build and the runs of it are narrowed.</summary>
    private static readonly string[] Only = Environment
        .GetEnvironmentVariable("MALARIA_TEST_ONLY")
        ?.Split(',', StringSplitOptions.RemoveEmptyEntries)
        ?? [];

    private readonly Lazy<Task> build;

    public BuiltBook()
    {
        string[] arguments = ["build", .. Only.SelectMany(name => new[] { "--only", name })];
        build = new(() => Scratch.MalariaAsync(arguments).Succeeds());
    }

    internal static IReadOnlyList<Entry> Entries { get; } = Contents.Read(Scratch.Repository, Only).Entries;

    internal static bool IsWhole => Only is [];

    internal Scratch Scratch { get; } = Scratch.WholeBook();

    internal static List<T> Find<T>(Notebook executed, Func<string, IEnumerable<T>> read) =>
        [
            .. executed
                .CodeCells.SelectMany(cell => cell.Outputs)
                .SelectMany(output => read(output.Data("text/html") ?? "")),
        ];

    /// <summary>The full path of a file of the book.</summary>
    internal async Task<string> FileAsync(string path)
    {
        await build.Value;
        return Scratch[$"book/{path}"];
    }

    public void Dispose() => Scratch.Dispose();
}

[CollectionDefinition(BuiltBook.Name)]
public sealed class SharedBook : ICollectionFixture<BuiltBook>;
