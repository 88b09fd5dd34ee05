using System.Text.Json;
using Prolong.Bench;
using Prolong.Engine.Cr;
using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Cr;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Tests.Cr;

public class GradedModelTests
{
    private const string Deep = "Im(w1) = abs(z)^2\nIm(w2) = Re(z^2*conj(z))\nIm(w3) = Im(z^2*conj(z))\nIm(w4) = Re(z^3*conj(z))";

    private static readonly SolveOptions Plain = new(Structure: false);

    public static TheoryData<int> Seeds => Solving.Seeds(60);

    [Theory, MemberData(nameof(Seeds))]
    public void A_random_model_has_the_dimensions_of_a_pointwise_ansatz(int seed) =>
        AssertAgreesWithAnsatz(RandomModel(new Random(seed)));

    [Theory]
    [InlineData("Im(w) = abs(z1)^2 - abs(z2)^2 + Re((2 + I)*z1*z2)", "transitive")]
    [InlineData("Im(w) = Re(z1*conj(z2)) + abs(z1)^4", "transitive")]
    [InlineData("Im(w) = Re(z1*conj(z2)) + Re(z1^3*conj(z1)^2)", "hypersurface")]
    [InlineData("weights: 1, 3, 4\nIm(w) = Re(z1*conj(z2))", "transitive")]
    [InlineData("Im(w1) = abs(z1)^2\nIm(w2) = Re(z1*conj(z2))", "transitive")]
    [InlineData("Im(w1) = abs(z)^2\nIm(w2) = Re(z^2*conj(z)) + Im(w1)*Re(z) + Re(w1*z)", "transitive")]
    [InlineData("weights: 1, 2, 4, 3\nIm(w1) = abs(z2)^2\nIm(w2) = Re(z1*conj(z2))", "transitive")] // Tanaka's is larger
    [InlineData(Deep, "transitive")]
    [InlineData(Deep + "\nIm(w5) = abs(z2)^2", "transitive")]
    [InlineData("Im(w) = abs(z)^6", "hypersurface")]
    [InlineData("Im(w) = abs(z1)^2 + abs(z2)^4 + Re(z1*z2^2)", "hypersurface")]
    [InlineData("Im(w) = Re(z1*conj(z2)^2)", "hypersurface")]
    [InlineData("weights: 3, 1, 5\nIm(w) = Re(z1*conj(z2)^2)", "hypersurface")]
    [InlineData("Im(w1) = abs(z)^4\nIm(w2) = Re(z^3*conj(z)^2)", "generic-point")]
    [InlineData("Im(w1) = abs(z)^4\nIm(w2) = abs(z)^6", "generic-point")]
    [InlineData("Im(w1) = abs(z)^2\nIm(w2) = abs(z)^4\nIm(w3) = Re(z^4*conj(z)) + Re(w1)*Re(z^2*conj(z))", "generic-point")]
    [InlineData("Im(w1) = abs(z1)^4\nIm(w2) = abs(z2)^4", "euler-eigenvalues")]
    [InlineData("Im(w) = abs(z1^2*z2)^2", "degenerate")]
    [InlineData("Im(w) = abs(z1 + I*z2)^2", "degenerate")]
    [InlineData("coordinates: z, unused, w\nIm(w) = abs(z)^2", "degenerate")]
    [InlineData("Im(w1) = abs(z)^2\nIm(w2) = Re(w1)*abs(z)^2", "not-minimal")]
    [InlineData("Im(w) = Re(z^2)", "not-minimal")]
    public void Each_argument_is_used_where_it_applies(string problem, string argument)
    {
        Assert.Equal(argument, Solving.OnlyCase(problem, Plain).GetProperty("proof").GetProperty("argument").GetString());
        AssertAgreesWithAnsatz(problem);
    }

    [Theory]
    [InlineData("Im(w1) = abs(z1)^2\nIm(w2) = Re(z1*conj(z2))\nIm(w3) = Re(w1)*abs(z2)^2")]
    [InlineData("Im(w1) = abs(z)^2\nIm(w2) = Re(z^2*conj(z))\nIm(w3) = Im(w1)*Im(w2) + Im(w1)^2*Re(z)")]
    public void Translations_bound_a_component_only_in_the_ws_that_no_height_holds(string problem)
    {
        AssertAgreesWithAnsatz(problem);
        if (problem.Contains("Re(w1)")) Assert.Equal(Grading(problem), Grading(problem.Replace("(w1)", "(w1 + w2)")));
    }

