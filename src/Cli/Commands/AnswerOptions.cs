using System.CommandLine;
using Prolong.Engine.Problems;

namespace Prolong.Cli.Commands;

/// <summary>The flags that change an answer, for every command that takes a problem.</summary>
internal sealed class AnswerOptions
{
    private readonly Option<bool> _noStructure = new("--no-structure") { Description = "Skip the radical and the simple factors." };
    private readonly Option<bool> _showSteps = new("--show-steps") { Description = "Include the intermediate systems." };
    private readonly Option<bool> _certify = new("--certify") { Description = "Prove a result that would be only probable." };
    private readonly Option<string> _at = new("--at") { Description = "Answer for one value of the parameters.", HelpName = "a=1,b=2" };

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[_noStructure, _showSteps, _certify, _at]) command.Add(option);
    }

    public SolveOptions Read(ParseResult parsed) =>
        new(!parsed.GetValue(_noStructure), parsed.GetValue(_showSteps), parsed.GetValue(_certify), parsed.GetValue(_at));
}
