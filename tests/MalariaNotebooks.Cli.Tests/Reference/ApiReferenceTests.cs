using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Reference;
using MalariaNotebooks.Cli.Search;

namespace MalariaNotebooks.Cli.Tests.Reference;

public sealed partial class ApiReferenceTests
{
    private static readonly Lazy<IReadOnlyList<ReferenceEntry>> Entries = new(() =>
    {
        using var scratch = new Scratch();
        return ApiReference.Read(scratch.Workspace).Entries;
    });

    [Fact]
    public void Every_released_type_and_member_has_an_entry()
    {
        string[] plumbing =
            "Equals EqualityContract GetHashCode PrintMembers ToString Deconstruct GetEnumerator StackTrace".Split(' ');
        var released = (
            from project in (string[])["MalariaNotebooks", "MalariaNotebooks.Interactive"]
            from line in File.ReadLines(Path.Combine(Scratch.Repository.Root, "src", project, "PublicAPI.Shipped.txt"))
            let match = ListedName().Match(line)
            let type = match.Groups["type"].Value
            let member = match.Groups["member"].Value
            where match.Success && !plumbing.Contains(member)
            select member == "" ? type : $"{type}.{(member == type ? "ctor" : member)}"
        ).ToHashSet();

        Assert.Superset(new HashSet<string> { "Model", "Model.With", "Simulation.Simulate", "Figure.ctor" }, released);
        var listed = Entries.Value.Select(entry => Regex.Replace(entry.Anchor, @"-\d+", ""));
        Assert.Equal("", string.Join(", ", released.Except(listed)));
    }

    [Fact]
    public void Entries_have_distinct_anchors_and_every_link_leads_to_one()
    {
        var addresses = Entries.Value.Select(entry => $"{Path.GetFileName(entry.Page)}#{entry.Anchor}").ToList();
        var links = Entries.Value.SelectMany(entry => Regex.Matches(entry.Body, "(?<=href=\")[^\"]*")).ToList();

        Assert.Distinct(addresses);
        Assert.NotEmpty(links);
        Assert.Empty(links.Select(link => link.Value).Except(addresses));
    }

    [Theory]
    [InlineData("Simulation.Simulate", "model.Simulate(days, …)", "days A number.", "Gives A Trajectory.", "Fails if")]
    [InlineData("Model.With", "model.With(parameter, value)", "Any number of pairs (Parameter: text, Value: a number)")]
    [InlineData("Figure.ctor", "new Figure(title, x, y)")]
    [InlineData("Figure.Curve", "A function from a number to a number.", "True or false; false if left out.")]
    [InlineData("Claim.Compare", "Rounding.Nearest if left out")]
    [InlineData("Trajectory.Item", "trajectory[formula]", "formula A formula.", "Gives A list of numbers.")]
    [InlineData("Model", "A model with its parameter values", "Simulate")]
    public void An_entry_shows_the_call_as_typed_and_its_values_in_plain_words(string anchor, params string[] phrases)
    {
        var text = PlainText.OfHtml(Assert.Single(Entries.Value, entry => entry.Anchor == anchor).Body);
        Assert.All(phrases, phrase => Assert.Contains(phrase, text));
    }

    [Fact]
    public void Nothing_internal_is_listed() =>
        Assert.DoesNotContain(Entries.Value, entry => entry.Anchor is "ModelStructure" or "Model.Structure");

    [Theory]
    [InlineData("""{"key": "an earlier build", "entries": []}""")]
    [InlineData("{\"key\": ")]
    public void An_old_or_damaged_copy_in_the_cache_is_made_again(string cached)
    {
        using var scratch = new Scratch();
        scratch.Write(".malaria/cache/reference.json", cached);
        Assert.Equal(Entries.Value, ApiReference.Read(scratch.Workspace).Entries);
    }

    [GeneratedRegex(
        @"^(?:[a-z]+ )*MalariaNotebooks\.(?>(?:(?:Interactive|Data|Fitting)\.)?)(?<type>\w+)(?:<\w+>)?"
            + @"(?:$|\.(?<member>[A-Z]\w*))"
    )]
    private static partial Regex ListedName();
}
