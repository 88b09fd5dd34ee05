using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Cr;

internal static class CrProblem
{
    public static Problem Read(ProblemFile file, SolveOptions _) => throw file.Error("problem", "'problem: cr' is not supported yet");
}
