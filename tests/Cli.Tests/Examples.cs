using System.Collections.Concurrent;
using System.Text.Json;

namespace Prolong.Cli.Tests;

/// <summary>The answers of the bundled examples, each solved once for all the tests that read it.</summary>
internal static class Examples
{
    private static readonly ConcurrentDictionary<string, Lazy<byte[]>> Solved = [];

    public static byte[] Bytes(string name) =>
        Solved.GetOrAdd(name, _ => new(() => Solving.Bytes(Repository.Example(name)))).Value;

    public static JsonElement Answer(string name) => JsonElement.Parse(Bytes(name));

    /// <summary>The text of an example, or the argument itself if it is a problem.</summary>
    public static string Problem(string nameOrText) => nameOrText.Contains(' ') ? nameOrText : Repository.Example(nameOrText);

    public static JsonElement AnswerTo(string nameOrText) =>
        nameOrText.Contains(' ') ? Solving.Answer(nameOrText) : Answer(nameOrText);
}

/// <summary>The programs that tests set beside prolong. <c>scripts/install tests</c> installs them.</summary>
internal static class Peer
{
    // Debian's packages serve its own interpreter, which need not be the first on the path.
    public const string Python = "/usr/bin/python3";

    /// <summary>What a run prints, which must succeed.</summary>
    public static string Output(string program, string[] arguments, string input = "")
    {
        var outcome = Tool.Run(program, arguments, input);
        Assert.True(outcome.Status == 0, $"{program} {string.Join(' ', arguments)}\n{outcome.Output}{outcome.Error}");
        return outcome.Output.Trim();
    }
}
