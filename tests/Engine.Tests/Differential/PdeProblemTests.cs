using System.Text.Json;
using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Tests.Differential;

public class PdeProblemTests
{
    private const string Plane = "problem: pde\nindependent: x, y\nunknowns: u\n";

    [Fact]
    public void Janets_example_has_twelve_solutions()
    {
        var result = Solving.OnlyCase(Repository.Example("pde-janet"));

        Assert.Equal("12", Text(result, "dimension"));
        Assert.Equal("1 + 3*t + 4*t^2 + 3*t^3 + t^4", Text(result, "hilbertSeries"));
        Assert.Equal(["u[y,y]", "y*u[x,x] - u[z,z]", "y*u[y,z,z] - u[z,z]", "u[z,z,z,z]"], Texts(result, "basis"));
        Assert.Equal(["y"], Texts(result, "denominators"));
        Assert.Equal(["0", "u[x,z,z]"], Texts(result, "normalForms"));
        Assert.Equal(12, result.GetProperty("parametric").GetArrayLength());
    }

    [Fact]
    public void The_series_of_Example_3_4_is_the_corrected_one()
    {
        var result = Solving.OnlyCase(Repository.Example("pde-series"));

        Assert.Equal(["v[y,y] - v", "v[x,x]", "u[y,y] - v[x,y]", "u[x,x] - u[x,y]"], Texts(result, "basis"));
        Assert.Equal(["y^3/6", "x + x*y^2/2"], Series(result, "v[x]"));
        Assert.Equal(["y^2/2", "x*y"], Series(result, "v[x,y]"));
    }

    [Theory]
    [InlineData("pde-conjugate", "real dimension 3")]
    [InlineData("pde-sphere", "dimension 3")]
    [InlineData("pde-kerr-tensors", "dimension 5")]
    public void An_example_has_its_known_dimension(string example, string summary) =>
        Assert.Equal(summary, Text(Solving.OnlyCase(Repository.Example(example)), "summary"));

    [Theory]
    [InlineData("u[x] = conj(u)\nu[y] = -I*u", "real dimension 0")] // a pair with a conjugate, which the paper never forms
    [InlineData("u[x] = conj(u[y])", "infinite dimension: 2 free real functions of 1 variable")]
    [InlineData("Im(u) = 0\nu[x,x] = 0\nu[y] = 0", "real dimension 2")]
    [InlineData("u[x] = y*cos(x*y)\nu[y] = x*cos(x*y)", "dimension 1")]
    [InlineData("u[x] = y\nu[y] = 2*x", "no solution")]
    [InlineData("(sin(x)^2 + cos(x)^2 - 1)*u[x] = u", "dimension 0")]
    [InlineData("", "infinite dimension: 1 free function of 2 variables")]
    public void A_small_system_has_its_known_size(string body, string summary) =>
        Assert.Equal(summary, Text(Solving.OnlyCase(Plane + body), "summary"));

    [Fact]
    public void A_block_ranking_finds_that_a_curl_has_no_divergence() =>
        Assert.Equal("p[x] + q[y] + r[z]", Texts(Solving.OnlyCase(Repository.Example("pde-elimination")), "basis")[0]);

    [Theory]
    [InlineData("u[x] = u/(2*x)\nu[y] = 0\npoint: 4, 0", "u", "1 + (x - 4)/8 - (x - 4)^2/128")] // sqrt(x)/2
    [InlineData("u[x] = cos(x)*u\nu[y] = 0", "u", "1 + x + x^2/2")] // exp(sin(x))
    [InlineData("u[x] = exp(x)\nu[y] = 0\npoint: (1, -2)", "1", "exp(1)*(x - 1) + exp(1)*(x - 1)^2/2")]
    [InlineData("u[x] = log(x)\nu[y] = 0", "1", "(x - 1)^2/2")]
    public void A_series_is_that_of_the_known_solution(string body, string initial, string series) =>
        Assert.Equal([series], Series(Solving.OnlyCase($"{Plane}series-order: 2\n{body}"), initial));

    [Fact]
    public void Irrational_special_values_are_found()
    {
        var cases = Cases(Repository.Example("pde-family"));

        Assert.Equal(["0", "2"], cases.Select(result => Text(result, "dimension")));
        Assert.Equal(["a^2 - 2", "b"], Texts(cases[1], "zero").Order());
    }

    [Theory]
    [InlineData("u[x] = u/a", "infinite dimension: 1 free function of 1 variable", "the equations are undefined")]
    [InlineData("u[x] = 0\nu[y] = sin(a*x)*u", "dimension 0", "dimension 1")]
    [InlineData("(x + a)*u[x] = u\nu[y] = a*u", "dimension 1")]
    [InlineData("a*u[x] = u[y]\nu[x] = u\nu[y] = a*u", "dimension 1")]
    public void Cases_are_split_only_where_the_answer_changes(string body, params string[] summaries) =>
        Assert.Equal(summaries, Cases($"{Plane}parameters: a\n{body}").Select(result => Text(result, "summary")));

