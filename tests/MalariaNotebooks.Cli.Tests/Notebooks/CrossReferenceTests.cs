using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Tests.Notebooks;

/// <summary>A page drops a missing picture, and a link to a missing heading only fails to scroll.</summary>
public partial class CrossReferenceTests
{
    [Fact]
    public void Links_between_notebooks_reach_a_heading_and_pictures_exist()
    {
        var entries = Contents.Read(Scratch.Repository).Entries;
        var prose = entries.ToDictionary(
            entry => entry.File,
            entry => string.Join("\n\n", Notebook.Read(entry.File).Cells.Where(c => c.IsMarkdown).Select(c => c.Source))
        );
        var headings = entries.ToDictionary(
            entry => entry.File,
            entry =>
                new Prose(Scratch.Repository, $"notebooks/{entry.Path}").ToHtml(
                    string.Join('\n', prose[entry.File].Split('\n').Where(line => line.StartsWith('#')))
                )
        );
        var links = entries.SelectMany(entry => Link().Matches(prose[entry.File]).Select(link => (entry, link)));

        Assert.NotEmpty(links);
        Assert.All(links, found =>
        {
            var path = found.link.Groups["path"].Value;
            var anchor = found.link.Groups["anchor"].Value;
            var target = path == "" ? found.entry.File : Path.GetFullPath($"../{path}", found.entry.File);
            Assert.True(
                anchor == ""
                    ? File.Exists(target)
                    : headings.GetValueOrDefault(target, "").Contains($" id=\"{anchor}\"", StringComparison.Ordinal),
                $"{found.entry.Path}: {found.link.Value} leads nowhere."
            );
        });
    }

    [GeneratedRegex(@"\]\((?<path>[^():#]+\.(?:ipynb|svg))?(?:#(?<anchor>[^()]+))?\)")]
    private static partial Regex Link();
}
