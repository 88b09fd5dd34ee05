using System.Text.Json;
using Prolong.Engine.Cr;
using Prolong.Engine.Problems.Cr;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Tests.Cr;

public class GeneralModelTests
{
    private const string LightCone = "Re(w) = (abs(z1)^2 + Re(z1^2*conj(z2)))/(1 - abs(z2)^2)";

    [Theory]
    [InlineData("Im(w) = abs(z)^2 + Im(z^4) + Re(z)", "su(2,1), dimension 8")] // w − z⁴ − i z gives the sphere
    [InlineData("abs(z)^2 + abs(w + 1)^2 = 1", "su(2,1), dimension 8")] // the round sphere
    [InlineData("abs(z1)^2 - abs(z2)^2 + abs(w + I)^2 = 1", "su(2,2), dimension 15")]
    [InlineData("Im(w) = abs(z/(1 + I*z))^2", "su(2,1), dimension 8")]
    [InlineData("Im(w) = abs(z)^2/(1 + 1/(1 + abs(z)^2))", "abelian, dimension 2")] // a translation and a rotation
    [InlineData("Im(w) = Re(w)*abs(z)^2", "abelian, dimension 2")] // a dilation of w and a rotation
    [InlineData(LightCone, "so(3,2), dimension 10")]
    public void A_model_with_no_weights_gets_its_known_algebra(string problem, string summary) =>
        Assert.Equal(summary, Solving.OnlyCase(problem).GetProperty("summary").GetString());

    [Fact]
    public void Fields_that_are_not_polynomial_come_as_series()
    {
        // With Z = z + z², the sphere's rotation i Z ∂/∂Z is i (z + z²)/(1 + 2z) ∂/∂z.
        var result = Solving.OnlyCase("Im(w) = abs(z + z^2)^2");

        Assert.Equal(("regular-point", 3), (Argument(result), result.GetProperty("seriesOrder").GetInt32()));
        Assert.Equal("su(2,1), dimension 8", result.GetProperty("summary").GetString());
        Assert.Contains("""{"field":{"z":"2*I*z^3 - I*z^2 + I*z"}}""", result.GetProperty("generators").EnumerateArray()
            .Select(x => x.GetRawText()));
    }

    [Fact]
    public void Bounds_that_do_not_meet_are_both_given()
    {
        // The model of abs(z)^4, which is spherical away from z = 0, after w ↦ w − i z³.
        var result = Solving.OnlyCase("Im(w) = abs(z)^4 + Re(z^3)");

        Assert.Equal("dimension from 4 to 8", result.GetProperty("summary").GetString());
        Assert.Equal(JsonValueKind.Null, result.GetProperty("dimension").ValueKind);
        Assert.False(result.GetProperty("complete").GetBoolean());
    }

    [Fact]
    public void A_degenerate_origin_is_not_taken_for_a_generic_point()
    {
        // Z = z² + z³ makes it the sphere, wherever Z is a coordinate.
        var result = Solving.OnlyCase("max-weight: 1\nIm(w) = abs(z^2 + z^3)^2");

        Assert.Equal(8, result.GetProperty("genericDimension").GetInt32());
        Assert.False(result.GetProperty("complete").GetBoolean());
    }

    [Theory]
    [InlineData("Im(w) = abs(z1 + z2 + z2^2)^2", "degenerate")]
    [InlineData("Im(w1) = abs(z)^2 + abs(z)^4\nIm(w2) = 3*Im(w1)", "not-minimal")]
    public void An_infinite_algebra_has_a_witness(string problem, string argument) =>
        Assert.Equal(argument, Argument(Solving.OnlyCase(problem)));

    [Fact]
    public void A_product_of_hypersurfaces_has_the_sum_of_their_algebras()
    {
        var result = Solving.OnlyCase("Im(w1) = abs(z1)^4\nIm(w2) = abs(z2)^2");

        Assert.Equal("euler-eigenvalues", Argument(result));
        Assert.Equal(4 + 8, result.GetProperty("dimension").GetInt32());
        Assert.Equal(8 + 8, result.GetProperty("genericDimension").GetInt32());
        Assert.Equal(4, result.GetProperty("wholeThroughWeight").GetInt32());
    }

    [Theory]
    [InlineData("Im(w1) = abs(z1)^2 + abs(z2)^2\nIm(w2) = abs(z1)^4", 6)]
    [InlineData("Im(w) = abs(z)^4 + abs(z)^2*Re(z^2)", 2)]
    [InlineData("Im(w) = abs(z)^4", 8)]
    [InlineData("Im(w1) = abs(z)^2\nIm(w2) = abs(z)^6", 4)]
    [InlineData("Im(w1) = abs(z)^4\nIm(w2) = Re(z^3*conj(z)^2)", 3)]
    [InlineData("Im(w1) = abs(z)^2\nIm(w2) = abs(z)^4\nIm(w3) = Re(z^3*conj(z))", 4)]
    public void The_jet_bound_confirms_the_dimension_that_completion_gives_and_no_lower_one(string problem, int least)
    {
        var equations = CrEquations.Read(ProblemFile.Parse(problem), [], []);
        var model = new CrModel(equations.Chart, equations.Heights, ModelWeights.Find(equations.Chart, equations.Heights, 100)!);
        var generic =
            new GenericPoint(Complexification.Of(model.Chart, model.Heights)!, new RationalScalars(Solving.NewWork())).Dimension;
        bool Confirms(int found) => JetBound.AwayFromOrigin(model, found, Solving.Cancel).Run(Solving.NewWork());

        Assert.InRange(generic, least, 16);
        Assert.Equal((true, false), (Confirms(generic), Confirms(generic - 1)));
    }

    [Theory]
    [InlineData("Im(w) = abs(z)^2/abs(z)^2", "division by zero at the origin")]
    [InlineData("Im(w) = abs(z)^2/(1 + z)", "not real")]
    [InlineData("Im(w) = abs(z)^2 + Im(w)^2 + Re(w)^4", "rational graph")]
    public void What_is_no_rational_graph_is_refused(string problem, string cause) =>
        Assert.Contains(cause, Solving.Refusal(problem));

    [Theory]
    [InlineData(LightCone)]
    [InlineData("Im(w1) = abs(z1)^4\nIm(w2) = abs(z2)^2")]
    public void Every_pool_gives_the_same_bytes(string problem) =>
        Assert.Equal(Solving.Bytes(problem), Solving.Bytes(problem, pool: new WirePool()));

    private static string? Argument(JsonElement result) => result.GetProperty("proof").GetProperty("argument").GetString();
}
