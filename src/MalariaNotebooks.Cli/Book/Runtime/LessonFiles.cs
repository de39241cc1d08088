using System.Text;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Book;

/// <summary>
/// The files of a workspace that a book may carry. A reader's own files may be patient data, and a book is made to be
/// passed on, so only those that belong to the project are.
/// </summary>
internal static class LessonFiles
{
    /// <summary>
    /// The papers' tables, and the examples as they came with the tool; from the top of the workspace.
    /// </summary>
    public static IEnumerable<string> Data(Workspace workspace) =>
        Folders
            .Files(workspace.Data)
            .Where(file => PaperModels.Ids.Contains(file.Split('/')[0]) || IsShippedExample(workspace, file))
            .Select(file => $"data/{file}");

    /// <summary>
    /// All that a notebook's page needs to run it: the notebook with its results, the data, and the scripts and
    /// pictures that it names.
    /// </summary>
    public static string Packed(Workspace workspace, Lesson lesson, Notebook executed, string key)
    {
        var candidates = Folders
            .Files(workspace.Notebooks)
            .Where(file => file.EndsWith(".csx", StringComparison.Ordinal) || Pages.Links.PictureType(file) is not null)
            .Select(file => $"notebooks/{file}")
            .ToList();
        List<(string Name, byte[] Bytes)> files =
        [
            ("key", Encoding.UTF8.GetBytes(key)),
            ($"notebooks/{lesson.Entry.Path}", Encoding.UTF8.GetBytes(executed.ToJson())),
            .. Data(workspace).Select(Read),
        ];
        AddNamedIn($"setup.csx {string.Join(' ', executed.Cells.Select(cell => cell.Source))}");
        return Pack.Of(files);

        (string, byte[]) Read(string file) => (file, FileInUse.Read(Path.Combine(workspace.Root, file)));

        void AddNamedIn(string text)
        {
            var named = candidates.FindAll(file => text.Contains(Path.GetFileName(file), StringComparison.Ordinal));
            candidates.RemoveAll(named.Contains);
            files.AddRange(named.Select(Read));
            foreach (var script in named.Where(file => file.EndsWith(".csx", StringComparison.Ordinal)))
                AddNamedIn(File.ReadAllText(Path.Combine(workspace.Root, script)));
        }
    }

    private static bool IsShippedExample(Workspace workspace, string file) =>
        file.StartsWith("examples/", StringComparison.Ordinal)
        && Fingerprint.OfFile(Path.Combine(workspace.Data, file))
            == Fingerprint.OfFile(Path.Combine(Workspace.Template.Data, file));
}
