using System.CommandLine;
using Prolong.Cli.Client;
using Prolong.Protocol;

namespace Prolong.Cli.Commands;

internal static class JobCommands
{
    private const string ExampleId = "3f9c2a7d5e1b8c04";

    public static Command Jobs() => new Command("jobs", "List the jobs with their headline results.").Asking((_, client) =>
    {
        var rows = client.Jobs().Jobs.Select(job => (string[])[job.Id, job.State.Word(), job.Name, JobOutput.Headline(job)]);
        JobOutput.WriteColumns([["job", "state", "name", "result"], .. rows]);
        return ExitStatus.Answered;
    }).WithExample("jobs --server 127.0.0.1:7780");

    public static Command Status()
    {
        var id = Id();
        return new Command("status", "Show how far a job is, and who works on it.") { id }.Asking((parsed, client) =>
        {
            JobOutput.WriteColumns([.. Details(client.Status(parsed.GetRequiredValue(id)))]);
            return ExitStatus.Answered;
        }).WithExample($"status {ExampleId}");
    }

    public static Command Result()
    {
        var (id, format, wait) = (Id(), CommonOptions.Format(), ClientCommand.Wait());
        return new Command("result", "Print a job's answer.") { id, format }.Asking(
            (parsed, client) =>
            {
                var status = client.Status(parsed.GetRequiredValue(id));
                var name = status.Name is "" ? status.Id : status.Name;
                if (parsed.GetValue(wait)) status = JobOutput.Await(client, status, name);
                return JobOutput.Print(client, status, name, parsed.GetRequiredValue(format));
            },
            wait).WithExample($"result {ExampleId} --wait --format latex");
    }

    public static Command Cancel()
    {
        var id = Id();
        return new Command("cancel", "Stop a job. Submitting it again continues it.") { id }.Asking((parsed, client) =>
        {
            var status = client.Cancel(parsed.GetRequiredValue(id));
            Console.Error.WriteLine(
                $"job {status.Id} {(status.State == JobState.Cancelled ? "is" : "had already")} {status.State.Word()}");
            return ExitStatus.Answered;
        }).WithExample($"cancel {ExampleId}");
    }

    private static Argument<string> Id() => new("ID") { Description = "A job id, as submit printed it." };

    private static IEnumerable<string[]> Details(JobStatus status)
    {
        yield return ["job", status.Id];
        yield return ["name", status.Name];
        yield return ["state", status.State.Word()];
        if (status.Paused is not "") yield return ["paused", status.Paused];
        if (status.State == JobState.Finished) yield return ["result", status.Summary];
        if (status.Fault is { } fault) yield return ["cause", fault.Message];
        if (status.Progress is not { } progress) yield break;
        if (status.IsPending) yield return ["phase", progress.Phase];
        yield return ["done", JobOutput.Items(progress)];
        foreach (var worker in progress.Workers)
            yield return ["worker", $"{worker.Address}: {worker.Done} done, {worker.Running} running"];
    }
}
