using System.CommandLine;
using System.Text.Json;
using Prolong.Cli.Formats;
using Prolong.Cli.Reports;
using Prolong.Cli.Verification;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Cli.Commands;

internal static class VerifyCommand
{
    public static Command Create()
    {
        Argument<string> problem = new("PROBLEM") { Description = "The problem file." };
        Argument<string> answer = new("ANSWER") { Description = "Its answer, as --format json wrote it; - is standard input." };
        Command command = new(
            "verify", "Recheck a saved answer by substitution, without the solvers.\nExample: prolong verify m1.plg m1.json")
        {
            problem, answer,
        };
        command.SetAction(parsed => Failures.Report(() =>
            AlgebraThread.Run(() => Verify(parsed.GetRequiredValue(problem), parsed.GetRequiredValue(answer)))
                .GetAwaiter().GetResult()));
        return command;
    }

    private static int Verify(string problemPath, string answerPath)
    {
        var source = new ProblemSource(problemPath, "");
        try
        {
            source = ProblemSource.Load(problemPath);
            var sections = Verifier.Verify(source.Text, Load(answerPath)).ToArray();
            var verdicts = sections.SelectMany(section => section.Findings).CountBy(finding => finding.Verdict).ToDictionary();
            using var output = Terminal.OpenOutput();
            var report = sections.SelectMany(section => Blocks(section.Title, section.Findings));
            new TextFormat(output, Terminal.Width, Terminal.HasColour).Write([new Headline(Summary(verdicts)), .. report]);
            return verdicts.ContainsKey(Verdict.Fails) ? ExitStatus.Failed : ExitStatus.Answered;
        }
        catch (InputException error)
        {
            Console.Error.WriteLine(error.Describe(source.Name, source.Text));
            return ExitStatus.BadInput;
        }
        catch (Exception error) when (IsMalformed(error))
        {
            throw new UsageException($"{answerPath} is not a JSON answer to this problem: {error.Message}");
        }
    }

    // What reading a field throws if it is missing, or has another type or length than the problem gives it.
    private static bool IsMalformed(Exception error) => error is JsonException or InvalidDataException or KeyNotFoundException
        or InvalidOperationException or FormatException or OverflowException or IndexOutOfRangeException or ArgumentException;

    /// <summary>An answer may be far larger than a problem, and a shell may have saved it in UTF-16.</summary>
    private static JsonElement Load(string path)
    {
        if (path != "-" && !File.Exists(path)) throw new UsageException($"{path}: no such file");
        using var reader = new StreamReader(path == "-" ? Console.OpenStandardInput() : File.OpenRead(path));
        return JsonElement.Parse(reader.ReadToEnd());
    }

    private static string Summary(Dictionary<Verdict, int> verdicts)
    {
        var (held, failed) = (verdicts.GetValueOrDefault(Verdict.Holds), verdicts.GetValueOrDefault(Verdict.Fails));
        return failed > 0 ? $"The answer fails {failed} of {held + failed} checks."
            : held == 0 ? "Nothing in this answer could be checked."
            : $"The answer passes {held} of {held} checks. Each 'not checked' below is a claim that they do not establish.";
    }

    private static IEnumerable<Block> Blocks(string title, List<Finding> findings) =>
    [
        new Heading(title),
        .. findings.OrderBy(finding => finding.Verdict).Select(finding => new Paragraph(finding.Verdict switch
        {
            Verdict.Holds => $"holds: {finding.Text}",
            Verdict.Fails => $"FAILS: {finding.Text}",
            _ => $"not checked: {finding.Text}",
        })),
    ];
}
