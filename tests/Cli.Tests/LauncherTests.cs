using System.Runtime.Versioning;

namespace Prolong.Cli.Tests;

/// <summary>
/// Runs the real launcher in a copy of the layout, with a build step that only counts and links the real build.
/// </summary>
[UnsupportedOSPlatform("windows")]
public class LauncherTests
{
    [Fact]
    public async Task Two_starts_at_once_build_once_and_a_changed_source_builds_again()
    {
        using var scratch = new Scratch();
        foreach (var folder in (string[])["src", "scripts", "examples"])
            Directory.CreateDirectory(Path.Combine(scratch.Folder, folder));
        scratch.Write("Directory.Build.props", "");
        var source = scratch.Write("src/Code.cs", "");
        var launcher = Path.Combine(scratch.Folder, "prolong");
        File.Copy(Tool.Launcher, launcher);
        var build = scratch.Write("scripts/build", $"""
            #!/bin/sh
            echo building | tee -a "$1/log"
            sleep 1
            mkdir -p "$1/current"
            ln -sf "{Repository.PathOf("artifacts/launcher/current")}"/start "$1/current"
            touch "$1/current/started"
            """);
        File.SetUnixFileMode(build, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        int Builds() => File.ReadAllLines(Path.Combine(scratch.Folder, "artifacts/launcher/log")).Length;
        var version = Tool.Prolong("--version").Output;

        var outcomes = await Task.WhenAll(Enumerable.Range(0, 2)
            .Select(_ => Task.Run(() => Tool.Run("bash", [launcher, "--version"]))));

        Assert.All(outcomes, outcome => Assert.Equal((0, version), (outcome.Status, outcome.Output)));
        Assert.Equal(["", "building\n"], outcomes.Select(outcome => outcome.Error).Order());
        Assert.Equal(1, Builds());

        File.SetLastWriteTimeUtc(
            Path.Combine(scratch.Folder, "artifacts/launcher/current/started"), File.GetLastWriteTimeUtc(source).AddSeconds(-1));
        Tool.Run("bash", [launcher, "--version"]);
        Assert.Equal(2, Builds());
    }
}