    public static TheoryData<int> Seeds => Solving.Seeds(12);

    [Theory, MemberData(nameof(Seeds))]
    public void The_case_that_holds_at_a_point_is_the_answer_for_that_point(int seed)
    {
        var random = new Random(seed);
        string[] coefficients = ["1", "a", "b", "(a - 1)", "(a*x + b)", "(a - b)", "y"], jets = ["u", "u[x]", "u[y]", "u[x,y]"];
        string Equation() =>
            string.Join(" + ", random.GetItems(coefficients, 2).Zip(random.GetItems(jets, 2), (c, jet) => $"{c}*{jet}"));
        var text = $"{Plane}parameters: a, b\n{Equation()}\n{Equation()}";
        var cases = Cases(text);

        foreach (var (a, b) in from a in Enumerable.Range(-1, 4) from b in Enumerable.Range(-1, 3) select (a, b))
        {
            var reader = new PolynomialReader(name => Engine.Polynomials.Polynomial.Constant(((Name)name).Text == "a" ? a : b));
            bool Vanishes(JsonElement polynomial) => reader.Read(Parser.ParseEquation(polynomial.GetString()!).Left).IsZero;
            var holding = Assert.Single(cases, result => result.GetProperty("zero").EnumerateArray().All(Vanishes)
                && !result.GetProperty("notAllZero").EnumerateArray().Any(list => list.EnumerateArray().All(Vanishes)));
            var asked = $"{text}\nreduce: {string.Join(", ", Texts(holding, "basis").DefaultIfEmpty("0"))}";
            var direct = Solving.OnlyCase(asked, new(At: $"a={a},b={b}"));

            Assert.Equal(Texts(direct, "leaders"), Texts(holding, "leaders"));
            Assert.All(Texts(direct, "normalForms"), normal => Assert.Equal("0", normal));
        }
    }

    [Theory]
    [InlineData("pde-kerr-tensors")]
    [InlineData("pde-family")]
    [InlineData("pde-sphere")]
    [InlineData("pde-conjugate")]
    [InlineData("pde-series")]
    public void Encoded_work_gives_the_same_bytes(string example)
    {
        var options = new SolveOptions(ShowSteps: true);
        Assert.Equal(Solving.Bytes(Repository.Example(example), options),
            Solving.Bytes(Repository.Example(example), options, new WirePool()));
    }

    [Fact]
    public void A_second_run_cuts_the_same_items()
    {
        var (first, second) = (new WirePool(), new WirePool());
        Solving.Bytes(Repository.Example("pde-sphere"), pool: first);
        Solving.Bytes(Repository.Example("pde-sphere"), pool: second);

        Assert.NotEmpty(first.Keys);
        Assert.Equal(first.Keys, second.Keys);
    }

    [Fact]
    public void A_cancelled_completion_stops() => Assert.ThrowsAny<OperationCanceledException>(() =>
        Problem.Read(Repository.Example("pde-janet"), new()).Solve(WorkContext.Inline(new(canceled: true))));

    [Theory]
    [InlineData("u*u[x] = 1", "line 4, column 3: this equation is nonlinear")]
    [InlineData("u[x]^2 = 1", "nonlinear")]
    [InlineData("u[x] = sin(u)", "nonlinear")]
    [InlineData("u[x] = 1/u", "nonlinear")]
    [InlineData("u[z] = 0", "'z' is not an independent variable")]
    [InlineData("v[x] = 0", "'v' is not an unknown")]
    [InlineData("u[x] = k*u", "unknown name 'k'")]
    [InlineData("parameters: x", "declared already")]
    [InlineData("ranking: lexical", "unknown ranking")]
    [InlineData("ranking: (u, v)", "lists unknowns")]
    [InlineData("ranking: u, u", "ranked twice")]
    [InlineData("point: 0, 0", "needs 'series-order")]
    [InlineData("series-order: 1\npoint: 0", "one coordinate for each")]
    [InlineData("series-order: 1\npoint: 0, 0\nx*u[x] = u", "singular; choose one at which none of these is zero: x")]
    [InlineData("parameters: a\n(exp(a*x) - exp(x))*u = 0", "--at")]
    public void Bad_input_is_refused(string body, string message) => Assert.Contains(message, Solving.Refusal(Plane + body));

    private static JsonElement[] Cases(string text) => [.. Solving.Answer(text).GetProperty("cases").EnumerateArray()];

    private static string Text(JsonElement result, string name) => result.GetProperty(name).ToString();

    private static string[] Texts(JsonElement result, string name) =>
        [.. result.GetProperty(name).EnumerateArray().Select(item => item.ToString())];

    private static IEnumerable<string> Series(JsonElement result, string initial) => result.GetProperty("series").EnumerateArray()
        .Single(series => Text(series, "initial") == initial).GetProperty("solution")
        .EnumerateObject().Select(entry => entry.Value.ToString());
}
