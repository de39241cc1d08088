using MalariaNotebooks.Cli.Pages;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>What is wrong with a notebook's file, and the ways out that its page can offer.</summary>
/// <param name="Remedies">See <see cref="NotebookView.Remedies"/>.</param>
internal sealed record FileTrouble(string Message, params string[] Remedies)
{
    public static FileTrouble ReadOnly { get; } =
        new("This notebook's file is read-only, so your edits cannot be saved or run. Make a copy to work in.", "copy");

    /// <param name="isShown">The page still has a version from before the damage.</param>
    public static FileTrouble Unreadable(string file, InputException cause, bool isShown)
    {
        string[] earlier = isShown ? ["shown", "restore"] : ["restore"];
        var small = new FileInfo(file) is { Exists: true, Length: < 50_000_000 };
        return small && MergeConflict.FirstLine(File.ReadAllText(file)) is { } line
            ? new(
                $"'{file}' has a merge conflict at line {line}: it holds two versions, which git could not join. "
                    + "Keep one of them, or mend the file in a text editor. The file as it is now will be kept too.",
                ["first", "second", .. earlier]
            )
            : new(cause.Message, earlier);
    }
}
