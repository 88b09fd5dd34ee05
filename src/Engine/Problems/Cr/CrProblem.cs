using System.Text.Json.Nodes;
using Prolong.Engine.Cr;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Cr;

internal sealed class CrProblem(CrEquations equations, int[] weights, int? maxWeight, SolveOptions options) : Problem
{
    public static Problem Read(ProblemFile file, SolveOptions options)
    {
        file.AllowKeys("coordinates", "weights", "parameters", "max-weight", "method");
        if (file.OptionalNames("parameters").Length > 0) throw file.Error("parameters", "a family of CR models is not supported yet");
        if (file.Choice("method", "graded", "lrg") == "lrg") throw file.Error("method", "'method: lrg' is not supported yet");
        var maxWeight = file.Integer("max-weight", -Limits.Weight, Limits.Weight);
        var equations = CrEquations.Read(file);
        var weights = GivenWeights(file, equations) ?? ModelWeights.Find(equations.Chart, equations.Heights, Limits.Weight)
            ?? throw new InputException("a model that is not weighted homogeneous is not supported yet", file.Body[0].Position);
        return new CrProblem(equations, weights, maxWeight, options);
    }

    protected override JsonObject Answer(WorkContext work)
    {
        var found = GradedSolver.Solve(new(equations.Chart, equations.Heights, weights), maxWeight, work);
        return new()
        {
            ["problem"] = "cr",
            ["coordinates"] = AnswerJson.Strings(equations.Names),
            ["weights"] = AnswerJson.Integers(weights),
            ["equations"] = AnswerJson.Strings(equations.Format()),
            ["cases"] = new JsonArray(CrAnswer.Case(found, equations.Names, options, work)),
        };
    }

    private static int[]? GivenWeights(ProblemFile file, CrEquations equations)
    {
        if (file.Integers("weights", 1, Limits.Weight) is not { } weights) return null;
        var names = equations.Names;
        if (weights.Length != names.Length)
            throw file.Error("weights", $"there are {weights.Length} weights for the {names.Length} coordinates {string.Join(", ", names)}");
        if (ModelWeights.Misfit(equations.Chart, equations.Heights, weights) is not var (w, term)) return weights;
        var text = term.Format(Array.ConvertAll(equations.RealVariables(), variable => variable.Text));
        throw new InputException(
            $"the weights do not fit: {names[w]} has weight {weights[w]}, but the term {text} has weight {term.Weight([.. weights, .. weights])}",
            equations.Sources[w]!.Position);
    }
}
