using System.Text.Json.Nodes;
using Prolong.Engine.Differential;
using Prolong.Engine.Indices;
using Prolong.Engine.Problems.Indices;
using Prolong.Engine.Problems.Pde;
using Prolong.Engine.Symmetry;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Symmetry;

/// <summary>Writes the point symmetries of a system.</summary>
internal sealed class SymmetryAnswer(SystemReader system, string[] parameters, SolveOptions options, WorkContext work)
{
    private readonly string[] _coordinates = [.. system.Independent, .. system.Dependent];

    /// <summary>The components of the general symmetry: xi and eta, numbered if there are several.</summary>
    private Unknowns Components =>
        field ??= new([.. Names("xi", system.Independent.Length), .. Names("eta", system.Dependent.Length)]);

    public JsonObject Statement(int degree) => new()
    {
        ["problem"] = "symmetry",
        ["independent"] = AnswerJson.Strings(system.Independent),
        ["dependent"] = AnswerJson.Strings(system.Dependent),
        ["equations"] = AnswerJson.Strings(system.Equations),
        ["degree"] = degree,
        ["components"] = Object(_coordinates.Zip(Components.Names)),
    };

    public JsonObject Case(SymmetryResult result)
    {
        if (result.Algebra is not var (determining, basis, generators)) return WithoutAlgebra(result.Obstacle!);
        var (hilbert, table) = (basis.Hilbert(work.Cancel), generators.Table);
        var structure = table is null ? null : TableStructure.Of(table, basis, options.Structure, work);
        work.Phase = "writing the answer";

        var answer = AnswerJson.Case(structure?.Summary ?? Summary(hilbert));
        answer["dimension"] = HilbertJson.Dimension(hilbert);
        answer["polynomialDimension"] = generators.PolynomialCount;
        if (hilbert.Total is { } total) answer["withoutClosedForm"] = (int)total - generators.Fields.Length;
        answer["solved"] = AnswerJson.Strings(determining.Solved);
        if (determining.Nonzero.Length > 0) answer["nonzero"] = AnswerJson.Strings(determining.Nonzero);
        if (options.ShowSteps) answer["determining"] = Format(determining.Equations, basis.Space);
        answer["generators"] = new JsonArray([.. generators.Fields.Select(Generator)]);
        if (options.ShowSteps || hilbert.Total != generators.Fields.Length)
        {
            answer["basis"] = Format(basis.Equations.Select(basis.Space.WithoutDenominators), basis.Space);
            HilbertJson.Add(answer, hilbert);
        }

        if (table is { Implicit.Length: > 0 }) answer["initialValues"] = InitialValues(table, basis);
        if (table is not null) answer["brackets"] = Brackets(table);
        if (structure is not null) answer["structure"] = structure.Json;
        return answer;
    }

    private static JsonObject Object(IEnumerable<(string Key, string Value)> members) =>
        new(members.Select(member => KeyValuePair.Create(member.Key, (JsonNode?)member.Value)));

    private static JsonObject WithoutAlgebra(Obstacle obstacle)
    {
        var answer = AnswerJson.Case(obstacle.Kind switch
        {
            ObstacleKind.Undefined => "the equations are undefined",
            ObstacleKind.Inconsistent => "no solution",
            _ => "undecided",
        });
        (answer["dimension"], answer["reason"]) = (null, obstacle.Reason);
        return answer;
    }

    private static string Summary(HilbertSeries hilbert) => hilbert.Total is { } total
        ? $"dimension {total}"
        : $"infinite dimension: {hilbert.Multiplicity} free function{(hilbert.Multiplicity.IsOne ? "" : "s")} "
            + $"of {hilbert.Pole} variable{(hilbert.Pole == 1 ? "" : "s")}";

    private static JsonArray Brackets(CommutatorTable table) => AnswerJson.Brackets(table.Entries.Select(entry =>
        (entry.Left, entry.Right, entry.Value.Select(term => (term.Element, table.Constants.Format(term.Coefficient))))));

    private string[] Names(string stem, int count)
    {
        string[] names = count == 1 ? [stem] : [.. Enumerable.Range(1, count).Select(number => $"{stem}{number}")];
        return names.Intersect([.. _coordinates, .. parameters]).Any() ? Names($"{stem}{stem[^1]}", count) : names;
    }

    private JsonArray Format(IEnumerable<LinearForm> equations, JetSpace space) =>
        AnswerJson.Strings(equations.Select(equation => Components.Format(equation, space.Field)));

    private JsonObject Generator(PointField generator) => new()
    {
        ["field"] = Object(_coordinates.Zip(generator.Components).Where(component => !component.Second.IsZero)
            .Select(component => (component.First, generator.Field.Format(component.Second)))),
    };

    private JsonObject InitialValues(CommutatorTable table, DifferentialBasis basis)
    {
        JsonArray Derivatives(IEnumerable<Jet> jets) =>
            AnswerJson.Strings(jets.Select(jet => Components.Format(jet, basis.Space.Field)));
        return new()
        {
            ["point"] = AnswerJson.Strings(table.Point.Select(coordinate => coordinate.ToString())),
            ["parametric"] = Derivatives(basis.ParametricJets()),
            ["one"] = Derivatives(table.Implicit),
        };
    }
}
