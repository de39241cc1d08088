using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace MalariaNotebooks.Benchmarks;

/// <summary>
/// Compiles and runs odeint.cpp, with the model's fixed values as constants that the compiler can fold.
/// </summary>
internal sealed class Odeint
{
    private readonly string program;

    public Odeint(Workload workload, string folder)
    {
        program = Path.Combine(folder, "odeint");
        File.WriteAllLines(Path.Combine(folder, "model.h"), Header(workload));
        var source = Path.Combine(AppContext.BaseDirectory, "odeint.cpp");
        Run("g++", ["-O3", "-march=native", "-I", folder, "-o", program, source], "");
    }

    /// <summary>
    /// The seconds for one row by the program's own clock, which leaves out reading, and each row's I_h.
    /// </summary>
    public (double Seconds, double[] Cases) Solve(Workload workload)
    {
        var printed = Run(program, [], string.Join('\n', workload.Rows.Select(row => string.Join(' ', row))))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var numbers = Array.ConvertAll(printed, line => double.Parse(line, CultureInfo.InvariantCulture));
        return (numbers[0] / workload.Rows.Length, numbers[1..]);
    }

    private static IEnumerable<string> Header(Workload workload)
    {
        var model = Asymptomatic.Model;
        foreach (var id in model.Parameters.Select(parameter => parameter.Id).Except(workload.Parameters))
            yield return $"constexpr double {id} = {model[id]};";
        yield return $"enum Compartment {{ {string.Join(", ", model.InitialState.Keys)}, compartments }};";
        var sizes = string.Join(", ", model.InitialState.Values);
        yield return $"constexpr std::array<double, compartments> start{{{sizes}}};";
        yield return $"constexpr double days = {Workload.Days}, tolerance = {Workload.Tolerance};";
        var fields = string.Join(" >> ", workload.Parameters);
        var reading = $"bool read(std::istream &in) {{ return bool(in >> {fields}); }}";
        yield return $"struct Varied {{ double {workload.Header}; {reading} }};";
    }

    private static string Run(string command, string[] arguments, string input)
    {
        const string Remedy = "This benchmark needs g++ and Boost's headers (in Debian, g++ and libboost-dev).";
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(command, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true }
            )!;
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new ComputationException($"{command} failed. {Remedy}");
        }
        catch (Win32Exception)
        {
            throw new ComputationException($"{command} could not be started. {Remedy}");
        }
    }
}
