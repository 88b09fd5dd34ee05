using System.Diagnostics;
using System.Text;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;
using Prolong.Protocol;
using Prolong.Seed.Storage;

namespace Prolong.Seed.Api;

internal sealed class JobRoutes(Backend backend, Presenter presenter)
{
    private const int LongestName = 200;
    private const int LongestWaitSeconds = 60;
    private const int LongestPollMilliseconds = 200;

    // Reading a problem takes a thread and memory, so only a few are read at once.
    private static readonly SemaphoreSlim Readers = new(Math.Max(4, Environment.ProcessorCount));

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/jobs", Submit);
        routes.MapGet("/jobs", List);
        routes.MapGet("/jobs/{id}", Show);
        routes.MapGet("/jobs/{id}/problem", SendProblem);
        routes.MapGet("/jobs/{id}/answer", SendAnswer);
        routes.MapPost("/jobs/{id}/cancel", async http => await http.Send(await Ask(http, id => new CancelJob { Job = id })));
    }

    private static bool Flag(HttpContext http, string name) => (string?)http.Request.Query[name] switch
    {
        null or "false" => false,
        "" or "true" => true,
        _ => throw new ApiException(StatusCodes.Status400BadRequest, $"{name} is true or false"),
    };

    private static string TypeOf(string format) => format switch
    {
        "json" => "application/json",
        "html" => "text/html; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => "text/plain; charset=utf-8",
    };

    private static Task Reply(HttpContext http, string type, long length, Func<Stream, CancellationToken, Task> copy)
    {
        (http.Response.ContentType, http.Response.ContentLength) = (type, length);
        return copy(http.Response.Body, http.RequestAborted);
    }

    private async Task Submit(HttpContext http)
    {
        var job = await Read(http);
        var id = job.ComputeId();
        await backend.Journal.Put(Streams.Problem(id), job.ToByteArray());
        var name =
            string.Concat(http.Request.Query["name"].ToString().Where(character => !char.IsControl(character))).Clip(LongestName);
        await http.Send((await backend.Ask<JobStatus>(new SubmitJob { Job = id, Name = name }, http.RequestAborted))!);
    }

    private async Task<JobText> Read(HttpContext http)
    {
        var options = new SolveOptions(
            !Flag(http, "no-structure"), Flag(http, "show-steps"), Flag(http, "certify"), http.Request.Query["at"]);
        await Readers.WaitAsync(http.RequestAborted);
        try
        {
            using var body = new MemoryStream();
            await http.Request.Body.CopyToAsync(body, http.RequestAborted);
            var text = ProblemText.Decode(body.ToArray());
            await AlgebraThread.Run(() => backend.Workload.Read(text, options));
            return JobText.Of(text, options);
        }
        finally
        {
            Readers.Release();
        }
    }

    private async Task List(HttpContext http)
    {
        var all = new JobList();
        Task<JobList?> NextPage() => backend.Ask<JobList>(new ListJobs { Skip = all.Jobs.Count }, http.RequestAborted);
        while (await NextPage() is { Jobs.Count: > 0 } page) all.Jobs.AddRange(page.Jobs);
        await http.Send(all);
    }

    /// <summary>With <c>wait</c>, the answer is held back for that many seconds or until the job ends.</summary>
    private async Task Show(HttpContext http)
    {
        var wait = int.TryParse(http.Request.Query["wait"], out var seconds) ? Math.Min(seconds, LongestWaitSeconds) : 0;
        var clock = Stopwatch.StartNew();
        var status = await Status(http);
        for (var polls = 1; status.IsPending && clock.Elapsed.TotalSeconds < wait; polls++)
        {
            await Task.Delay(Math.Min(10 * polls * polls, LongestPollMilliseconds), http.RequestAborted);
            status = await Status(http);
        }

        await http.Send(status);
    }

    private async Task SendProblem(HttpContext http)
    {
        var job = JobText.Parser.ParseFrom(await backend.Journal.Get(Streams.Problem((await Status(http)).Id)));
        using var text = new MemoryStream(Encoding.UTF8.GetBytes(job.Text));
        await Reply(http, TypeOf("text"), text.Length, text.CopyToAsync);
    }

    private async Task SendAnswer(HttpContext http)
    {
        var format = (string?)http.Request.Query["format"] ?? "json";
        if (!presenter.Formats.Contains(format))
            throw new ApiException(StatusCodes.Status400BadRequest, $"format is one of {string.Join(", ", presenter.Formats)}");
        var status = await Status(http);
        var answer = (status.State == JobState.Finished ? await StoredAnswer.Find(backend.Journal, status.Id) : null)
            ?? throw new ApiException(
                StatusCodes.Status409Conflict, $"job {status.Id} has no answer: it is {status.State.Word()}");
        if (format == "json")
        {
            await Reply(http, TypeOf(format), answer.Length, answer.CopyTo);
            return;
        }

        void Copy(Stream output) => answer.CopyTo(output, http.RequestAborted).GetAwaiter().GetResult();
        await using var report = await AlgebraThread.Run(() => presenter.Render(Copy, format));
        await Reply(http, TypeOf(format), report.Length, report.CopyToAsync);
    }

    private Task<JobStatus> Status(HttpContext http) => Ask(http, id => new ShowJob { Job = id });

    private async Task<JobStatus> Ask(HttpContext http, Func<string, IMessage> request)
    {
        var id = (string)http.GetRouteValue("id")!;
        return await backend.Ask<JobStatus>(request(id), http.RequestAborted)
            ?? throw new ApiException(StatusCodes.Status404NotFound, $"there is no job '{id}'");
    }
}
