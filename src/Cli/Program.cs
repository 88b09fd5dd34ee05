using System.CommandLine;
using Prolong.Cli;
using Prolong.Cli.Commands;

RootCommand root = new("""
    Exact symmetry algebras: CR automorphisms, Lie symmetries, linear PDE systems and more.
    Example: prolong solve -e 'Im w = |z|^2'
    """)
{
    SolveCommand.Create(),
    ExamplesCommand.Create(),
    VerifyCommand.Create(),
    GenerateCommand.Create(),
    ServerCommands.Seed(),
    ServerCommands.Node(),
    SubmitCommand.Create(),
    JobCommands.Jobs(),
    JobCommands.Status(),
    JobCommands.Result(),
    JobCommands.Cancel(),
    ClusterCommand.Create(),
};

var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count == 0) return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });

foreach (var error in parsed.Errors) Console.Error.WriteLine($"prolong: {error.Message}");
Console.Error.WriteLine("Run 'prolong --help' for the commands and their options.");
return ExitStatus.BadInput;
