namespace Prolong.Cli.Tests;

public class SymmetryReportTests
{
    [Fact]
    public void A_family_opens_with_its_results_and_shows_its_steps_on_request()
    {
        var output = Tool.Prolong("solve", "examples/symmetry-chazy.plg", "--show-steps").Output;
        Assert.StartsWith("sl(2,R), dimension 3 if beta = 3; otherwise solvable, dimension 2\n", output);
        Assert.Contains("Determining equations", output);
        Assert.Contains("eta[x,x,x] - 2*y*eta[x,x] = 0", output);
    }

    [Fact]
    public void Generators_with_no_closed_form_are_counted_and_defined()
    {
        using var scratch = new Scratch();
        var file = scratch.Write("airy.plg", "problem: symmetry\nindependent: x\ndependent: y\ny'' = x*y\n");
        var output = Tool.Prolong("solve", file).Output;
        Assert.Contains("7 generators with no closed form found", output);
        Assert.Contains("A symmetry is fixed by the values of", output);
        Assert.Contains("Simple factors: sl(3,R).", output);
    }

    [Fact]
    public void An_infinite_algebra_shows_the_system_that_describes_it()
    {
        var output = Tool.Prolong("solve", "examples/symmetry-euler.plg").Output;
        Assert.StartsWith("infinite dimension: 4 free functions of 1 variable\n", output);
        Assert.Contains("p[x,x] = ", output);
        Assert.Contains("The whole algebra", output);
    }
}
