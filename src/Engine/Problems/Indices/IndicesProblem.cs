using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Indices;

internal static class IndicesProblem
{
    public static Problem Read(ProblemFile file, SolveOptions _) => throw file.Error("problem", "'problem: indices' is not supported yet");
}
