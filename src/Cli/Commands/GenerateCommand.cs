using System.CommandLine;
using Prolong.Engine.Problems.Cr;

namespace Prolong.Cli.Commands;

internal static class GenerateCommand
{
    public static Command Create()
    {
        var crDimension = CommonOptions.Integer("--cr-dim", "How many z's.", 1, UniversalProblem.MaxCrDimension);
        var codimension = CommonOptions.Integer("--codim", "How many w's.", 1, UniversalProblem.MaxCodimension);
        Command universal = new("universal", "Beloshapka's universal model.") { crDimension, codimension };
        universal.WithExample("generate universal --cr-dim 1 --codim 12").Running(parsed =>
        {
            using var output = Terminal.OpenOutput();
            output.Write(
                UniversalProblem.Text(parsed.GetValue(crDimension), parsed.GetValue(codimension), CancellationToken.None));
            return ExitStatus.Answered;
        });
        return new("generate", "Print a problem file.\nExample: prolong generate universal --cr-dim 2 --codim 16") { universal };
    }
}
