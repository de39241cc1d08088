using MalariaNotebooks.Cli.Book;
using MalariaNotebooks.Cli.Figures;
using MalariaNotebooks.Cli.Jupyter;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Tests;

/// <summary>What Windows and macOS do differently, as far as any system can stand in for them.</summary>
public sealed class OtherSystemsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_library_that_cannot_be_deleted_is_set_aside_and_swept_up_later()
    {
        var loaded = scratch.Write("lib/Library.dll", "old");
        scratch.Write("tool/Library.dll", "newer");

        FileInUse.Remove(loaded, delete: _ => throw new UnauthorizedAccessException());

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch["lib"]))));
        Assert.Empty(Folders.Files(scratch["lib"]));
        Folders.Copy(scratch["tool"], scratch["lib"]);
        Assert.Equal("newer", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch["lib"]))));
    }

    [Fact]
    public void What_can_be_neither_deleted_nor_renamed_is_named_with_the_remedy()
    {
        var path = Path.GetDirectoryName(scratch.Write("figure.csv/inside", "kept"))!;
        var failure = Assert.Throws<IOException>(() => FileInUse.Remove(path));
        Assert.StartsWith($"'{path}' cannot be replaced. Close", failure.Message);
        Assert.Equal("kept", scratch.Read("figure.csv/inside"));
    }

    [Fact]
    public void A_table_that_is_open_in_a_spreadsheet_keeps_its_fingerprint()
    {
        var path = scratch.Write("cases.csv", "day,cases");
        var before = Fingerprint.OfFile(path);
        using var spreadsheet = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read);
        Assert.Equal(before, Fingerprint.OfFile(path));
    }

    [Fact]
    public void A_copy_of_a_read_only_file_can_be_changed()
    {
        new FileInfo(scratch.Write("installed.csv", "a")).IsReadOnly = true;
        Folders.CopyFile(scratch["installed.csv"], scratch["mine.csv"]);
        Assert.False(new FileInfo(scratch["mine.csv"]).IsReadOnly);
    }

    [Theory]
    [InlineData("Nets.html", "nets.html", "nets.html", false)]
    [InlineData("Trial/a.html", "trial/a.html", "Trial/a.html", false)]
    [InlineData("e\u0301tude.html", "\u00e9tude.html", "e\u0301tude.html", false)]
    [InlineData("Nets.html", "nets.html", "Nets.html nets.html", true)]
    [InlineData("old.html", "new.html", "new.html old.html", true)]
    public void A_renamed_page_is_removed_only_if_it_is_another_file(string was, string now, string disk, bool goes) =>
        Assert.Equal(goes ? [was] : [], BookFolder.Stale([was], new HashSet<string> { now }, disk.Split(' ')));

    [Theory]
    [InlineData("aux", "device")]
    [InlineData("Con.ipynb", "device")]
    [InlineData("com1.tar.gz", "device")]
    [InlineData("why?.csv", "no ?")]
    [InlineData("12:30.csv", "no :")]
    [InlineData("notes.", "ends")]
    [InlineData("a\nb", "line break")]
    public void A_name_that_Windows_refuses_is_refused_everywhere(string name, string reason) =>
        Assert.Contains(reason, FileNames.Objection(name));

    [Theory]
    [InlineData("control.csv")]
    [InlineData("com10.csv")]
    [InlineData("cas à Yaoundé (2024).xlsx")]
    public void An_ordinary_name_is_allowed(string name) => Assert.Null(FileNames.Objection(name));

    [Fact]
    public void No_figure_is_named_for_a_device_or_differs_from_another_only_in_capitals()
    {
        FigureFile[] figures = [new("aux", "", "1"), new("Nets", "", "2"), new("nets", "", "3")];
        var named = FigureFolder.Name([(new Entry("a.ipynb", "", "", true), figures)]);
        Assert.Equal(["aux-figure", "Nets", "nets-2"], named.Keys);
    }

    [Fact]
    public void What_a_file_manager_or_Office_leaves_behind_is_no_part_of_a_folder()
    {
        foreach (var name in (string[])["cases.xlsx", "~$cases.xlsx", "Thumbs.db", "desktop.ini", "._cases.xlsx"])
            scratch.Write(name, "x");
        Assert.Equal(["cases.xlsx"], Folders.Files(scratch.Root));
    }

    [SkippableFact]
    public void A_book_is_kept_out_of_the_notebooks_by_whichever_path_they_are_reached()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows lets only administrators make links.");
        scratch.Write("real/notebooks/setup.csx", "");
        Directory.CreateSymbolicLink(scratch["link"], "real");
        var workspace = new Workspace(scratch["real"]);

        Assert.Throws<InputException>(() => new BookFolder(workspace, scratch["link/notebooks/book"]));
        Assert.Equal(scratch["link/book"], new BookFolder(workspace, scratch["link/book"]).Root);
    }

    [Theory]
    [InlineData("Library/Python/3.12/bin", "Library/Python/3.9/bin")]
    [InlineData("AppData/Roaming/Python/Python312/Scripts", "AppData/Roaming/Python/Python39/Scripts")]
    public void Jupyter_is_found_where_pip_puts_it_for_the_newest_Python(string newer, string older)
    {
        var program = OperatingSystem.IsWindows() ? "jupyter.exe" : "jupyter";
        scratch.Write($"{older}/{program}", "");
        var wanted = scratch.Write($"{newer}/{program}", "");

        Assert.Equal(wanted, ExternalProgram.FindIn(JupyterPrograms.PipFolders(scratch.Root), "jupyter"));
        Assert.Equal(wanted, ExternalProgram.FindIn([$"\"{scratch[newer]}\""], "jupyter"));
    }
}
