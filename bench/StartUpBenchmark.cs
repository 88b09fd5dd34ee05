namespace Prolong.Bench;

/// <summary>The model m1 from a freshly installed tool and from the launcher, beside a .NET program that does nothing.</summary>
internal sealed class StartUpBenchmark : IBenchmark
{
    private const int Rounds = 21;

    private const string Install = """
        dotnet pack src/Cli --output "$1/packages" --artifacts-path "$1/artifacts" -p:RunAnalyzers=false -nodeReuse:false
        dotnet tool install prolong --tool-path "$1/tool" --source "$1/packages"
        cd "$1" && mkdir empty && echo 'return 0;' > empty/Program.cs
        echo '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>
          <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework>
        </PropertyGroup></Project>' > empty/empty.csproj
        dotnet build empty --configuration Release --output empty/out -nodeReuse:false
        """;

    public string Name => "start-up";

    public void Run()
    {
        var folder = Directory.CreateTempSubdirectory("prolong-bench-").FullName;
        try
        {
            Measurement.OfFile(Install, script => ["bash", "-e", script, folder]);
            Compare(
                ("an empty .NET program", () => Measurement.OfFile("", _ => [$"{folder}/empty/out/empty"])),
                ("m1, from the installed tool", () => Solve($"{folder}/tool/prolong")),
                ("m1, from the launcher", () => Solve("./prolong")),
                ("m1, with no native code", () => Solve("dotnet", "artifacts/launcher/current/prolong.dll")));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static Measurement Solve(params string[] program)
    {
        var run = Measurement.OfFile(File.ReadAllText("examples/m1.plg"), file => [.. program, "solve", file]);
        Measurement.Require(run.Output.Contains("dimension 12"), $"m1 has dimension 12, but {program[0]} prints {run.Output}");
        return run;
    }

    private static void Compare(params (string Name, Func<Measurement> Run)[] programs)
    {
        var runs = Measurement.Medians(Rounds, [.. programs.Select(program => program.Run)]);
        Console.WriteLine("| Program | Wall, ms | Ratio | CPU, ms | Ratio | Peak, MB |\n|---|--:|--:|--:|--:|--:|");
        foreach (var ((name, _), run) in programs.Zip(runs))
            Console.WriteLine($"| {name} | {1000 * run.Seconds:F0} | {run.Seconds / runs[0].Seconds:F1} "
                + $"| {1000 * run.CpuSeconds:F0} | {run.CpuSeconds / runs[0].CpuSeconds:F1} | {run.Megabytes:F0} |");
    }
}
