using System.Text.RegularExpressions;

namespace Prolong.Cli.Tests;

/// <summary>
/// A block marked <c>sh</c> is run, and one marked <c>plg</c> is solved. Commands that need a server, a cluster, an
/// installation or a benchmark stand in blocks marked <c>console</c>, which are not run.
/// </summary>
public partial class DocsTests
{
    public static TheoryData<string, string> Scripts => [.. Blocks("sh")];

    /// <summary>A block with no mark counts too, if it opens as a problem does.</summary>
    public static TheoryData<string, string> Problems =>
        [.. Blocks("plg"), .. Blocks("").Where(block => block.Text.StartsWith("problem:", StringComparison.Ordinal))];

    /// <summary>
    /// In a folder that has the launcher and the examples, so that what a command writes stays out of the checkout.
    /// </summary>
    [Theory, MemberData(nameof(Scripts))]
    public void The_commands_of_a_page_succeed(string page, string script)
    {
        using var scratch = new Scratch();
        foreach (var name in (string[])["prolong", "examples"])
            File.CreateSymbolicLink(Path.Combine(scratch.Folder, name), Repository.PathOf(name));

        var outcome = Tool.Run("bash", ["-eo", "pipefail", "-c", $"cd \"$0\"; PATH=$PWD:$PATH\n{script}", scratch.Folder]);

        Assert.True(outcome.Status == 0, $"{page}: {outcome.Error}");
    }

    [Theory, MemberData(nameof(Problems))]
    public void The_problems_of_a_page_are_solved(string page, string problem) =>
        Assert.True(Solving.Answer(problem).GetProperty("cases").GetArrayLength() > 0, page);

    internal static IEnumerable<(string Page, string Text)> Blocks(string language) =>
        from path in Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"))
        from block in Fenced().Matches(File.ReadAllText(path))
        where block.Groups[1].Value == language
        select (Path.GetFileName(path), block.Groups[2].Value);

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fenced();
}
