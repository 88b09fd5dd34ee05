using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Pde;

internal static class PdeProblem
{
    public static Problem Read(ProblemFile file, SolveOptions _) => throw file.Error("problem", "'problem: pde' is not supported yet");
}
