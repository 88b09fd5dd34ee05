using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Symmetry;

internal static class SymmetryProblem
{
    public static Problem Read(ProblemFile file, SolveOptions _) => throw file.Error("problem", "'problem: symmetry' is not supported yet");
}
