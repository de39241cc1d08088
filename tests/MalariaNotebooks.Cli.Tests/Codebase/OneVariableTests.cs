using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MalariaNotebooks.Cli.Tests.Codebase;

/// <summary>A statement declares one variable, so that each name stands beside its value.</summary>
public class OneVariableTests
{
    private static readonly string[] Held = ["src", "tests"];

    [Fact]
    public void No_statement_packs_several_variables()
    {
        var packed = Held.SelectMany(folder =>
                SourceProject.Read(folder).SelectMany(Packed).Select(place => $"{folder}/{place}")
            )
            .ToList();
        Assert.True(packed.Count == 0, $"Give each variable its own statement at:\n{string.Join('\n', packed)}");
    }

    [Theory]
    [InlineData("var (a, b) = (1, x);", 1)]
    [InlineData("(int a, var b) = (1, x);", 1)]
    [InlineData("int a = 1, b = 2;", 1)]
    [InlineData("(this.x, Y) = (x, y);", 1)]
    [InlineData("} const int Width = 1, Steps = 2; void M() {", 1)]
    [InlineData("} const int A31 = 1, A32 = 2; void M() {", 0)]
    [InlineData("(x, y) = (y, x);", 0)]
    [InlineData("var (a, b) = Math.DivRem(x, y);", 0)]
    [InlineData("for (var (a, b) = (0, 1); a < x; a += b) { }", 0)]
    public void Swaps_and_real_deconstructions_are_not_packing(string statement, int found) =>
        Assert.Equal(
            found,
            Packed(SourceProject.Parse("C.cs", $"class C {{ C(int x, int y) {{ {statement} }} }}")).Count()
        );

    private static IEnumerable<string> Packed(SyntaxTree file) =>
        file.GetRoot().DescendantNodes().Where(IsPacked).Select(node => SourceProject.Place(node.GetLocation()));

    private static bool IsPacked(SyntaxNode node) =>
        node switch
        {
            LocalDeclarationStatementSyntax local => local.Declaration.Variables.Count > 1,
            FieldDeclarationSyntax fields => fields.Declaration.Variables.DistinctBy(Stem).Count() > 1,
            AssignmentExpressionSyntax { Right: TupleExpressionSyntax, Parent: not ForStatementSyntax } assignment =>
                assignment.Left.DescendantNodesAndSelf().OfType<DeclarationExpressionSyntax>().Any()
                    || OnlyStoresArguments(assignment),
            _ => false,
        };

    // Numbered names, such as a row of a tableau, belong together.
    private static string Stem(VariableDeclaratorSyntax variable) =>
        variable.Identifier.Text.TrimEnd([.. "0123456789"]);

    // Other assignments may need all their values before any is stored, as a swap does.
    private static bool OnlyStoresArguments(AssignmentExpressionSyntax assignment)
    {
        var constructor = assignment.FirstAncestorOrSelf<ConstructorDeclarationSyntax>();
        var parameters = constructor?.ParameterList.Parameters.Select(parameter => parameter.Identifier.Text) ?? [];
        return assignment is { Left: TupleExpressionSyntax targets, Right: TupleExpressionSyntax values }
            && values.Arguments.All(value => parameters.Contains(value.ToString()))
            && !targets.Arguments.Any(target => parameters.Contains(target.ToString()));
    }
}
