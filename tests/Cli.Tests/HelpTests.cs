using System.Text.RegularExpressions;

namespace Prolong.Cli.Tests;

public partial class HelpTests
{
    [Fact]
    public void The_help_of_every_command_has_an_example_of_that_command()
    {
        var pending = new Queue<string[]>([[]]);
        List<string> lacking = [];
        while (pending.TryDequeue(out var command))
        {
            var parts = Tool.Prolong([.. command, "--help"]).Output.Split("\nCommands:");
            var description = parts[0].Split("\nUsage:")[0];
            if (!description.Contains($"Example: {string.Join(' ', ["prolong", .. command])}"))
                lacking.Add(string.Join(' ', command));
            foreach (Match child in Subcommand().Matches(parts.ElementAtOrDefault(1) ?? ""))
                pending.Enqueue([.. command, child.Groups[1].Value]);
        }

        Assert.Empty(lacking);
    }

    [GeneratedRegex(@"^  (\w+)", RegexOptions.Multiline)]
    private static partial Regex Subcommand();
}
