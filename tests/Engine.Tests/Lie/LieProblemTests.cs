using System.Text.Json;
using Prolong.Engine.Work;
using static Prolong.Engine.Tests.Lie.LieAnswers;

namespace Prolong.Engine.Tests.Lie;

public class LieProblemTests
{
    private static readonly string Module = Problem(
        "e, h, f, v", "parameters: n", "[e,f] = h", "[h,e] = 2*e", "[f,h] = 2*f", "[e,v]", "[h,v] = n*v", "[f,[f,[f,v]]]",
            "[v,[f,v]]");

    [Fact]
    public void The_zero_algebra_is_an_ordinary_answer()
    {
        var result = Solving.OnlyCase(Problem("p, q", "[p, q] = p", "[p, [p, q]] = q"));
        Assert.Equal("the zero algebra, dimension 0", result.Summary);
        Assert.Empty(result.Counts);
        Assert.Equal("""{"p":{},"q":{}}""", result.Dependent);
    }

    [Fact]
    public void A_dependent_generator_is_given_in_the_basis_and_empty_weights_are_passed()
    {
        var result = Solving.OnlyCase(Problem("p, q, r", "weights: 3, 4, 20", "[p, q] = 2*r + p - p", "[p, r]", "[q, r]"));
        Assert.Equal([0, 0, 1, 1, 0, 0, 1], result.Counts);
        Assert.Equal("""{"r":{"3":"1/2"}}""", result.Dependent);
    }

    [Fact]
    public void With_no_max_weight_a_run_stops_at_its_default()
    {
        var slow = Solving.OnlyCase(Problem("e0, e1", Serre([[2, -2], [-2, 2]])));
        Assert.Equal("not proved finite, with dimension 162 up to weight 108", slow.Summary);
        Assert.Equal(JsonValueKind.Null, slow.GetProperty("dimension").ValueKind);
        Assert.False(slow.TryGetProperty("brackets", out _));
        Assert.Equal("infinite, with dimension 2538 up to weight 14", Solving.OnlyCase(Problem("x, y")).Summary);
    }

    [Fact]
    public void Witt_numbers_go_on_beyond_the_words_that_can_be_listed()
    {
        var result = Solving.OnlyCase(Problem("x1..x10", "max-weight: 23"));
        Assert.Equal("4347826086956521739130", result.GetProperty("grading").GetProperty("23").GetRawText());
        Assert.Equal(10 + 45 + 330 + 2475 + 19998, result.Words.Length);
    }

    [Fact]
    public void Words_that_are_too_long_to_keep_are_spelled_from_their_parts()
    {
        var name = new string('y', 900);
        string[] Words(string second) => Solving.OnlyCase(Problem($"x, {second}", "max-weight: 17")).Words;
        Assert.True(Words("y").Select(word => word.Replace("y", name)).SequenceEqual(Words(name)));
    }

