using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Represent;

internal static class RepresentProblem
{
    public static Problem Read(ProblemFile file, SolveOptions _) => throw file.Error("problem", "'problem: represent' is not supported yet");
}
