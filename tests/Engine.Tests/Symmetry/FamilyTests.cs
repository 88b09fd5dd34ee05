using Prolong.Engine.Problems;

namespace Prolong.Engine.Tests.Symmetry;

public class FamilyTests
{
    [Theory]
    [InlineData("x; y; a, b", "y'' + a*y*y' + b*y^3", ": 2 | a^2 - 9*b: 8 | b, a: 8")]
    [InlineData("x; y; c, r", "y'' + c*y' + r*y = y^2", ": 1 | 6*c^2 - 25*r: 2 | 6*c^2 + 25*r: 2 | r, c: 2")]
    [InlineData("x; y; a", "y''' = 2*y*y'' - (a^2 + 1)*y'^2", ": 2 | a^2 - 2: 3")]
    [InlineData("x; y; n", "y'' = y^n", ": 2 | n: 8 | n - 1: 8 | n + 3: 3")]
    [InlineData("t, x; u; n", "u_t = (u^n*u_x)_x", ": 4 | n: infinite | 3*n + 4: 5")]
    [InlineData("x; y; a", "a*y'' = y' + y^2", ": 1 | a: infinite")] // the order drops
    [InlineData("x; y; a", "y'' = y^2/a", ": 2 | a: ")]
    [InlineData("x, y; u; a", "u_x = y; u_y = a*x", ":  | a - 1: infinite")] // compatible for one value
    public void The_special_values_are_the_known_ones(string variables, string lines, string cases) => Assert.Equal(
        cases.Split(" | ").Order(),
        Symmetries.Cases(Symmetries.Text(variables, lines))
            .Select(result => $"{string.Join(", ", result.Values("zero"))}: {result.Value("dimension")}").Order());

    [Fact]
    public void Closed_forms_hold_parameters_and_split_where_they_degenerate()
    {
        var cases = Symmetries.Cases(Symmetries.Text("x; y; w", "y'' + w^2*y"));
        Assert.Equal(["", "w"], cases.Select(result => string.Concat(result.Values("zero"))));
        Assert.All(cases, result => Assert.Equal(8, result.Fields().Length));
        Assert.Contains("sin(w*x)", cases[0].Listing());
    }

    [Theory]
    [InlineData(5, 6, 2)]
    [InlineData(-5, -6, 2)]
    [InlineData(0, 0, 2)]
    [InlineData(2, 1, 1)]
    public void One_point_is_answered_as_if_its_numbers_were_typed(int c, int r, int dimension)
    {
        var at = Symmetries.Of("x; y; c, r", "y'' + c*y' + r*y = y^2", new SolveOptions(At: $"c={c},r={r}"));
        var typed = Symmetries.Of("x; y", $"y'' + ({c})*y' + ({r})*y = y^2");
        Assert.Equal(dimension, at.Fields().Length);
        Assert.Equal((typed.Listing(), typed.Value("summary")), (at.Listing(), at.Value("summary")));
    }

    [Fact]
    public void A_value_may_be_irrational() => Assert.Equal(
        "3", Symmetries.Of("x; y; a", "y''' = 2*y*y'' - (a^2 + 1)*y'^2", new SolveOptions(At: "a^2=2")).Value("dimension"));

    [Theory]
    [InlineData("chazy")]
    [InlineData("oscillator")]
    [InlineData("diffusion")]
    [InlineData("euler")]
    public void The_wire_gives_the_same_bytes(string example)
    {
        var (text, options) = (Repository.Example($"symmetry-{example}"), new SolveOptions(ShowSteps: true));
        Assert.Equal(Solving.Bytes(text, options), Solving.Bytes(text, options, new WirePool()));
    }
}
