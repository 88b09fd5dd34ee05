using Prolong.Engine.Problems;

namespace Prolong.Engine.Tests.Symmetry;

/// <summary>Equations whose algebras are classical, and input that must be refused.</summary>
public class SystemTests
{
    [Theory]
    [InlineData("x; y", "y'' = 6*y^2 + x", "the zero algebra, dimension 0")]
    [InlineData("x; y", "2*y'*y''' = 3*y''^2", "sl(2,R) + sl(2,R), dimension 6")]
    [InlineData("x; y", "y[x,x,x,x,x] = 0", "sl(2,R) with a radical of dimension 6, dimension 9")]
    [InlineData("x; y", "y''^2 = (1 + y'^2)^3", "solvable, dimension 3")] // unit circles: the Euclidean motions
    [InlineData("x; y", "(1 + y'^2)*y''' = 3*y'*y''^2", "sl(2,C), dimension 6")] // all circles: the Möbius group
    [InlineData("x; y", "(y'' - 1)^2", "sl(3,R), dimension 8")]
    [InlineData("x; y", "y'' = I*y", "A2, dimension 8")]
    [InlineData("t; x, y", "x'' + y'' = 0; x'' = y''", "sl(4,R), dimension 15")]
    [InlineData("x, y; u", "u_x^2 + u_y^2 = 1", "so(3,2), dimension 10")]
    [InlineData("x, y; u", "u_xx = 0; u_xy = 0; u_yy = 0", "sl(4,R), dimension 15")]
    [InlineData("x, y; u", "u_xx*u_yy - u_xy^2 = 1", "sl(2,R) with a radical of dimension 6, dimension 9")]
    [InlineData("t, x; u", "u_t + u*u_x + u_xxx", "solvable, dimension 4")]
    [InlineData("t, x; u", "u_t = exp(u_x)*u_xx", "solvable, dimension 5")]
    [InlineData("x, y; u", "u_xy = exp(u)", "infinite dimension: 2 free functions of 1 variable")]
    [InlineData("x, y; u", "u_x = y; u_y = 0", "no solution")]
    public void The_algebra_is_the_known_one(string variables, string lines, string summary) =>
        Assert.Equal(summary, Symmetries.Of(variables, lines).Value("summary"));

    // Olver (1986), Examples 2.41 and 2.45; Lloyd (1981); Fuchs (1991).
    [Theory]
    [InlineData("euler", "infinite", 18)]
    [InlineData("navier-stokes", "infinite", 17)]
    [InlineData("plasma", "13", 13)]
    public void Fluids_have_their_published_symmetries(string example, string dimension, int polynomials)
    {
        var result = Solving.OnlyCase(Repository.Example($"symmetry-{example}"));
        Assert.Equal((dimension, polynomials), (result.Value("dimension"), result.Fields().Length));
    }

    [Fact]
    public void An_infinite_algebra_has_its_polynomial_part_and_its_system()
    {
        var heat = Symmetries.Of("x, t; u", "degree: 3; u_t = u_xx");
        Assert.Equal(("infinite", "10"), (heat.Value("dimension"), heat.Value("polynomialDimension")));
        Assert.Contains("u: x^3 + 6*x*t", heat.Listing());
        Assert.Contains("xi2[x]", heat.Values("basis"));
        Assert.False(heat.TryGetProperty("brackets", out _));
    }

    [Fact]
    public void A_hidden_integrability_condition_changes_nothing_when_it_is_written_out()
    {
        var hidden = Symmetries.Of("x, y; u", "u_xx = 0; u_yy = x*u_x");
        var written = Symmetries.Of("x, y; u", "u_xx = 0; u_yy = x*u_x; u_xyy = u_x");
        Assert.Equal(written.Listing(), hidden.Listing());
        Assert.Contains("v[x] = 0", Symmetries.Of("x, y; u, v", "u_x = 0; u_y = v").Values("solved"));
    }

    [Fact]
    public void The_answer_repeats_the_problem_and_says_how_it_was_solved()
    {
        var answer = Solving.Answer(Symmetries.Text("x; eta", "eta eta'' = eta'^2"));
        Assert.Equal(["x", "eta", "eta*eta[x,x] = eta[x]^2"],
            [.. answer.Values("independent"), .. answer.Values("dependent"), .. answer.Values("equations")]);
        Assert.NotEqual("eta", answer.GetProperty("components").Value("eta"));
        var result = answer.GetProperty("cases")[0];
        Assert.Equal(["eta[x,x] = eta[x]^2/eta", "eta"], [.. result.Values("solved"), .. result.Values("nonzero")]);
    }

    [Fact]
    public void The_structure_can_be_skipped()
    {
        var result = Symmetries.Of("x; y", "y'' = 0", new SolveOptions(Structure: false));
        Assert.Equal("dimension 8", result.Value("summary"));
        Assert.False(result.TryGetProperty("structure", out _));
    }

    [Theory]
    [InlineData("x; y", "", "needs a differential equation")]
    [InlineData("x; x", "x' = 1", "declared twice")]
    [InlineData("x; y", "y'' = 0; y = x", "line 5, column 2: this equation holds no derivative")]
    [InlineData("x; y", "y[t] = 1", "'t' is not an independent variable")]
    [InlineData("x; y", "y'' = k*y", "'k'")]
    [InlineData("x; y", "y'' = conj(y)", "conj is not analytic")]
    [InlineData("x; y", "y'' = y/(x - x)", "division by zero")]
    [InlineData("x; y", "exp(y'') = y", "cannot be solved for a derivative")]
    [InlineData("x; y", "y'' = exp(y') + exp(y + y')", "how exp(")]
    [InlineData("x; y", "degree: -1; y'' = 0", "outside its limits")]
    [InlineData("t, x, y, z; u, v", "degree: 90; u_t = v_x", "passes the limit")]
    [InlineData("x; y, z", "y'^2 + z'^2 = 1; y''^2 + z''^2 = 1", "cannot be solved for its leading derivative")]
    [InlineData("x; y, z", "y' = z; y' = y", "holds no derivative")]
    [InlineData("x; y; n", "y'' = y'^n", "--at")]
    public void Bad_input_is_refused_with_its_cause(string variables, string lines, string cause) =>
        Assert.Contains(cause, Solving.Refusal(Symmetries.Text(variables, lines)));
}
