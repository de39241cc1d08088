using System.Diagnostics;
using MalariaNotebooks.Data;
using MalariaNotebooks.Fitting;

namespace MalariaNotebooks.Benchmarks;

/// <summary>Times reading and summing a monthly export of 100 districts over 20 years.</summary>
internal static class ExportReading
{
    /// <summary>Two readings. The first includes compiling the reader, as a notebook's does.</summary>
    public static void Report()
    {
        var random = new Random(1);
        var rows =
            from district in Enumerable.Range(0, 100)
            from month in Enumerable.Range(0, 240)
            select $"Province {district / 10},District {district},{2004 + month / 12}{month % 12 + 1:00},"
                + $"{random.Next(5000)},{random.Next(9000)},{200 * random.NextDouble():0.0}";
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(path, rows.Prepend("province,district,period,cases,tested,rain"));
            foreach (var reading in (string[])["First", "Second"])
            {
                var clock = Stopwatch.StartNew();
                var before = Environment.CpuUsage.TotalTime;
                var series = CaseSeries.Sum(TableFile.Read(path), "period", "cases", "district");
                var processor = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
                Console.WriteLine(
                    $"{reading} reading: {clock.Elapsed.TotalSeconds:0.00} s, "
                        + $"{processor:0.00} s of processor time, {series}"
                );
            }
        }
        finally
        {
            File.Delete(path);
        }
    }
}
