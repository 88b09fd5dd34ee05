using System.Text.Json.Nodes;
using Prolong.Engine.Cr;
using Prolong.Engine.Parameters;
using Prolong.Engine.Problems.Parameters;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Cr;

/// <summary><c>problem: cr</c>: the infinitesimal automorphisms of a CR model at the origin.</summary>
internal sealed class CrProblem(
    CrEquations equations, CrFamily family, ParameterSpace parameters, bool byLrg, SolveOptions options) : Problem
{
    public static Problem Read(ProblemFile file, SolveOptions options)
    {
        file.AllowKeys("coordinates", "weights", "parameters", "max-weight", "method");
        var declared = file.OptionalNames("coordinates").Select(name => name.Text);
        var parameters = ParameterSpace.Read(file, options, declared, isReal: true);
        var values = parameters.IsPoint ? parameters.Values(parameters.Root).ToDictionary() : [];
        if (values.Values.Any(value => !value.IsReal)) throw new InputException("--at: the parameters of a CR model are real");
        var equations = CrEquations.Read(file, parameters.IsPoint ? [] : parameters.Names, values);
        var (chart, heights) = (equations.Chart, equations.Heights);
        var weights = GivenWeights(file, equations) ?? ModelWeights.Find(chart, heights, Limits.Weight);
        if (weights is null && Complexification.Of(chart, heights) is null)
        {
            throw new InputException(
                "a model that is not weighted homogeneous must be a rational graph: "
                + "each equation in turn linear in its Im(w), or in its conj(w)",
                file.Body[0].Position);
        }

        var byLrg = file.Choice("method", "graded", "lrg") == "lrg";
        var maxWeight = file.Integer("max-weight", -Limits.Weight, Limits.Weight);
        return new CrProblem(equations, new(chart, heights, weights, maxWeight), parameters, byLrg, options);
    }

    protected override JsonObject Answer(WorkContext work)
    {
        // A model with no weights always goes through a differential system, whichever method is named.
        var lrg = byLrg && family.Weights is not null && family.Chart.Parameters == 0
            ? new LrgMethod(new(family.Chart, family.Heights, family.Weights), new RationalScalars(work))
            : null;
        CaseTree<Automorphisms> tree = family.Chart.Parameters > 0
            ? family.Explore(parameters.Root, byLrg, work)
            : new([new(parameters.Root, family.Solve(work, lrg))], IsProved: true);

        JsonObject answer = new() { ["problem"] = "cr", ["coordinates"] = AnswerJson.Strings(equations.Coordinates) };
        if (family.Weights is { } weights) answer["weights"] = AnswerJson.Integers(weights[family.Chart.Parameters..]);
        answer["equations"] = AnswerJson.Strings(equations.Sources.Values.Select(line => line.Format()));
        if (options.ShowSteps && lrg?.Steps is var (expansion, basis)) answer["steps"] = LrgSteps.Of(equations, expansion, basis);
        return parameters.WithCases(
            answer, tree, some => new CrAnswer(some, parameters.Names, equations.Names, family.Chart, options.Structure), work);
    }

    private static int[]? GivenWeights(ProblemFile file, CrEquations equations)
    {
        if (file.Integers("weights", 1, Limits.Weight) is not { } given) return null;
        var names = equations.Coordinates;
        if (given.Length != names.Length)
            throw file.Error(
                "weights", $"there are {given.Length} weights for the {names.Length} coordinates {string.Join(", ", names)}");
        int[] weights = [.. new int[equations.Chart.Parameters], .. given];
        if (ModelWeights.Misfit(equations.Chart, equations.Heights, weights) is not var (w, term)) return weights;
        throw new InputException(
            $"the weights do not fit: {equations.Names[w]} has weight {weights[w]}, "
            + $"but the term {equations.Format(term)} has weight {term.Weight([.. weights, .. weights])}",
            equations.Sources[w].Position);
    }
}
