using System.Text.Json;

namespace Prolong.Bench.Peers;

/// <summary>A program on one problem.</summary>
/// <param name="Name">Of the program, or of how it is called.</param>
/// <param name="Run">On one thread.</param>
/// <param name="Answer">From its output, what every entrant must agree on, in a canonical form.</param>
/// <param name="RunOnAll">On all threads, if it can use them.</param>
internal sealed record Entrant(
    string Name, Func<Measurement> Run, Func<string, string> Answer, Func<Measurement>? RunOnAll = null)
{
    /// <summary>The answer is read from the generic case.</summary>
    public static Entrant Prolong(string problem, Func<JsonElement, string> answer, params string[] options) => new(
        string.Concat(options.Select(option => $"`{option}`")),
        () => Measurement.Solve(problem, ["--threads", "1", .. options]),
        output => answer(JsonElement.Parse(output).GetProperty("cases")[0]),
        () => Measurement.Solve(problem, options));

    public static Entrant Singular(string call, string script, Func<string, string>? answer = null) =>
        new($"Singular {call}", () => Measurement.OfFile(script, file => ["Singular", "-q", file]), answer ?? Printed);

    public static Entrant Gap(string script) =>
        new("GAP", () => Measurement.OfFile(script, file => ["gap", "-q", "-A", "-o", "4g", file]), Printed);

    public static string Dimension(JsonElement result) => result.GetProperty("dimension").ToString();

    public static string Leaders(JsonElement result) =>
        Set(result.GetProperty("leaders").EnumerateArray().Select(leader => leader.ToString()));

    public static string Set(IEnumerable<string> elements) => string.Join(' ', elements.Order(StringComparer.Ordinal));

    public static string[] Lines(string output) => output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static string Printed(string output) => output.Trim();
}

/// <summary>One problem, with each way in which prolong solves it and each way in which a peer does.</summary>
internal sealed record Contest(string Name, Entrant[] Ours, Entrant[] Peers)
{
    /// <summary>A run that lasts longer varies little, and is not repeated.</summary>
    public const int LongSeconds = 30;

    /// <summary>The rows of the table, one for each of ours beside each peer.</summary>
    public IEnumerable<string> Rows(int rounds)
    {
        (Entrant Entrant, Func<Measurement> Run)[] runs = [.. Ours.Concat(Peers).SelectMany(entrant =>
            new[] { entrant.Run, entrant.RunOnAll }.OfType<Func<Measurement>>().Select(run => (entrant, run)))];
        string? agreed = null;
        Func<Measurement> Checked(Entrant entrant, Func<Measurement> run)
        {
            Measurement? last = null;
            return () =>
            {
                if (last is { Seconds: > LongSeconds }) return last;
                var answer = entrant.Answer((last = run()).Output);
                Measurement.Require(answer == (agreed ??= answer), $"{Name}: {entrant.Name} finds {answer}, not {agreed}");
                return last;
            };
        }

        var medians = runs.Select(entry => entry.Run)
            .Zip(Measurement.Medians(rounds, [.. runs.Select(entry => Checked(entry.Entrant, entry.Run))])).ToDictionary();
        string Beside(Func<Measurement>? run, Measurement peer) =>
            run is null ? " | " : $"{Figures(medians[run])} | {Ratios(peer, medians[run])}";
        return
            from ours in Ours
            from peer in Peers
            let theirs = medians[peer.Run]
            select $"| {$"{Name} {ours.Name}".Trim()} | {peer.Name} | {Figures(theirs)} "
                + $"| {Beside(ours.Run, theirs)} | {Beside(ours.RunOnAll, theirs)} |";
    }

    private static string Figures(Measurement run) => Cell(run.Seconds, run.CpuSeconds, run.Megabytes);

    private static string Ratios(Measurement peer, Measurement ours) =>
        Cell(peer.Seconds / ours.Seconds, peer.CpuSeconds / ours.CpuSeconds, peer.Megabytes / ours.Megabytes);

    private static string Cell(params double[] figures) => string.Join(" / ", figures.Select(x =>
        double.IsNaN(x) ? "–" : x.ToString(x switch { < 0.0995 => "F3", < 0.995 => "F2", < 9.95 => "F1", _ => "F0" })));
}
