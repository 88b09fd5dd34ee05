using Prolong.Cli.Reports;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

/// <summary>Tests cones point by point, in a box that reaches one step past every vertex: beyond it nothing changes.</summary>
internal sealed class IndicesChecks
{
    private const int MostPoints = 20_000;

    private readonly JsonPart _result;
    private readonly int[][] _given;
    private readonly int[] _box;

    private IndicesChecks(Audit audit)
    {
        _result = audit.Result;
        _given = Array.ConvertAll(audit.Equations, line => Array.ConvertAll(
            line is Vector vector ? vector.Entries : [line], entry => ProblemFile.Integer(entry, 0, Limits.Exponent)));
        int[][] vertices = [.. _given, .. Cones("multiples").Concat(Cones("complement")).Select(cone => cone.Vertex)];
        _box = [.. _given[0].Select((_, axis) => vertices.Max(vertex => vertex[axis]) + 2)];
    }

    private double Volume => _box.Aggregate(1.0, (volume, side) => volume * side);

    public static void Run(Audit audit)
    {
        var checks = new IndicesChecks(audit);
        var extent = checks.Volume <= MostPoints ? "" : $", at {MostPoints:N0} random vectors";
        audit.Check(
            $"the cones of the completion part the multiples, and those of the complement the rest{extent}", checks.Cover);
        audit.Require("the completion lies between the set and the closure, which holds only multiples", checks.AreNested());
        audit.Check("the stated numbers count the complement", _ =>
            Staircase.Counts(
                audit.Result, [[.. checks._given.Select(vector => Monomial.FromExponents(vector))]], checks._box.Length));
        audit.Leave("the multiplier directions, whether the set is complete, and that the closure is the least closed set");
    }

    private static int[] Integers(JsonPart vector) => [.. vector.EnumerateArray().Select(entry => entry.GetInt32())];

    private (int[] Vertex, int[] Direction)[] Cones(string field) =>
        [.. _result.Items(field).Select(cone => (Integers(cone.GetProperty("vertex")), Integers(cone.GetProperty("direction"))))];

    private bool IsMultiple(int[] vector) => _given.Any(given => given.Zip(vector).All(pair => pair.First <= pair.Second));

    private bool AreNested()
    {
        static HashSet<string> Set(IEnumerable<int[]> vectors) => [.. vectors.Select(vector => string.Join(',', vector))];
        var closure = _result.Items("closure").Select(Integers);
        var completion = Set(_result.Items("completion").Select(Integers));
        return completion.IsSupersetOf(Set(_given)) && completion.IsSubsetOf(Set(closure)) && closure.All(IsMultiple)
            && completion.SetEquals(Set(Cones("multiples").Select(cone => cone.Vertex)));
    }

    private IEnumerable<(string, Series)> Cover(Point point)
    {
        var (multiples, complement) = (Cones("multiples"), Cones("complement"));
        var vectors = Volume <= MostPoints
            ? _box.Aggregate((IEnumerable<int[]>)[[]], (starts, side) =>
                from start in starts from entry in Enumerable.Range(0, side) select (int[])[.. start, entry])
            : Enumerable.Range(0, MostPoints).Select(_ => Array.ConvertAll(_box, point.Below));
        foreach (var vector in vectors)
        {
            bool Holds((int[] Vertex, int[] Direction) cone) => vector.Zip(cone.Vertex, cone.Direction)
                .All(axis => axis.Third == 1 ? axis.First >= axis.Second : axis.First == axis.Second);
            var expected = IsMultiple(vector) ? (1, 0) : (0, 1);
            yield return Audit.Unless(
                (multiples.Count(Holds), complement.Count(Holds)) == expected, $"not at ({string.Join(", ", vector)})");
        }
    }
}
