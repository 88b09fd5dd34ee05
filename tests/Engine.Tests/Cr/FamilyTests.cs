using System.Text.Json;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Tests.Cr;

public class FamilyTests
{
    private const string Quartics = "parameters: a, b\nIm(w) = b*abs(z)^4 + a*abs(z)^2*Re(z^2)";

    [Theory]
    [InlineData(Quartics)]
    [InlineData("parameters: a, b\nIm(w1) = abs(z1)^2 + a*abs(z2)^2\nIm(w2) = Re(z1*conj(z2)) + b*abs(z2)^2")]
    [InlineData("parameters: a, b\nIm(w1) = abs(z)^2\nIm(w2) = Re((a + I*b)*z^2*conj(z))")]
    [InlineData("parameters: a, b\nIm(w1) = abs(z)^2\nIm(w2) = Re(z^2*conj(z))\nIm(w3) = a*Re(w1)*abs(z)^2 + b*Im(z^3*conj(z))")]
    [InlineData("parameters: a, b\nIm(w) = abs(z)^2 + a*abs(z)^4 + b*Re(z^3)")]
    public void At_each_point_exactly_one_case_holds_and_has_the_dimension_of_that_model(string family)
    {
        var cases = Solving.Answer(family).GetProperty("cases").EnumerateArray().ToArray();
        foreach (var (a, b) in new[] { (0, 0), (0, 1), (1, 0), (4, 3), (-4, 3), (1, 1), (-1, 2), (5, -7) })
        {
            var point = new PolynomialReader(node => Polynomial.Constant((Gaussian)(((Name)node).Text == "a" ? a : b)));
            bool AllVanish(JsonElement list) =>
                list.EnumerateArray().All(text => point.Read(Parser.ParseEquation(text.GetString()!).Left).IsZero);
            var holding = Assert.Single(cases, found =>
                AllVanish(found.GetProperty("zero")) && !found.GetProperty("notAllZero").EnumerateArray().Any(AllVanish));

            var direct = Solving.OnlyCase(family, new(At: $"a={a},b={b}"));

            Assert.Equal((a, b, direct.GetProperty("dimension").ToString()), (a, b, holding.GetProperty("dimension").ToString()));
        }
    }

    [Fact]
    public void An_irrational_special_value_is_found()
    {
        // The quartic is the tube Im w = 8 (Re z)⁴/3 + pluriharmonic terms, up to a rotation, when its coefficient is ±4/3.
        var cases = Solving.Answer("parameters: t\nIm(w) = abs(z)^4 + 2/3*t^2*abs(z)^2*Re(z^2)").GetProperty("cases")
            .EnumerateArray();

        Assert.Equal(
            [("[]", 2), ("""["t"]""", 4), ("""["t^2 - 2"]""", 3)],
            cases.Select(found => (found.GetProperty("zero").GetRawText(), found.GetProperty("dimension").GetInt32()))
                .OrderBy(found => found.Item1.Length));
    }

    [Fact]
    public void A_pencil_has_a_case_for_each_partition_of_its_eigenvalues()
    {
        // With multiplicities m, three or more eigenvalues give 2n + 3 + Σ m², and two give a product of spheres.
        var cases = Solving.Answer(Bench.CrModels.Pencil(parameters: 3)).GetProperty("cases").EnumerateArray();

        Assert.Equal(
            [("15", 1), ("17", 6), ("30", 3), ("32", 4), ("infinite", 1)],
            cases.CountBy(found => found.GetProperty("dimension").ToString()).Select(entry => (entry.Key, entry.Value)).Order());
    }

    [Fact]
    public void A_sum_of_squares_vanishes_only_at_a_point()
    {
        var cases = Solving.Answer("parameters: a, b\nIm(w) = (a^2 + b^2)*abs(z)^2").GetProperty("cases");

        Assert.Equal(["8", "infinite"], cases.EnumerateArray().Select(found => found.GetProperty("dimension").ToString()));
        Assert.Equal(["a", "b"], cases[1].GetProperty("zero").EnumerateArray().Select(zero => zero.GetString()).Order());
    }

    [Fact]
    public void Every_pool_gives_the_same_bytes() =>
        Assert.Equal(Solving.Bytes(Quartics), Solving.Bytes(Quartics, pool: new WirePool()));

    [Fact]
    public void A_parameter_in_a_linear_term_needs_a_value()
    {
        const string Family = "parameters: a\nIm(w) = a*Re(z) + abs(z)^2";

        Assert.Contains("--at", Solving.Refusal(Family));
        Assert.Equal(8, Solving.OnlyCase(Family, new(At: "a=2")).GetProperty("dimension").GetInt32());
    }
}
