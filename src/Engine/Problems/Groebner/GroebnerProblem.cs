using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Groebner;

internal static class GroebnerProblem
{
    public static Problem Read(ProblemFile file, SolveOptions _) => throw file.Error("problem", "'problem: groebner' is not supported yet");
}
