using System.Diagnostics;

namespace Prolong.Bench;

/// <summary>What a whole process cost, and what it printed.</summary>
internal sealed record Measurement(double Seconds, double CpuSeconds, double Megabytes, string Output)
{
    public const int Repeats = 5;

    // Only time(1) gives the peak memory, and only the shell's own timer gives milliseconds.
    private const string Timed = """
        LC_NUMERIC=C TIMEFORMAT='%3R %3U %3S'
        { time /usr/bin/time --format %M --output "$0" --append "$@" 2>&3 3>&-; } 3>&2 2>>"$0"
        """;

    /// <summary>Solves a problem with the launcher, from an empty data folder so that nothing is resumed.</summary>
    public static Measurement Solve(string problem, params string[] options) =>
        OfFile(problem, file => ["./prolong", "solve", file, "--format", "json", .. options]);

    /// <summary>Runs a command on a temporary file with the given content.</summary>
    public static Measurement OfFile(string content, Func<string, string[]> command)
    {
        var folder = Directory.CreateTempSubdirectory("prolong-bench-").FullName;
        try
        {
            var (input, usage) = (Path.Combine(folder, "input"), Path.Combine(folder, "usage"));
            File.WriteAllText(input, content);
            var start = new ProcessStartInfo("bash", ["-c", Timed, usage, .. command(input)])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["XDG_DATA_HOME"] = folder },
            };
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            var error = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Require(process.ExitCode == 0, $"{string.Join(' ', command(input))} failed: {error.Result}");
            var figures = File.ReadAllLines(usage).SelectMany(line => line.Split(' ')).Select(double.Parse).ToArray();
            return new(figures[1], figures[2] + figures[3], figures[0] / 1024, output);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>The median of each figure for each contender, over runs that take turns so that all meet the same load.</summary>
    public static Measurement[] Medians(int repeats, params Func<Measurement>[] contenders)
    {
        var rounds = Enumerable.Range(0, repeats).Select(_ => Array.ConvertAll(contenders, run => run())).ToArray();
        return [.. contenders.Select((_, i) => new Measurement(
            Median(rounds.Select(round => round[i].Seconds)),
            Median(rounds.Select(round => round[i].CpuSeconds)),
            Median(rounds.Select(round => round[i].Megabytes)),
            rounds[0][i].Output))];
    }

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : 0;

    /// <summary>Installs Debian packages that are missing.</summary>
    public static void Install(params string[] packages) => OfFile("", _ => ["scripts/install", .. packages]);

    /// <summary>A time means nothing beside a wrong answer.</summary>
    public static void Require(bool condition, string failure)
    {
        if (!condition) throw new InvalidOperationException(failure);
    }
}
