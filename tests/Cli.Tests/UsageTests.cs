namespace Prolong.Cli.Tests;

public class UsageTests
{
    [Theory]
    [InlineData("solve")]
    [InlineData("solve missing.plg")]
    [InlineData("solve examples")]
    [InlineData("solve examples/m1.plg --format morse")]
    [InlineData("solve examples/m1.plg --threads 0")]
    [InlineData("generate universal --cr-dim 0 --codim 3")]
    [InlineData("dissolve")]
    public void Bad_usage_has_status_2_and_a_message_on_standard_error_alone(string arguments)
    {
        var outcome = Tool.Prolong(arguments.Split(' '));

        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.NotEmpty(outcome.Error);
    }
}
