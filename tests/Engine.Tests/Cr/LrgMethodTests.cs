using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Cr;

namespace Prolong.Engine.Tests.Cr;

public class LrgMethodTests
{
    [Theory]
    [InlineData("m1")]
    [InlineData("m2")]
    [InlineData("m3")]
    [InlineData("sphere")]
    public void The_papers_method_gives_the_graded_answer_on_an_example(string name) =>
        The_papers_method_gives_the_graded_answer(Repository.Example(name));

    [Theory]
    [InlineData("Re(w) = abs(z1)^2 - abs(z2)^2 + Re(z1*z2)")]
    [InlineData("Im(w) = Re(z1*conj(z2)^3)")]
    [InlineData("Im(w) = abs(z1*z2)^2")]
    [InlineData("Im(w1) = abs(z)^2\nIm(w2) = Re(z^2*conj(z))\nIm(w3) = Re(w1)*Im(z^2*conj(z))")]
    [InlineData("Im(w1) = abs(z)^2\nIm(w2) = Re(w1)^2 + abs(z)^4")]
    [InlineData("Im(w1 + w2) = abs(z1)^2\nIm(w1 - I*w2) = abs(z1 + z2)^2")]
    public void The_papers_method_gives_the_graded_answer(string problem) =>
        Assert.Equal(Solving.Bytes(problem), Solving.Bytes($"method: lrg\n{problem}"));

    // Thousands of equations in hundreds of unknowns, with fields of positive weight.
    [Theory]
    [InlineData("Im(w1) = abs(z1)^2 - abs(z2)^2\nIm(w2) = abs(z3)^2 - abs(z4)^2\n"
        + "Im(w3) = Re(z1*conj(z3) - z2*conj(z4))\nIm(w4) = Im(z1*conj(z3) - z2*conj(z4))")]
    [InlineData("Im(w1) = abs(z1)^2\nIm(w2) = Re(z1*conj(z2))\nIm(w3) = Im(z1*conj(z2))\nIm(w4) = Re(z1*conj(z3)) + abs(z2)^2")]
    public void The_papers_method_gives_the_graded_answer_on_a_quadric_of_high_codimension(string problem) =>
        The_papers_method_gives_the_graded_answer(problem);

    [Theory]
    [InlineData(1, 10)]
    [InlineData(2, 12)]
    public void The_papers_method_gives_the_graded_answer_on_a_universal_model(int n, int k) =>
        The_papers_method_gives_the_graded_answer(UniversalProblem.Text(n, k, Solving.Cancel));

    // The two methods divide by different things, so they may come upon the special values in another order.
    [Theory]
    [InlineData("parameters: a, b\nIm(w) = b*abs(z)^4 + a*abs(z)^2*Re(z^2)")]
    [InlineData("parameters: a\nIm(w1) = abs(z1)^2 + a*abs(z2)^2\nIm(w2) = Re(z1*conj(z2)) + abs(z2)^2")]
    [InlineData("parameters: a\nIm(w1) = abs(z)^2\nIm(w2) = Re(z^2*conj(z))\nIm(w3) = a*Re(w1)*abs(z)^2 + Im(z^3*conj(z))")]
    public void The_papers_method_gives_the_graded_cases_of_a_family(string family)
    {
        static IEnumerable<string> Cases(string problem) => Solving.Answer(problem).GetProperty("cases").EnumerateArray()
            .Select(found => $"{found.GetProperty("zero")} {found.GetProperty("generators")}").Order();

        Assert.Equal(Cases(family), Cases($"method: lrg\n{family}"));
    }

    [Fact]
    public void The_steps_of_the_papers_method_are_a_system_whose_completion_is_the_basis_shown()
    {
        var steps = Solving.Answer($"method: lrg\n{Repository.Example("sphere")}", new SolveOptions(ShowSteps: true))
            .GetProperty("steps");
        var system = string.Join('\n', steps.GetProperty("system").EnumerateArray());
        var unknowns = steps.GetProperty("components").GetRawText().Count(letter => letter == 'F');

        var completed = Solving.OnlyCase($"problem: pde\nindependent: u1\nunknowns: F1..F{unknowns}\n{system}");

        Assert.Equal(8, completed.GetProperty("dimension").GetInt32());
        Assert.Equal(completed.GetProperty("basis").GetArrayLength(), steps.GetProperty("basis").GetArrayLength());
    }
}
