namespace Prolong.Engine.Tests.Elimination;

/// <summary>The worked examples of Plesken and Robertz.</summary>
public class PaperTests
{
    [Theory]
    [InlineData("addition-theorem", "u[x] - u")]
    [InlineData("other-arguments", "z*u[z] - u")]
    [InlineData("exponential-factor", "u[x,y] - u[y,y] - 2*u[y]")]
    [InlineData("coordinate-planes", "u[x,y,z]")]
    [InlineData("first-row-no", "x^2*u[x,x] - 4*x*u[x] + 6*u")]
    [InlineData("first-row", "x*u[x] - u")]
    [InlineData("parabolas", "2*y*(2*y - 1)*u[x,x] - (2*y - 1)*(2*y + 1)*u[x,y] + (2*y - 1)*u[y,y] + 2*u[x] - 2*u[y]")]
    public void The_equation_is_the_printed_one(string example, string equation) =>
        Assert.Equal([equation], Solving.OnlyCase(Forms.Example(example)).List("basis"));

    [Theory]
    [InlineData("four-summands", "2000 1102 1111 1201 1120 1210 1022 0212 0221 0311")]
    [InlineData("four-summands-cyclic", "2000 1110 1200 1030 0220")]
    public void Example_3_2_has_the_printed_leaders_and_a_proof_that_the_lemma_cannot_give(string example, string leaders)
    {
        var result = Solving.OnlyCase(Forms.Example(example));
        var orders = result.List("leaders").Select(leader => string.Concat("1234".Select(index => leader.Count(index.Equals))));
        Assert.Equal(leaders.Split(' ').Order(), orders.Order());
        Assert.Equal(("True", "homogenised"), (result.At("complete"), result.At("proof")));
    }

    [Fact]
    public void Example_3_2_has_the_series_of_its_homogenised_system() => Assert.Equal(
        "(1 + 2*t + 2*t^2 + 2*t^3 - 3*t^4 - t^5 + t^6)/(1 - t)^2",
        Solving.OnlyCase(Forms.Example("four-summands")).At("hilbertSeries"));

    [Theory]
    [InlineData("parabolas", "lemma")]
    [InlineData("lemma-applies", "lemma")]
    [InlineData("lemma-fails", "homogenised")]
    public void Lemma_2_9_applies_where_the_paper_says(string example, string proof) =>
        Assert.Equal(proof, Solving.OnlyCase(Forms.Example(example)).At("proof"));

    [Theory]
    [InlineData("sine-squared", "0", "f=1 g=-cos(t1)")]
    [InlineData("addition-theorem", "0", "f=exp(t1)")]
    [InlineData("difference-of-cubes", "0", "f=t1 g=-t1")]
    [InlineData("square-root", "0", "f=sqrt(t1)")]
    [InlineData("parabolas", "1", null)]
    [InlineData("exponential-factor", "1", null)]
    [InlineData("discriminant", "infinite", null)]
    [InlineData("first-row", "infinite", null)]
    public void A_representable_function_gets_coefficients(string example, string freedom, string? unique)
    {
        var answer = Solving.Answer(Forms.Example(example));
        var result = answer.GetProperty("cases")[0];
        Forms.AssertCoefficientsFit(answer);
        Assert.Equal(freedom, result.At("freedom", "dimension"));
        var found = result.GetProperty("coefficients").EnumerateObject().Select(entry => $"{entry.Name}={entry.Value}");
        if (unique is not null) Assert.Equal(unique, string.Join(' ', found));
    }

    // The paper has −1 for half of the first equation, and 18 for the last divided by −δ⁵, δ being Vandermonde's product.
    [Theory]
    [InlineData("parabolas-no", "-2")]
    [InlineData("first-row-no", "-2*x*y")]
    [InlineData("discriminant-no", "-18*((x - y)*(x - z)*(y - z))^5")]
    public void Another_function_leaves_a_remainder(string example, string remainder)
    {
        var result = Solving.OnlyCase(Forms.Example(example));
        Assert.Equal("False", result.At("representable"));
        Assert.Equal(result.List("basis")[0], result.At("fails", "equation"));
        Assert.True(Forms.AreEqual(result.At("fails", "remainder"), remainder, ["x", "y", "z"]), result.At("fails", "remainder"));
    }

    [Fact]
    public void Spherical_coordinates_split_as_cartesian_ones_do()
    {
        var problem = Forms.Example("spherical");
        Assert.Equal("(1 + t + t^2)/(1 - t)^2", Solving.OnlyCase(problem).At("hilbertSeries"));
        Assert.Equal("False", Solving.OnlyCase(problem + "function: x").At("representable"));
        Forms.AssertCoefficientsFit(Solving.Answer(problem + "function: z"));
    }
}
