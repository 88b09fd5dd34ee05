using System.Text.Json;

namespace Prolong.Cli.Tests;

public class SolveTests
{
    [Fact]
    public void The_report_on_m1_has_every_part()
    {
        var outcome = Tool.Prolong("solve", "examples/m1.plg");

        Assert.Equal(0, outcome.Status);
        Assert.StartsWith("solvable, dimension 12\n", outcome.Output);
        Assert.All(["Model", "Grading", "Generators", "Isotropy at the origin", "Commutators", "Why the list is complete"],
            heading => Assert.Contains($"\n{heading}\n", outcome.Output));
        Assert.Contains("X12 = I*z ∂z - w3 ∂w2 + w2 ∂w3", outcome.Output);
        Assert.DoesNotContain('\e', outcome.Output);
    }

    [Fact]
    public void A_table_too_wide_for_the_terminal_becomes_a_list()
    {
        string Report(int columns) =>
            Tool.Run(Tool.Launcher, ["solve", "examples/m1.plg"], environment: new() { ["COLUMNS"] = $"{columns}" }).Output;
        var (wide, narrow) = (Report(120), Report(50));

        Assert.DoesNotContain("[X9, X10] = 4*X8", wide);
        Assert.Contains("[X9, X10] = 4*X8", narrow);
        Assert.All(narrow.Split('\n'), line => Assert.InRange(line.Length, 0, 50));
    }

    [Fact]
    public void A_generated_model_can_be_piped_in()
    {
        var model = Tool.Prolong("generate", "universal", "--cr-dim", "2", "--codim", "16").Output;
        var answer = JsonElement.Parse(Tool.Run(Tool.Launcher, ["solve", "-", "--format", "json"], input: model).Output);

        Assert.Equal(28, answer.GetProperty("cases")[0].GetProperty("dimension").GetInt32());
    }

    [Fact]
    public void A_bad_file_is_named_with_a_caret_and_does_not_stop_the_next()
    {
        using var scratch = new Scratch();
        var bad = scratch.Write("bad.plg", "# a model\nIm(w) = abs(z)^2 + Re(z^2\n");

        var outcome = Tool.Prolong("solve", bad, "examples/sphere.plg");

        Assert.Equal(2, outcome.Status);
        Assert.Contains(
            $"{bad}: line 2, column 22: this '(' is never closed\n  Im(w) = abs(z)^2 + Re(z^2\n{new string(' ', 23)}^",
            outcome.Error);
        Assert.StartsWith("su(2,1), dimension 8", outcome.Output);
    }

    [Fact]
    public void A_file_past_the_size_limit_is_refused()
    {
        using var scratch = new Scratch();
        var outcome = Tool.Prolong("solve", scratch.Write("huge.plg", new string('#', 17 << 20)));

        Assert.Equal(2, outcome.Status);
        Assert.Contains("limit of 16 MiB", outcome.Error);
    }

    [Fact]
    public async Task A_long_run_shows_progress_and_stops_at_an_interrupt()
    {
        using var scratch = new Scratch();
        var model = scratch.Write("large.plg", Bench.CrModels.MatrixQuadric(12));

        // A job that a shell started in the background inherits an ignored SIGINT, so the default is put back first.
        using var process = Tool.Start(
            "env", ["--default-signal=INT", Tool.Launcher, "solve", model, "--threads", "1", "--data", scratch.Folder]);
        try
        {
            var progress = await process.StandardError.ReadLineAsync(Solving.Cancel);
            Assert.Matches(@"^\[\d+ s\] .* items", progress);
            Tool.Run("sh", ["-c", $"kill -INT {process.Id}"]);
            await process.WaitForExitAsync(Solving.Cancel);

            Assert.Equal((130, ""), (process.ExitCode, await process.StandardOutput.ReadToEndAsync(Solving.Cancel)));
        }
        finally
        {
            process.Kill();
        }
    }
}
