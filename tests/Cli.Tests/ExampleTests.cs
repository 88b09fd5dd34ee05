using System.Text.Json.Nodes;
using Prolong.Engine.Problems;

namespace Prolong.Cli.Tests;

public class ExampleTests
{
    // Prints each file that breaks the schema, or holds a field that the schema does not describe.
    private const string Validator = """
        import json, sys, jsonschema
        def close(node):
            for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else []:
                close(child)
            if isinstance(node, dict) and node.get("type") == "object" and "properties" in node:
                node["additionalProperties"] = False
        schema = json.load(open("docs/answer.schema.json"))
        jsonschema.Draft202012Validator.check_schema(schema)
        if sys.argv[1] == "closed":
            close(schema)
        for path in sys.argv[2:]:
            for error in jsonschema.Draft202012Validator(schema).iter_errors(json.load(open(path))):
                print(path.split("/")[-1], error.json_path, error.message[:200])
        """;

    public static TheoryData<string> Names => [.. Repository.ExampleNames];

    [Theory, MemberData(nameof(Names))]
    public void Each_example_has_a_page_of_well_formed_html(string name) =>
        Assert.NotEmpty(Assert.Single(HtmlTests.Page(Examples.Answer(name)).Descendants("h1")).Value);

    [Fact]
    public void The_schema_describes_every_field_of_every_answer()
    {
        using var scratch = new Scratch();
        var answers = Repository.ExampleNames.Select(name => scratch.Write(name, $"{Examples.Answer(name)}"));
        (string Problem, SolveOptions Options)[] others =
        [
            ("method: lrg; Im w = |z|^2", new(ShowSteps: true)),
            ("cr-quartics", new(At: "a=1")),
            ("pde-janet", new(ShowSteps: true)),
            ("symmetry-blasius", new(ShowSteps: true)),
            ("coordinates: z1, z2, w; Im w = |z1|^2", new()),
            ("Im w1 = |z|^2; Im w2 = 0", new()),
            ("Im w = |z + z^2|^2", new()),
            ("problem: symmetry; independent: x; dependent: y; y'' = x*y", new()),
            ("problem: pde; independent: x, y; unknowns: u; u[x] = y; u[y] = 0", new()),
        ];
        var more = others.Select(
            (other, i) => scratch.Write($"{i}", $"{Solving.Answer(Examples.Problem(other.Problem), other.Options)}"));

        Assert.Equal("", Peer.Output(Peer.Python, ["-c", Validator, "closed", .. answers, .. more]));
    }

    [Fact]
    public void The_schema_allows_a_new_field_and_refuses_a_wrong_or_missing_one()
    {
        using var scratch = new Scratch();
        string Changed(string name, Action<JsonObject> change)
        {
            var answer = JsonNode.Parse(Examples.Bytes("sphere"))!;
            change(answer["cases"]![0]!.AsObject());
            return scratch.Write(name, answer.ToJsonString());
        }

        var faults = Peer.Output(Peer.Python,
        [
            "-c", Validator, "open",
            Changed("new", result => result["rigidity"] = 1),
            Changed("wrong", result => result["dimension"] = "eight"),
            Changed("missing", result => result.Remove("generators")),
        ]);

        Assert.Equal(["wrong", "missing"], faults.Split('\n').Select(line => line.Split(' ')[0]));
    }

    [Fact]
    public void The_tool_lists_every_example_with_a_description_and_prints_one()
    {
        var lines = Tool.Prolong("examples").Output.TrimEnd().Split('\n').Select(line => line.Split(' ', 2)).ToArray();

        Assert.Equal(Repository.ExampleNames, lines.Select(line => line[0]));
        Assert.All(lines, line => Assert.Contains($"# {line[1].Trim()}\n", Repository.Example(line[0])));
        Assert.Equal(Repository.Example("m1"), Tool.Prolong("examples", "m1").Output);
        Assert.Equal(
            new(2, "", "prolong: there is no example 'sphre'; did you mean 'sphere'?\n"), Tool.Prolong("examples", "sphre"));
    }

    [Theory]
    [InlineData("indices-complete", "complete;")]
    [InlineData("indices-complete-other", "complete;")]
    [InlineData("indices-intersection", "not complete;")]
    [InlineData("lie-witt", "infinite, with dimension 829 up to weight 5")] // 5 + 10 + 40 + 150 + 624
    public void The_small_examples_of_the_papers_come_out_as_there(string name, string opening) =>
        Assert.StartsWith(opening, Examples.Answer(name).GetProperty("cases")[0].GetProperty("summary").GetString());

    [Fact]
    public void A_problem_may_stand_on_the_command_line_with_semicolons_between_its_lines()
    {
        Assert.StartsWith("A1, dimension 3",
            Tool.Prolong("solve", "-e", "problem: lie; generators: e, f; [e,[e,f]] = e; [f,[e,f]] = -f").Output);
        Assert.StartsWith("-e: line 1, column 8: ", Tool.Prolong("solve", "-e", "Im w = )").Error);
        Assert.Equal(2, Tool.Prolong("solve", "examples/m1.plg", "-e", "Im w = |z|^2").Status);
    }
}
