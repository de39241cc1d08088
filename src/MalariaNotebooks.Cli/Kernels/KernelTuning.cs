namespace MalariaNotebooks.Cli.Kernels;

/// <summary>Runtime settings for a process that spends much of its life compiling the C# compiler.</summary>
internal static class KernelTuning
{
    public static readonly IReadOnlyDictionary<string, string> Variables = new Dictionary<string, string>
    {
        ["DOTNET_TieredPGO"] = "0",
        // Optimise a method after 0x2000 calls, not 30: solvers get there at once, and most of the compiler never does.
        ["DOTNET_TC_CallCountThreshold"] = "2000",
        // The runtime's own 100 ms, where the tool waits less: much of the compiler is busy only for a moment.
        ["DOTNET_TC_CallCountingDelayMs"] = "64",
        // Remapping pages for each compiled method is slow, and protects nothing in a process whose job is to run any
        // code.
        ["DOTNET_EnableWriteXorExecute"] = "0",
        // Makes glibc give back the compiler's large blocks when a notebook is done with them.
        ["MALLOC_MMAP_THRESHOLD_"] = "131072",
    };
}
