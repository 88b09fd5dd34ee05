using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Lie;

internal static class LieProblem
{
    public static Problem Read(ProblemFile file, SolveOptions _) => throw file.Error("problem", "'problem: lie' is not supported yet");
}
