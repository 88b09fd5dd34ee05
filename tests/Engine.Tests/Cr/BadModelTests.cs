namespace Prolong.Engine.Tests.Cr;

public class BadModelTests
{
    [Theory]
    [InlineData("Im(w) = I*abs(z)^2", 1, "not real")]
    [InlineData("# a comment\n\nw = z*conj(z)", 3, "not real")]
    [InlineData("Im(w1) = abs(z)^2\nw2 - conj(w2) = Re(z^2*conj(z))", 2, "not real")]
    [InlineData("Im(w) = abs(z)^2 + 1", 1, "origin")]
    [InlineData("abs(w)^2 = abs(z)^4", 1, "not generic")]
    [InlineData("Im(w) = abs(z)^2\nRe(w) = abs(z)^2", 2, "not generic")]
    [InlineData("Im(w1) = Re(w2)\nIm(w2) = -Re(w1)", 2, "not generic")]
    [InlineData("coordinates: z, w\nweights: 1, 3\nIm(w) = abs(z)^2", 3, "w has weight 3, but the term z*conj(z) has weight 2")]
    [InlineData("weights: 1, 1, 2\nIm(w) = abs(z)^2", 1, "3 weights for the 2 coordinates z, w")]
    [InlineData("weights: 0, 2\nIm(w) = abs(z)^2", 1, "1 to 100000")]
    [InlineData("coordinates: zeta, w\nIm(w) = abs(zetta)^2", 2, "did you mean 'zeta'?")]
    [InlineData("wieghts: 1, 2\nIm(w) = abs(z)^2", 1, "did you mean 'weights'?")]
    [InlineData("Im(w) = z*cnoj(z)", 1, "did you mean 'conj'?")]
    [InlineData("Im(w) = abs(z)^3", 1, "even power")]
    [InlineData("Im(w) = abs(z)^2/(2 - 2)", 1, "division by zero")]
    [InlineData("Im(w) = z[x]", 1, "no derivative")]
    [InlineData("Im(w) = abs(z)^20000", 1, "limit of 10000")]
    [InlineData("Im(w) = (abs(z)^5000)^5000", 1, "limit of 10000")]
    [InlineData("Im(w) = abs(z1 + z2 + z3 + z4)^400", 1, "limit of 2,000,000")]
    [InlineData("Im(w) = ((9^9999)^9999)^9999*abs(z)^2", 1, "limit of 2,000,000")]
    public void A_bad_model_is_refused_with_its_line_and_cause(string problem, int line, string cause)
    {
        var message = Solving.Refusal(problem);

        Assert.Contains($"line {line},", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("Im(w) = abs(z)^2")]
    [InlineData("problem: indices\n(1, 2)")]
    public void A_value_for_no_parameter_is_refused(string problem) =>
        Assert.Contains("no parameters", Solving.Refusal(problem, new(At: "a=1")));

    [Fact]
    public void An_empty_file_is_refused() => Assert.Contains("no equation", Solving.Refusal("# nothing\n"));
}
