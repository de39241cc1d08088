using System.Globalization;
using System.Runtime.CompilerServices;

namespace MalariaNotebooks.Interactive;

/// <summary>Prepares a kernel to show this library's outputs.</summary>
public static class NotebookSetup
{
    /// <summary>Call it once at the top of a notebook, as setup.csx does. Calling it again does no harm.</summary>
    /// <param name="dataFolder">A folder of parameter tables to use in place of the built-in ones, or null.</param>
    public static void Install(string? dataFolder)
    {
        LibraryFolder.ResolveDependencies();
        Configure(dataFolder);
    }

    // Compiling this method loads other assemblies, which can be found only after the line above has run.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Configure(string? dataFolder)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        ShippedData.Folder = dataFolder;
        ErrorDisplay.MessageOnly = !PageHost.IsOurs;
        SliderRegistry.Clear();
        ProgressDisplay.NewLine = ProgressLine.Open;
        Data.TableFile.Remark = remark => KernelDisplay.Display(Show.Warning(remark));
        KernelDisplay.RegisterFormatters();
        JupyterAdvice.Install();
        if (!PageHost.IsOurs)
            KernelDisplay.Display(new FixedOutput(PageAssets.Inline(), "Malaria Notebooks is ready."));
    }
}