    [Fact]
    public void A_deep_rigid_model_has_its_translations_a_dilation_and_a_rotation() => Assert.Equal(
        2 + 29 * 30 / 2 + 2, Solving.OnlyCase(CrModels.Rigid(1, 30), Plain).GetProperty("dimension").GetInt32());

    [Fact]
    public void A_witness_of_infinite_dimension_is_the_one_found_by_hand()
    {
        var degenerate = Solving.OnlyCase("Im(w) = abs(z1^2*z2)^2");
        var foliated = Solving.OnlyCase("Im(w1) = abs(z)^2\nIm(w2) = Re(w1)*abs(z)^2");

        Assert.Equal("""{"z1":"z1","z2":"-2*z2"}""", degenerate.GetProperty("proof").GetProperty("field").GetRawText());
        Assert.Equal("-w1^2 + 2*w2", foliated.GetProperty("proof").GetProperty("function").GetString());
        Assert.All([degenerate, foliated], result => Assert.Equal("infinite", result.GetProperty("dimension").GetString()));
    }

    [Theory]
    [InlineData("Re(w) = abs(z)^2")]
    [InlineData("w + conj(w) = 3*z*conj(z) - Im(z^2)")]
    [InlineData("(conj(w) - w)/7 = I*abs(z)^2")]
    [InlineData("abs(z)^2 - Im((3 + 4*I)*w)")]
    [InlineData("Im(w) = 123456789^40/987654321^39*abs(z)^2 + Re((2^300 - I*3^200)*z^2)")]
    public void Every_form_of_the_sphere_has_its_grading(string problem) =>
        Assert.Equal("""{"-2":1,"-1":2,"0":2,"1":2,"2":1}""", Grading(problem));

    [Theory]
    [InlineData("Im(w2) = Re(w1) + abs(z2)^2\nRe(w1) = abs(z1)^2")]
    [InlineData("Im(w1 + w2) = abs(z1)^2\nIm(w1 - I*w2) = abs(z1 + z2)^2")]
    public void Linear_changes_of_the_ws_leave_a_product_of_two_spheres(string problem) =>
        Assert.Equal("""{"-2":2,"-1":4,"0":4,"1":4,"2":2}""", Grading(problem));

    [Fact]
    public void Quadrics_that_are_solved_by_parity_are_the_flat_models_of_special_unitary_algebras()
    {
        static string Summary(string problem) => Solving.OnlyCase(problem).GetProperty("summary").GetString()!;

        Assert.Equal("su(10,5), dimension 224", Summary(CrModels.MatrixQuadric(5)));
        Assert.Equal("su(13,8), dimension 440", Summary(CrModels.Hyperquadric(12, 7)));
    }

    [Fact]
    public void The_order_of_the_equations_does_not_change_a_byte()
    {
        string[] lines = ["Im(w1) = abs(z)^2", "Re(w2) = Re(z^2*conj(z))", "Im(w10) = Re(w1)*Im(z^2*conj(z))"];
        Assert.Equal(Solving.Bytes(string.Join('\n', lines)), Solving.Bytes(string.Join('\n', lines.Reverse())));
    }

    [Theory]
    [InlineData("Im(w) = Re(z1*conj(z2)^3)", "[1,1,4]")]
    [InlineData("Im(w) = abs(z1)^4 + abs(z2)^6 + abs(z3)^10", "[15,10,6,60]")]
    [InlineData("Im(w) = Re(z1*conj(z2)^2) + abs(z3)^2", "[2,1,2,4]")]
    [InlineData("Im(w) = Re(z1*conj(z2)) + Re(z3*conj(z4)) + abs(z5)^4", "[2,2,2,2,1,4]")]
    public void Weights_that_are_not_given_are_the_least_that_fit(string problem, string weights) =>
        Assert.Equal(weights, Solving.Answer($"max-weight: -1\n{problem}", Plain).GetProperty("weights").GetRawText());

    [Fact]
    public void A_run_that_stops_early_claims_no_dimension_and_no_table_that_does_not_close()
    {
        var result = Solving.OnlyCase("max-weight: 1\nIm(w) = abs(z)^2");

        Assert.Equal(JsonValueKind.Null, result.GetProperty("dimension").ValueKind);
        Assert.False(result.GetProperty("complete").GetBoolean());
        Assert.Equal(
            (1, 7), (result.GetProperty("wholeThroughWeight").GetInt32(), result.GetProperty("generators").GetArrayLength()));
        Assert.False(result.TryGetProperty("brackets", out _));
    }

