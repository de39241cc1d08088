using System.Reflection;
using MalariaNotebooks.Cli.Tests.WholeBook;

namespace MalariaNotebooks.Cli.Tests.Codebase;

/// <summary>Keeps plain <c>dotnet test</c> quick on a machine that has a browser.</summary>
public class SlowMarkTests
{
    [Fact]
    public void A_class_that_is_given_a_browser_or_the_book_marks_its_tests_as_slow()
    {
        var costly = typeof(SlowMarkTests).Assembly.GetTypes().Where(IsGivenBrowserOrBook).ToList();
        Assert.Contains(typeof(InBrowserTests), costly);
        Assert.All(costly, type =>
            Assert.True(
                IsSlow(type) || type.GetMethods().Any(IsSlow),
                $"""Put [Trait("Category", "Slow")] on {type.Name}, or on those of its tests that use the browser."""
            )
        );
    }

    private static bool IsGivenBrowserOrBook(Type type) =>
        type.GetConstructors()
            .SelectMany(constructor => constructor.GetParameters())
            .Any(given => given.ParameterType == typeof(BrowserFixture) || given.ParameterType == typeof(BuiltBook));

    private static bool IsSlow(MemberInfo member) =>
        member.CustomAttributes.Any(attribute =>
            attribute.AttributeType == typeof(TraitAttribute)
            && attribute.ConstructorArguments is [{ Value: "Category" }, { Value: "Slow" }]
        );
}
