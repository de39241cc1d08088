using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MalariaNotebooks.Cli.Tests.Codebase;

/// <summary>The comments on public methods are the book's reference, and the help beside a cell's arguments.</summary>
public class DocumentationTests
{
    [Theory]
    [InlineData(SourceProject.Library)]
    [InlineData(SourceProject.Outputs)]
    public void Public_methods_explain_their_parameters_and_failures(string project)
    {
        var gaps = Gaps(SourceProject.Named(project)).ToList();
        Assert.True(gaps.Count == 0, string.Join('\n', gaps));
    }

    [Theory]
    [InlineData("", "public void Run(int days) { }", "<param> for days")]
    [InlineData("""<param name="dayCount">The day count.</param>""", "public C(int dayCount) { }", "<param> for")]
    [InlineData("", "public void Run() => throw new FormatException();", "<exception> for FormatException")]
    [InlineData("""<param name="days">How long to run.</param>""", "public void Run(int days) { }", null)]
    [InlineData(
        """<exception cref="FormatException">Always.</exception>""",
        "public C() => throw new FormatException();",
        null
    )]
    [InlineData("", "internal void Run(int days) { }", null)]
    public void A_missing_comment_is_found_and_so_is_a_name_said_again(string comment, string member, string? gap)
    {
        var file = SourceProject.Parse("C.cs", $"public class C {{\n/// {comment}\n{member} }}");
        var gaps = Gaps(SourceProject.Compile("Trial", [file]));
        if (gap is null)
            Assert.Empty(gaps);
        else
            Assert.Contains(gap, Assert.Single(gaps));
    }

    private static IEnumerable<string> Gaps(CSharpCompilation project) =>
        project.SyntaxTrees.Select(file => project.GetSemanticModel(file)).SelectMany(Gaps);

    private static IEnumerable<string> Gaps(SemanticModel file)
    {
        var declarations = file.SyntaxTree.GetRoot().DescendantNodes().OfType<BaseMethodDeclarationSyntax>();
        foreach (var declaration in declarations)
        {
            var method = file.GetDeclaredSymbol(declaration)!;
            if (!IsPublic(method) || IsFamiliar(method))
                continue;
            var comment = XElement.Parse($"<doc>{method.GetDocumentationCommentXml()}</doc>");
            var place = $"{SourceProject.Place(method.Locations[0])} {method.Name}";
            foreach (var parameter in method.Parameters.Skip(method.IsExtensionMethod ? 1 : 0))
            {
                if (!Explains(comment, parameter.Name))
                    yield return $"{place} needs a <param> for {parameter.Name} that says more than its name.";
            }
            foreach (var failure in Thrown(file, declaration).Except(Named(comment)))
                yield return $"{place} needs an <exception> for {failure.Split('.')[^1]} that says when.";
        }
    }

    private static bool IsPublic(ISymbol? symbol) =>
        symbol is null || (symbol.DeclaredAccessibility == Accessibility.Public && IsPublic(symbol.ContainingType));

    /// <summary>Operators, overrides and the like, which mean here what they mean everywhere.</summary>
    private static bool IsFamiliar(IMethodSymbol method) =>
        method.MethodKind is not (MethodKind.Ordinary or MethodKind.Constructor)
        || method.IsOverride
        || method.Name is "Equals" or "CompareTo" or "Deconstruct" or "ContainsKey" or "TryGetValue";

    private static bool Explains(XElement comment, string parameter) =>
        comment
            .Descendants("param")
            .Where(element => (string?)element.Attribute("name") == parameter)
            .Select(element => string.Concat(element.Value.Where(char.IsLetter)).ToLowerInvariant())
            .Any(letters => letters.Replace(parameter.ToLowerInvariant(), "") is not ("" or "a" or "an" or "the"));

    /// <summary>What the method's own body throws. What it calls may throw more, which no test can judge.</summary>
    private static IEnumerable<string> Thrown(SemanticModel file, SyntaxNode method) =>
        method
            .DescendantNodes()
            .Select(node => (node as ThrowStatementSyntax)?.Expression ?? (node as ThrowExpressionSyntax)?.Expression)
            .OfType<ExpressionSyntax>()
            .Select(thrown => file.GetTypeInfo(thrown).Type?.GetDocumentationCommentId())
            .OfType<string>();

    private static IEnumerable<string> Named(XElement comment) =>
        comment.Descendants("exception").Attributes("cref").Select(type => type.Value);
}