    [Theory]
    [InlineData("Im(w1) = abs(z1)^2\nRe(w2) = Re(z1*conj(z2))")]
    [InlineData("Im(w) = Re(z1*conj(z2)^2)")]
    [InlineData("Im(w) = abs(z1*z2)^2")]
    public void Every_pool_gives_the_same_bytes_from_the_same_items(string problem)
    {
        var (first, second) = (new WirePool(), new WirePool());
        var local = Solving.Bytes(problem, pool: new LocalPool(threads: 3));

        Assert.Equal(local, Solving.Bytes(problem, pool: first));
        Assert.Equal(local, Solving.Bytes(problem, pool: second));
        Assert.Equal(first.Keys, second.Keys);
    }

    [Fact]
    public void The_brackets_that_parity_rules_out_vanish()
    {
        var (problem, work) = (ProblemFile.Parse(CrModels.MatrixQuadric(3)), Solving.NewWork());
        var equations = CrEquations.Read(problem, [], []);
        int[] weights = [.. equations.Chart.IsW.Select(isW => isW ? 2 : 1)];
        var found = new CrFamily(equations.Chart, equations.Heights, weights, MaxWeight: null).Solve(work);

        var reflections = new Reflections(new(equations.Chart, equations.Heights, weights));
        Assert.True(found.Fields.Select(reflections.Of).Distinct().Count() > 10);
        Assert.Equal(new RationalScalars(work).WithTable(found).Table!.Commutators, found.Table!.Commutators);
    }

    private static string Grading(string problem) => Solving.OnlyCase(problem, Plain).GetProperty("grading").GetRawText();

    /// <summary>Compares every weight that the answer vouches for, and two more where it claims to be complete.</summary>
    private static void AssertAgreesWithAnsatz(string problem)
    {
        var answer = Solving.Answer(problem, Plain);
        var result = answer.GetProperty("cases")[0];
        string[] names = [.. answer.GetProperty("coordinates").EnumerateArray().Select(name => name.GetString()!)];
        int[] weights = [.. answer.GetProperty("weights").EnumerateArray().Select(weight => weight.GetInt32())];
        var through = result.GetProperty("wholeThroughWeight").GetInt32() + (result.GetProperty("complete").GetBoolean() ? 2 : 0);
        for (var weight = -weights.Max(); weight <= through; weight++)
        {
            var found = result.GetProperty("grading").TryGetProperty($"{weight}", out var dimension) ? dimension.GetInt32() : 0;
            Assert.Equal((problem, weight, PointwiseAnsatz.Dimension(problem, names, weights, weight)), (problem, weight, found));
        }
    }

    /// <summary>A few random terms for each w, in the z's, their conjugates, and the real parts of the w's before it.</summary>
    private static string RandomModel(Random random)
    {
        var (n, k) = (random.Next(1, 3), random.Next(1, 3));
        List<(string Name, int Weight)> zs = [.. Enumerable.Range(1, n)
            .Select(i => ($"z{i}", i == 2 && random.Next(3) == 0 ? 2 : 1))];
        var (ws, weight) = (new List<(string Name, int Weight)>(), 2);
        var equations = "";
        for (var j = 1; j <= k; j++)
        {
            weight += random.Next(j == 1 ? 3 : 2);
            var factors = zs.Concat(zs.Select(z => (Name: $"conj({z.Name})", z.Weight)))
                .Concat(ws.Select(w => (Name: $"Re({w.Name})", w.Weight))).ToArray();
            string Term(int rest)
            {
                if (rest == 0) return $"({random.Next(-2, 3)} + {random.Next(1, 3)}*I)";
                var next = random.GetItems(Array.FindAll(factors, factor => factor.Weight <= Math.Min(rest, weight - 1)), 1)[0];
                return $"{next.Name}*{Term(rest - next.Weight)}";
            }

            var terms = Enumerable.Range(0, random.Next(2, 6)).Select(_ => $"Re({Term(weight)})");
            equations += $"Im(w{j}) = {string.Join(" + ", terms)}\n";
            ws.Add(($"w{j}", weight));
        }

        var (names, weights) = (zs.Concat(ws).Select(c => c.Name), zs.Concat(ws).Select(c => c.Weight));
        return $"coordinates: {string.Join(", ", names)}\nweights: {string.Join(", ", weights)}\n{equations}";
    }
}
