namespace MalariaNotebooks.Cli.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Saving_and_reading_wait_for_a_file_that_another_program_holds()
    {
        var path = scratch.Write("notes.txt", "old");
        Task<string> reading;
        Task saving;
        await using (Hold(path))
        {
            reading = Task.Run(() => TextFile.Read(path));
            saving = Task.Run(() => AtomicFile.Write(path, "new"));
            await Tool.UntilAsync(() => Directory.GetFiles(scratch.Root).Length == 2);
            Assert.False(saving.IsCompleted);
        }
        await saving;
        Assert.Contains(await reading, (string[])["old", "new"]);
        Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Root))));
    }

    [Fact]
    public void A_file_that_stays_held_is_given_up_after_five_seconds_and_other_failures_at_once()
    {
        var path = scratch.Write("notes.txt", "old");
        var waited = 0;
        using var holder = Hold(path);

        var refusal = Assert.Throws<IOException>(() => Read(path));
        Assert.Throws<FileNotFoundException>(() => Read(scratch["missing.txt"]));

        Assert.Contains($"'{path}' is held by another program", refusal.Message);
        Assert.Equal(5110, waited);

        string Read(string file) => BusyFile.Retry(file, () => File.ReadAllText(file), pause => waited += pause);
    }

    [Fact]
    public void A_read_only_file_is_left_alone_unless_it_is_a_cache()
    {
        var file = new FileInfo(scratch.Write("notes.txt", "old")) { IsReadOnly = true };

        Assert.Contains("read-only", Assert.Throws<InputException>(() => scratch.Write("notes.txt", "new")).Message);
        Assert.Equal("old", scratch.Read("notes.txt"));

        AtomicFile.Write(file.FullName, [.. "new"u8], durable: false);
        Assert.Equal("new", scratch.Read("notes.txt"));
    }

    private static FileStream Hold(string path) => new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
}
