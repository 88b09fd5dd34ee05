using Prolong.Engine.Problems;

namespace Prolong.Engine.Tests.Symmetry;

/// <summary>The worked examples of Mirkarim, Basiri and Rahmany (2021).</summary>
public class PaperTests
{
    [Theory]
    [InlineData("free-particle", "x: 1 | y: 1 | x: x | x: y | y: x | y: y | x: x^2, y: x*y | x: x*y, y: y^2")]
    [InlineData("second-order", "x: 1 | x: x, y: -2*y")]
    [InlineData("third-order", "x: 1 | x: 4*x, y: 3*y")]
    [InlineData("blasius", "x: 1 | x: x, y: -y")]
    [InlineData("burgers", "x: 1 | t: 1 | x: t, u: 1 | x: x, t: 2*t, u: -u | x: x*t, t: t^2, u: -t*u + x")]
    public void The_generators_are_the_printed_ones_and_there_are_no_more(string example, string generators)
    {
        var result = Solving.OnlyCase(Repository.Example($"symmetry-{example}"));
        Assert.Equal(generators, result.Listing());
        Assert.Equal($"{result.Fields().Length}", result.Value("dimension"));
        Assert.Equal(result.Value("dimension"), result.Value("polynomialDimension"));
    }

    [Fact]
    public void The_Chazy_family_has_exactly_two_cases()
    {
        var cases = Symmetries.Cases(Repository.Example("symmetry-chazy"));
        Assert.Equal(
            ["x: 1 | x: x, y: -y", "x: 1 | x: x, y: -y | x: x^2, y: -2*x*y - 6"], cases.Select(result => result.Listing()));
        Assert.Equal(["beta - 3"], cases[1].Values("zero"));
        Assert.Equal("sl(2,R), dimension 3", cases[1].Value("summary"));
    }

    [Fact]
    public void The_steps_are_the_determining_equations_3_2()
    {
        var text = Repository.Example("symmetry-free-particle");
        Assert.Equal(
            ["2*xi[x,y] - eta[y,y]", "eta[x,x]", "xi[x,x] - 2*eta[x,y]", "xi[y,y]"],
            Solving.OnlyCase(text, new SolveOptions(ShowSteps: true)).Values("determining").Order(StringComparer.Ordinal));
        Assert.False(Solving.OnlyCase(text).TryGetProperty("determining", out _));
    }
}
