using Prolong.Cli.Formats;

namespace Prolong.Cli.Tests;

public class LatexTests
{
    public static TheoryData<string> Problems =>
    [
        "Im(w_1) = |ζ|^2/3 + |zeta2|^4",
        "Im(w) = abs(z1*z2)^2",
        "Im(w1) = abs(z)^2\nRe(w2) = 2*abs(z)^2",
        "max-weight: 1\nIm(w) = abs(z)^2 + abs(z2)^2 - abs(z3)^2",
    ];

    public static TheoryData<string> Examples => [.. Repository.ExampleNames];

    [Theory]
    [InlineData("-3/2*I*z1^2*conj(z10)", @"-\tfrac{3}{2} i z_{1}^{2} \overline{z_{10}}")]
    [InlineData("u[x,x]/(alpha - 1) = (a + b)^2", @"\frac{{u}_{x x}}{\alpha - 1} = (a + b)^{2}")]
    [InlineData("[X1, X2] = 2*3^k*X3", @"[X_{1}, X_{2}] = 2 \cdot 3^{k} X_{3}")]
    public void A_formula_is_typeset(string source, string expected) => Assert.Equal(expected, LatexMath.Of(source));

    [Theory, MemberData(nameof(Examples))]
    public void The_report_on_an_example_compiles(string example) => The_report_compiles(Repository.Example(example));

    [Theory, MemberData(nameof(Problems))]
    public void The_report_compiles(string problem)
    {
        using var scratch = new Scratch();
        var source = Path.Combine(scratch.Folder, "report.tex");
        using (var output = new StreamWriter(source))
            AnswerFormats.Write(new MemoryStream(Solving.Bytes(problem)), "latex", output);

        var outcome = Tool.Run("pdflatex",
            ["-halt-on-error", "-interaction=nonstopmode", "-draftmode", "-output-directory", scratch.Folder, source]);

        Assert.True(outcome.Status == 0, outcome.Output);
    }
}
