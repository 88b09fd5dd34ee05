using System.Runtime.Versioning;
using System.Text;
using Prolong.Engine.Problems;
using Prolong.Engine.Work;
using Prolong.Seed.Storage;

namespace Prolong.Cli.Tests;

/// <summary>The launcher's native code beside the same assemblies under the JIT, in the test's own process.</summary>
[UnsupportedOSPlatform("windows")]
public class NativeTests
{
    private static readonly string Build = Repository.PathOf("artifacts/launcher/current");

    public static TheoryData<string> Names => [.. Repository.ExampleNames];

    /// <summary>With a journal to write, every item and every result goes through its codec.</summary>
    [Theory, MemberData(nameof(Names))]
    public void Each_example_has_the_same_bytes(string name)
    {
        using var scratch = new Scratch();
        EmptyJournal(name, scratch);

        AssertSameAnswer(name, scratch);
    }

    [Theory]
    [InlineData("cr-quartics")]
    [InlineData("lie-hyperbolic")]
    [InlineData("represent-four-summands")]
    [InlineData("symmetry-euler")]
    public async Task A_journal_that_was_written_under_the_JIT_is_resumed(string name)
    {
        using var scratch = new Scratch();
        var database = EmptyJournal(name, scratch);
        var journal = new ItemJournal(new SqliteItemStream(database), operation => operation());
        await journal.Load();
        Solving.Bytes(Repository.Example(name), pool: new ResumingPool(new LocalPool(threads: 2), journal));
        await journal.Flush();
        database.Disconnect();

        Assert.Contains("resuming", AssertSameAnswer(name, scratch).Error);
    }

    [Fact]
    public void Native_code_that_cannot_run_here_gives_way_to_the_JIT()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(Path.Combine(scratch.Folder, "native"));
        File.SetUnixFileMode(scratch.Write("native/prolong", "\u007fELF"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        File.CreateSymbolicLink(Path.Combine(scratch.Folder, "prolong.dll"), Path.Combine(Build, "prolong.dll"));
        var start = Path.Combine(scratch.Folder, "start");
        File.Copy(Path.Combine(Build, "start"), start);

        Assert.Equal(Tool.Prolong("solve", "examples/sphere.plg"), Tool.Run("sh", [start, "solve", "examples/sphere.plg"]));
    }

    /// <summary>A journal that exists is opened at once, however short the run.</summary>
    private static SqliteDatabase EmptyJournal(string name, Scratch scratch)
    {
        var source = new ProblemSource(name, Repository.Example(name));
        var folder = Directory.CreateDirectory(SolveJournal.FolderOf(scratch.Folder, source, new SolveOptions()));
        File.WriteAllBytes(Path.Combine(folder.FullName, SqliteDatabase.FileName), []);
        return new(folder.FullName);
    }

    private static Outcome AssertSameAnswer(string name, Scratch scratch)
    {
        var outcome = Tool.Run(
            $"{Build}/native/prolong", ["solve", $"examples/{name}.plg", "--format", "json", "--data", scratch.Folder]);
        Assert.DoesNotContain("warning", outcome.Error);
        Assert.Equal((0, Encoding.UTF8.GetString(Examples.Bytes(name))), (outcome.Status, outcome.Output));
        return outcome;
    }
}
