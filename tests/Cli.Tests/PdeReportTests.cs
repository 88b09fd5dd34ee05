using System.Text;
using System.Xml.Linq;
using Prolong.Cli.Formats;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Tests;

public class PdeReportTests
{
    [Theory]
    [InlineData("pde-janet", "u[x,x,y] = 0 follows from the system.")]
    [InlineData("pde-janet", "wherever none of these is zero: y.")]
    [InlineData("pde-janet", "Janet basis, reduced")]
    [InlineData("pde-series", "v[x]: u = y^3/6, v = x + x*y^2/2")]
    [InlineData("pde-sphere", "p[phi] + sin(theta)^2*q[theta] = 0")]
    [InlineData("pde-elimination", "p, with all derivatives by y, z")]
    [InlineData("indices-staircase", "the set is not complete")]
    public void A_report_says_what_was_found(string example, string sentence) =>
        Assert.Contains(sentence, Report(example, "text"));

    [Fact]
    public void The_drawing_has_a_dot_for_each_cone_and_each_line_of_its_legend()
    {
        var result = Solving.OnlyCase(Repository.Example("indices-staircase"));
        var dots = XDocument.Parse(Report("indices-staircase", "svg")).Descendants()
            .Where(shape => shape.Name.LocalName == "circle");

        Assert.Equal(
            result.GetProperty("multiples").GetArrayLength() + result.GetProperty("complement").GetArrayLength() + 3,
            dots.Select(dot => (dot.Attribute("cx")!.Value, dot.Attribute("cy")!.Value)).Distinct().Count());
    }

    [Theory]
    [InlineData("indices-closure")]
    [InlineData("pde-janet")]
    public void Only_a_set_in_two_variables_is_drawn(string example) =>
        Assert.Contains("two entries", Assert.Throws<InputException>(() => Report(example, "svg")).Message);

    private static string Report(string example, string format)
    {
        using var stream = new MemoryStream();
        using (var output = new StreamWriter(stream))
            AnswerFormats.Write(
                new MemoryStream(Solving.Bytes(Repository.Example(example), new(ShowSteps: true))), format, output);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
