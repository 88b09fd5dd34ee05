using System.CommandLine;

namespace Prolong.Cli.Commands;

internal static class GenerateCommand
{
    public static Command Create() => new("generate", "Print a problem file.");
}
