using System.Text.Json.Nodes;
using Prolong.Engine.Indices;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Indices;

/// <summary><c>problem: indices</c>: the completions and the complement of a finite set of index vectors.</summary>
internal sealed class IndicesProblem(IndexSet set) : Problem
{
    private const int MostVectors = 500_000;
    private const int MostCones = 20_000;

    public static Problem Read(ProblemFile file)
    {
        file.AllowKeys();
        if (file.Body.Length == 0) throw file.Error("problem", "this problem needs index vectors, one a line, like (0, 1, 1)");
        var vectors = Array.ConvertAll(file.Body, ReadVector);
        var axes = vectors[0].Length;
        if (Array.FindIndex(vectors, vector => vector.Length != axes) is >= 0 and var odd)
            throw new InputException(
                $"this vector has length {vectors[odd].Length}, but the first has length {axes}", file.Body[odd].Position);
        if (Enumerable.Range(0, axes).Sum(axis => vectors.Max(vector => vector[axis])) > Monomial.MaxExponent)
            throw new InputException(
                $"the largest entries of all columns add up to more than the limit of {Monomial.MaxExponent}");
        return new IndicesProblem(new(axes, vectors));
    }

    protected override JsonObject Answer(WorkContext work)
    {
        work.Phase = "closure";
        var closure = new IndexSet(set.Axes, Listed(set.Closure(), MostVectors, "vectors in the closure", work));
        var completion = set.Contract(closure);
        work.Phase = "complement";
        var complement = Listed(Complement.Of(set), MostCones, "cones in the complement", work);

        var isComplete = set.IsComplete;
        var result = AnswerJson.Case(
            $"{(isComplete ? "complete" : "not complete")}; closure of size {closure.Vectors.Length}, "
            + $"completion of size {completion.Vectors.Length}, "
            + $"complement in {complement.Count} cone{(complement.Count == 1 ? "" : "s")}");
        result["isComplete"] = isComplete;
        result["multipliers"] = Cones(set.Cones);
        result["closure"] = Vectors(closure);
        result["completion"] = Vectors(completion);
        result["multiples"] = Cones(completion.Cones);
        result["complement"] = Cones(complement);
        HilbertJson.Add(result, HilbertSeries.Of(set, work.Cancel));
        return new() { ["problem"] = "indices", ["vectors"] = Vectors(set), ["cases"] = new JsonArray(result) };
    }

    private static int[] ReadVector(Equation line)
    {
        if (line is not { Right: null, Left: Vector or Number })
            throw new InputException("expected an index vector, like (0, 1, 1)", line.Position);
        var entries = line.Left is Vector vector ? vector.Entries : [line.Left];
        if (entries.Length > Cone.MaxAxes)
            throw new InputException($"this vector passes the limit of {Cone.MaxAxes} entries", line.Position);
        return Array.ConvertAll(entries, entry => ProblemFile.Integer(entry, 0, Limits.Exponent));
    }

    private static List<T> Listed<T>(IEnumerable<T> items, int limit, string what, WorkContext work)
    {
        List<T> list = [];
        foreach (var item in items)
        {
            work.ThrowIfCancelled();
            if (list.Count == limit) throw new InputException($"the answer passes the limit of {limit:N0} {what}");
            list.Add(item);
        }

        return list;
    }

    private static JsonArray Vectors(IndexSet vectors) => [.. vectors.Vectors.Select(AnswerJson.Integers)];

    private static JsonArray Cones(IEnumerable<Cone> cones) =>
    [
        .. cones.Select(cone => new JsonObject
        {
            ["vertex"] = AnswerJson.Integers(cone.Vertex),
            ["direction"] = AnswerJson.Integers(cone.Vertex.Select((_, axis) => cone.Follows(axis) ? 1 : 0)),
        }),
    ];
}
