using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace MalariaNotebooks.Interactive.Tests.Slips;

/// <summary>In a kernel put together as Jupyter's is.</summary>
public class JupyterAdviceTests
{
    [Fact]
    public async Task Later_cells_get_advice_once_and_the_kernels_own_displays_stay_as_they_were()
    {
        var csharp = new CSharpKernel().UseWho();
        using var kernel = new CompositeKernel { csharp };
        AppContext.SetData("install", (Action)JupyterAdvice.Install);
        KernelDisplay.RegisterFormatters();
        await ShownAsync("""var days = 14; for (var i = 0; i < 2; i++) ((Action)AppContext.GetData("install"))();""");

        Assert.Collection(
            await ShownAsync("Math.Exp(1 / days)"),
            warning => Assert.Contains("Write `1.0 / days`", warning),
            result => Assert.Equal("1", result)
        );
        Assert.Contains("Write `Exp`", Assert.Single(await ShownAsync("Math.exp(1)")));
        Assert.Matches("<td>days</td><td>.*System.Int32", (await ShownAsync("#!whos", "text/html")).Single());
        Assert.Contains("days System.Int32 14", (await ShownAsync("#!whos")).Single());

        async Task<List<string>> ShownAsync(string code, string mimeType = "text/plain") =>
            [
                .. from shown in (await kernel.SendAsync(new SubmitCode(code, "csharp"))).Events.OfType<DisplayEvent>()
                from format in shown.FormattedValues
                where format.MimeType == mimeType
                select format.Value,
            ];
    }
}
