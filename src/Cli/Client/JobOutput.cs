using Prolong.Cli.Formats;
using Prolong.Engine.Problems.Syntax;
using Prolong.Protocol;

namespace Prolong.Cli.Client;

/// <summary>How the client commands show a job.</summary>
internal static class JobOutput
{
    /// <summary>Shows progress until the job has ended.</summary>
    public static JobStatus Await(SeedClient client, JobStatus status, string name)
    {
        if (!status.IsPending) return status;
        using var progress = new ProgressLine(() => $"{name}: {Headline(status)}");
        while (status.IsPending) status = client.Status(status.Id, seconds: 1);
        return status;
    }

    /// <summary>Prints what <c>solve</c> would, and returns its exit status.</summary>
    public static int Print(SeedClient client, JobStatus status, string name, string format)
    {
        try
        {
            if (status.Fault?.ToException() is InputException refusal) throw refusal;
            if (status.State == JobState.Finished)
            {
                using var answer = client.Answer(status.Id);
                using var output = Terminal.OpenOutput();
                AnswerFormats.Write(answer, format, output);
                return ExitStatus.Answered;
            }
        }
        catch (InputException error)
        {
            Console.Error.WriteLine(error.Describe(name, client.Problem(status.Id)));
            return ExitStatus.BadInput;
        }

        Console.Error.WriteLine(status.State switch
        {
            JobState.Failed => $"{name}: failed: {status.Fault?.Message}",
            JobState.Cancelled => $"{name}: job {status.Id} was cancelled; submit it again to continue it",
            _ => $"{name}: job {status.Id} has no answer yet ({Headline(status)}); --wait waits for it",
        });
        return ExitStatus.Failed;
    }

    /// <summary>The result of a job, or why it has none, in a line.</summary>
    public static string Headline(JobStatus status) => status switch
    {
        { State: JobState.Finished } => status.Summary,
        { Fault: { } fault } => fault.Message.Split('\n')[0],
        { State: JobState.Cancelled } => "",
        { Paused: not "" } => $"paused: {status.Paused}",
        { Progress: { } progress } =>
            $"{progress.Phase}, {Items(progress)}, {progress.Workers.Count(worker => worker.Running > 0)} workers busy",
        _ => "queued",
    };

    public static string Items(JobProgress progress) => $"{progress.ItemsDone} of {progress.ItemsStarted} items"
        + (progress.ItemsRecovered > 0 ? $" ({progress.ItemsRecovered} recovered)" : "");

    /// <summary>Plain columns, a row a line, which read as well through <c>grep</c> as on a terminal.</summary>
    public static void WriteColumns(IReadOnlyList<string[]> rows)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        using var output = Terminal.OpenOutput();
        foreach (var row in rows)
            output.WriteLine(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
    }
}
