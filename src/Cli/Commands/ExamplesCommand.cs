using System.CommandLine;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Commands;

/// <summary>The files of <c>examples/</c>, which are embedded so that an installed tool has them too.</summary>
internal static class ExamplesCommand
{
    private const string Extension = ".plg";
    private const int ShortestDescription = 20;

    public static string[] Names =>
    [
        .. typeof(ExamplesCommand).Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(Extension, StringComparison.Ordinal))
            .Select(name => name[..^Extension.Length]).Order(StringComparer.Ordinal),
    ];

    public static Command Create()
    {
        Argument<string> name = new("NAME") { Description = "The example to print.", Arity = ArgumentArity.ZeroOrOne };
        Command command = new(
            "examples", "List the bundled problems, or print one.\nExample: prolong examples m1 | prolong solve -")
        {
            name,
        };
        command.SetAction(parsed => Failures.Report(() =>
        {
            using var output = Terminal.OpenOutput();
            if (parsed.GetValue(name) is { } wanted) output.Write(Text(Path.GetFileNameWithoutExtension(wanted)));
            else List(output);
            return ExitStatus.Answered;
        }));
        return command;
    }

    /// <summary>A line for each. Only a terminal gets its lines cut, so that a search through a pipe misses nothing.</summary>
    private static void List(TextWriter output)
    {
        var column = Names.Max(name => name.Length) + 2;
        var room = Console.IsOutputRedirected ? int.MaxValue : Math.Max(ShortestDescription, Terminal.Width - column);
        foreach (var name in Names)
        {
            var description = Text(name).Split('\n').FirstOrDefault(line => line.StartsWith('#'), "").TrimStart('#').Trim();
            output.WriteLine(
                name.PadRight(column) + (description.Length <= room ? description : $"{description[..(room - 3)]}..."));
        }
    }

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(ExamplesCommand).Assembly.GetManifestResourceStream(name + Extension)
            ?? throw new UsageException($"there is no example '{name}'; {Spelling.Hint(name, Names)}"));
        return reader.ReadToEnd();
    }
}
