using System.Threading.Channels;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>
/// The child process: answers requests from standard input, one at a time, and ends when that closes.
/// </summary>
internal static class KernelConsole
{
    public static async Task ServeAsync()
    {
        using var replies = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 16);
        using var host = new KernelHost(() => new InteractiveSession(), Send);
        BackgroundFailures.CatchThreads();
        Console.SetOut(TextWriter.Null);
        Console.SetIn(TextReader.Null);
        var requests = Channel.CreateUnbounded<string>();
        new Thread(() => Listen(requests.Writer)) { IsBackground = true }.Start();
        await foreach (var request in requests.Reader.ReadAllAsync())
            await host.AnswerAsync(request);

        void Send(string reply)
        {
            lock (replies)
            {
                replies.Write($"\n{KernelWire.ReplyMark}{reply}\n");
                replies.Flush();
            }
        }
    }

    // On its own thread, so that even a kernel in an endless loop notices that its parent has gone.
    private static void Listen(ChannelWriter<string> requests)
    {
        using var input = new StreamReader(Console.OpenStandardInput());
        while (input.ReadLine() is { } line)
            requests.TryWrite(line);
        Environment.Exit(0);
    }
}
