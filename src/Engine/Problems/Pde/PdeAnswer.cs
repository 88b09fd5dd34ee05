using System.Numerics;
using System.Text.Json.Nodes;
using Prolong.Engine.Differential;
using Prolong.Engine.Indices;
using Prolong.Engine.Problems.Indices;

namespace Prolong.Engine.Problems.Pde;

/// <summary>Writes one case of a linear system.</summary>
internal sealed class PdeAnswer(PdeSystem system, SolveOptions options, CancellationToken cancel)
{
    // A few equations can have millions of cones. Such lists are left out.
    private const int MostCones = 5000;

    public JsonObject Case(PdeResult result, bool areCasesProved)
    {
        if (result.Basis is not { } basis)
            return WithoutDimension(result.Obstacle is null ? "the equations are undefined" : "undecided", result.Obstacle);
        if (basis.Equations is [{ Leader: { Order: 0 } lowest }, ..] && lowest.Unknown == system.Unknowns.Count)
            return WithoutDimension("no solution", "the equations imply 1 = 0");

        var hilbert = basis.Hilbert(Enumerable.Range(0, system.Unknowns.Count), cancel);
        var equations = Array.FindAll(basis.Equations, equation => IsListed(equation.Leader));
        var answer = AnswerJson.Case(Summary(hilbert));
        answer["dimension"] = HilbertJson.Dimension(hilbert);
        answer["proved"] = basis.IsProved && areCasesProved;
        answer["basis"] = AnswerJson.ManyStrings(equations, equation => Format(equation, basis.Space));
        answer["leaders"] = AnswerJson.Strings(equations.Select(equation => system.Format(equation.Leader)));
        answer["denominators"] = AnswerJson.Strings(basis.Denominators.Select(basis.Space.Field.Format));
        HilbertJson.Add(answer, hilbert);
        AddCones(answer, basis, equations);
        if (result.NormalForms.Length > 0) answer["normalForms"] = AnswerJson.Strings(result.NormalForms.Select(system.Format));
        if (result.Series is { } series) AddSeries(answer, series);
        return answer;
    }

    /// <summary>The fields that state the problem.</summary>
    public JsonObject Statement()
    {
        var tiers = Enumerable.Range(0, system.Unknowns.Count).GroupBy(unknown => system.Space.Ranking.Tiers[unknown], Name);
        JsonObject answer = new()
        {
            ["problem"] = "pde",
            ["independent"] = AnswerJson.Strings(system.Space.Field.Independent),
            ["ranking"] = new JsonArray([.. tiers.Select(AnswerJson.Strings)]),
            ["equations"] = AnswerJson.Strings(system.Equations.Select(system.Format)),
        };
        if (system.Queries.Length > 0) answer["reduce"] = AnswerJson.Strings(system.Queries.Select(system.Format));
        if (system.SeriesOrder is { } order) answer["seriesOrder"] = order;
        return answer;
    }

    private static JsonObject WithoutDimension(string summary, string? reason)
    {
        var answer = AnswerJson.Case(summary);
        answer["dimension"] = null;
        if (reason is not null) answer["reason"] = reason;
        return answer;
    }

    private static string Counted(BigInteger count, string noun) => $"{count} {noun}{(count.IsOne ? "" : "s")}";

    private string Summary(HilbertSeries hilbert)
    {
        var real = system.Unknowns.HasConjugates ? "real " : "";
        if (hilbert.Total is { } total) return $"{real}dimension {total}";
        var functions = Counted(hilbert.Multiplicity, $"free {real}function");
        return $"infinite dimension: {functions} of {Counted(hilbert.Pole, "variable")}";
    }

    private bool IsListed(Jet jet) => jet.Unknown < system.Unknowns.Count;

    private string Name(int unknown) => system.Format(system.Space.Jet(unknown));

    private string Format(LinearForm monic, JetSpace space)
    {
        cancel.ThrowIfCancellationRequested();
        return system.Format(space.WithoutDenominators(monic));
    }

    private void AddCones(JsonObject answer, DifferentialBasis basis, LinearForm[] equations)
    {
        JsonObject Cone(JetCone cone) => new()
        {
            ["derivative"] = system.Format(cone.Vertex),
            ["multipliers"] = AnswerJson.Strings(cone.Multipliers.Select(variable => system.Space.Field.Independent[variable])),
        };
        JsonObject JanetElement(JetCone cone)
        {
            var element = Cone(cone);
            element["from"] = Array.FindIndex(equations, equation => equation.Leader.Divides(cone.Vertex)) + 1;
            if (options.ShowSteps) element["equation"] = Format(basis.EquationFor(cone.Vertex, cancel), basis.Space);
            return element;
        }

        var parametric = basis.ParametricCones().Where(cone => IsListed(cone.Vertex)).Take(MostCones + 1)
            .OrderBy(cone => cone.Vertex.Order).ThenBy(cone => cone.Vertex, basis.Space.Descending).ToArray();
        if (parametric.Length <= MostCones) answer["parametric"] = new JsonArray([.. parametric.Select(Cone)]);
        if (basis.JanetCones(MostCones) is { } janet)
            answer["janet"] = new JsonArray([.. janet.Where(cone => IsListed(cone.Vertex)).Select(JanetElement)]);
    }

    private void AddSeries(JsonObject answer, SeriesText series)
    {
        if (series.Point is null)
        {
            answer["reason"] = series.Obstacle;
            return;
        }

        answer["point"] = AnswerJson.Strings(series.Point.Select(coordinate => coordinate.ToString()));
        answer["series"] = new JsonArray([.. series.Solutions.Select(solution => new JsonObject
        {
            ["initial"] = system.Format(solution.Initial),
            ["solution"] =
                new JsonObject(solution.Values.Select((value, unknown) => KeyValuePair.Create(Name(unknown), (JsonNode?)value))),
        })]);
    }
}
