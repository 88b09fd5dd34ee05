using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Prolong.Engine.Problems;
using Prolong.Engine.Work;

namespace Prolong.Cluster.Tests.Harness;

/// <summary>Problems and items that a test scripts, and that the cluster's code has never heard of.</summary>
internal static class Toy
{
    private static readonly ConcurrentDictionary<string, Func<WorkContext, string>> Algorithms = new();

    public static Workload Workload { get; } =
        new((text, _) => new Scripted(Algorithms[text]), new WorkKinds(typeof(Toy).Assembly));

    /// <summary>The text of a new problem, whose summary is what the algorithm returns.</summary>
    public static string Problem(Func<WorkContext, string> algorithm)
    {
        var text = $"toy {Guid.NewGuid()}";
        Algorithms[text] = algorithm;
        return text;
    }

    /// <summary>A problem that adds up the results of one batch.</summary>
    public static string Sum(Step step, int count) =>
        Problem(work => $"{work.RunAll(Enumerable.Range(1, count).Select(step.Item)).Sum()}");

    private sealed class Scripted(Func<WorkContext, string> algorithm) : Problem
    {
        protected override JsonObject Answer(WorkContext work) =>
            new() { ["cases"] = new JsonArray(AnswerJson.Case(algorithm(work))) };
    }
}

/// <summary>What items do on a worker inside the test, with a record of their runs.</summary>
internal sealed class Step
{
    private static readonly ConcurrentDictionary<string, Step> Steps = new();

    private readonly string _name = $"{Guid.NewGuid()}";
    private readonly Func<int, CancellationToken, int> _run;
    private int _running;

    public Step(Func<int, CancellationToken, int> run) => (_run, Steps[_name]) = (run, this);

    /// <summary>The input of each run that has begun.</summary>
    public ConcurrentQueue<int> Runs { get; } = [];

    public int Running => Volatile.Read(ref _running);

    /// <summary>Squares its input. Inputs from <paramref name="from"/> on first wait for the gate.</summary>
    public static Step Square(ManualResetEventSlim? gate = null, int from = 0) => new((n, cancel) =>
    {
        if (n >= from) gate?.Wait(cancel);
        return n * n;
    });

    public WorkItem<int> Item(int input) => new Call(_name, input);

    [WorkKind("test.call")]
    private sealed record Call(string Name, int Input) : WorkItem<int>
    {
        public override int Run(WorkContext work)
        {
            var step = Steps[Name];
            step.Runs.Enqueue(Input);
            Interlocked.Increment(ref step._running);
            try
            {
                return step._run(Input, work.Cancel);
            }
            finally
            {
                Interlocked.Decrement(ref step._running);
            }
        }
    }
}