    [Fact]
    public void A_table_that_closes_at_max_weight_is_still_checked_to_the_end()
    {
        var result = Solving.OnlyCase(Problem("x, y", "max-weight: 2", "[x, y] = y", "[x, [x, [x, y]]] = 2*y"));
        Assert.Equal("abelian, dimension 1", result.Summary);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Each_case_of_a_family_of_Dynkin_diagrams_has_the_algebra_of_its_own_diagram(int threads)
    {
        var edges = (from i in Enumerable.Range(1, 4) from j in Enumerable.Range(i + 1, 4 - i) select (i, j)).ToArray();
        string Diagram(string heading, Func<string, string> scalar) => Problem("e1..e4", [heading, "max-weight: 6",
            .. edges.SelectMany(e => (string[])[
                $"{scalar($"a{e.i}{e.j}")}*[e{e.i},e{e.j}]", $"[e{e.i},[e{e.i},e{e.j}]]", $"[e{e.j},[e{e.j},e{e.i}]]"])]);
        var family = Diagram($"parameters: {string.Join(", ", edges.Select(e => $"a{e.i}{e.j}"))}", name => name);

        var cases = JsonElement.Parse(Solving.Bytes(family, pool: new LocalPool(threads))).GetProperty("cases");

        Assert.Equal(1 << edges.Length, cases.GetArrayLength());
        foreach (var result in cases.EnumerateArray())
        {
            var joined = result.GetProperty("zero").EnumerateArray().Select(name => name.GetString()).ToHashSet();
            Assert.Equal(Solving.OnlyCase(Diagram("", name => joined.Contains(name) ? "0" : "1")).Words, result.Words);
        }
    }

    [Fact]
    public void Parameters_split_into_the_highest_weights_that_a_module_can_have() => Assert.Equal(
        [" 3", "n - 1 5", "n - 2 6", "n 4"],
        Solving.Answer(Module).GetProperty("cases").EnumerateArray()
            .Select(found => $"{string.Concat(found.GetProperty("zero").EnumerateArray())} {found.GetProperty("dimension")}")
                .Order(StringComparer.Ordinal));

    [Theory]
    [InlineData("t=0", "nilpotent, dimension 11")]
    [InlineData("t=7", "nilpotent, dimension 11")]
    [InlineData("t=9/10", "not proved finite, with dimension 16 up to weight 16")]
    [InlineData("t=I", "nilpotent, dimension 11")]
    public void One_member_of_a_family_can_be_asked_for(string value, string summary) =>
        Assert.Equal(summary, Solving.OnlyCase(Repository.Example("lie-virasoro"), new(At: value)).Summary);

    [Fact]
    public void A_pivot_that_needs_no_assumption_is_preferred() => Assert.Equal(
        "nilpotent, dimension 5",
        Solving.OnlyCase(Problem("x, y, z", "parameters: k", "k*[y,z] = [x,y]", "[x,[x,z]]", "[y,[x,z]]", "[z,[x,z]]",
            "[y,[y,z]]", "[z,[y,z]]", "[x,[y,z]]")).Summary);

    [Fact]
    public void Coefficients_may_be_imaginary()
    {
        var result = Solving.OnlyCase(
            Problem("x, y, z, c", "[x,y] = I*z + c", "[y,z] = I*x", "[z,x] = I*y", "[c,x]", "[c,y]", "[c,z]"));
        var structure = result.GetProperty("structure");
        Assert.Equal("A1 with a centre of dimension 1, dimension 4", result.Summary);
        Assert.Equal("""[{"1":"2"},{"2":"2"},{"3":"2"},{}]""", structure.GetProperty("killingForm").GetRawText());
        Assert.Equal("""[{"1":"1"},{"2":"1"},{"3":"1","4":"-I"}]""", structure.GetProperty("leviSubalgebra").GetRawText());
    }

    [Fact]
    public void Structure_can_be_skipped()
    {
        Assert.Equal("A2, dimension 8", Solving.OnlyCase(Repository.Example("lie-extremal")).Summary);
        var result = Solving.OnlyCase(Repository.Example("lie-extremal"), new(Structure: false));
        Assert.Equal("dimension 8", result.Summary);
        Assert.False(result.TryGetProperty("structure", out _));
    }

    [Theory]
    [InlineData("lie-langmuir")]
    [InlineData("lie-kdv")]
    [InlineData("lie-virasoro")]
    public void Items_that_travel_give_the_same_bytes(string example)
    {
        var pool = new WirePool();
        Assert.Equal(Solving.Bytes(Repository.Example(example)), Solving.Bytes(Repository.Example(example), pool: pool));
        Assert.True(pool.Keys.Count > 5);
    }

    [Theory]
    [InlineData("[x, y] = 1", "line 3, column 1: a term here is a scalar")]
    [InlineData("[x, 2]", "line 3, column 5: a term here is a scalar")]
    [InlineData("x*y - y*x", "write their bracket")]
    [InlineData("[x, w]", "line 3, column 5: unknown name 'w'")]
    [InlineData("conj(x)", "a relation is made of generators")]
    [InlineData("weights: 1", "the number of weights, 1, is not that of the generators, 2")]
    [InlineData("weights: 1, 0", "outside its limits")]
    [InlineData("parameters: x", "'x' is declared already")]
    [InlineData("degree: 3", "unknown key 'degree'")]
    public void Bad_input_is_refused_with_its_cause(string line, string message) =>
        Assert.Contains(message, Solving.Refusal(Problem("x, y", line)));
}
