using System.CommandLine;
using System.Runtime.CompilerServices;
using Prolong.Cli.Commands;

namespace Prolong.Cli;

internal static class CommandLine
{
    public static int Run(string[] arguments)
    {
        RootCommand root = new("""
            Exact symmetry algebras: CR automorphisms, Lie symmetries, linear PDE systems and more.
            Example: prolong solve -e 'Im w = |z|^2'
            """)
        {
            SolveCommand.Create(),
            ExamplesCommand.Create(),
            VerifyCommand.Create(),
            GenerateCommand.Create(),
        };

        // Akka needs the JIT. To the native compiler this condition is a constant, so it leaves the cluster out.
        if (RuntimeFeature.IsDynamicCodeSupported)
            foreach (var command in ClusterCommands()) root.Add(command);

        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count == 0) return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });

        foreach (var error in parsed.Errors) Console.Error.WriteLine($"prolong: {error.Message}");
        Console.Error.WriteLine("Run 'prolong --help' for the commands and their options.");
        return ExitStatus.BadInput;
    }

    private static Command[] ClusterCommands() =>
    [
        ServerCommands.Seed(),
        ServerCommands.Node(),
        SubmitCommand.Create(),
        JobCommands.Jobs(),
        JobCommands.Status(),
        JobCommands.Result(),
        JobCommands.Cancel(),
        ClusterCommand.Create(),
    ];
}
