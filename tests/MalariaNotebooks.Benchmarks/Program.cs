using System.Globalization;
using MalariaNotebooks;
using MalariaNotebooks.Benchmarks;

// Takes the figures in docs/performance.md.
CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var folder = Directory.CreateTempSubdirectory("malaria-benchmark-").FullName;
try
{
    switch (args)
    {
        case []:
            Print(new AgainstOdeint(Workload.Draw(), folder).Report());
            return 0;
        case ["methods"]:
            Print(MethodTiming.Report());
            return 0;
        case ["patches"]:
            Console.WriteLine(LargeModelTiming.Patches());
            return 0;
        case ["large"]:
            Print(LargeModelTiming.ReproductionNumbers());
            return 0;
        case ["export"]:
            ExportReading.Report();
            return 0;
        default:
            Console.Error.WriteLine("Give no argument, or methods, patches, large or export. See docs/performance.md.");
            return 2;
    }
}
catch (ComputationException e)
{
    Console.Error.WriteLine(e.Message);
    return 1;
}
finally
{
    Directory.Delete(folder, recursive: true);
}

static void Print(IEnumerable<string> lines)
{
    foreach (var line in lines)
        Console.WriteLine(line);
}
