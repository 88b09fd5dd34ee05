using System.Diagnostics;
using Akka.Actor;
using Akka.Actor.Dsl;
using Akka.Hosting;
using Akka.Remote.Hosting;
using Prolong.Bench.Operations;
using Prolong.Protocol;
using Prolong.Seed.Storage;

namespace Prolong.Bench.Scaling;

/// <summary>Seconds for an operation of any size, and for each of its bytes.</summary>
internal readonly record struct Cost(double Each, double PerByte)
{
    public double Of(int bytes) => Each + bytes * PerByte;

    /// <summary>The line through the median times of an empty operation and a large one.</summary>
    public static async Task<Cost> Measure(int repeats, int largeBytes, Func<byte[], Task> operation)
    {
        async Task<double> Median(int bytes)
        {
            var (content, seconds) = (new byte[bytes], new double[repeats]);
            new Random(1).NextBytes(content);
            for (var i = 0; i < repeats; i++)
            {
                var clock = Stopwatch.StartNew();
                await operation(content);
                seconds[i] = clock.Elapsed.TotalSeconds;
            }

            return Measurement.Median(seconds);
        }

        var (large, empty) = (await Median(largeBytes), await Median(0));
        return new(empty, Math.Max(0, large - empty) / largeBytes);
    }

    public override string ToString() => $"{Each * 1e3:0.00} ms and {PerByte * 1e9:0} ms a megabyte";
}

/// <summary>What the cluster's own machinery costs on this machine.</summary>
/// <param name="Message">A request and its reply between two actor systems, over loopback.</param>
/// <param name="Write">A transaction of the SQLite journal.</param>
internal sealed record Costs(Cost Message, Cost Write)
{
    public static async Task<Costs> Measure() => new(await OfMessage(), await OfWrite());

    private static async Task<Cost> OfMessage()
    {
        static Task<ActorHost> Listen(int port) => ActorHost.Start(akka => akka
            .WithRemoting("127.0.0.1", port)
            .AddHocon("akka.remote.dot-netty.tcp.batching.enabled = false", HoconAddMode.Prepend));

        var port = Rig.FreePort();
        await using ActorHost seed = await Listen(port), worker = await Listen(Rig.FreePort());
        seed.System.ActorOf(actor => actor.Receive<Chunk>((_, context) => context.Sender.Tell(new Accepted())), "sink");
        var sink = worker.System.ActorSelection($"akka.tcp://{ActorHost.SystemName}@127.0.0.1:{port}/user/sink");
        return await Cost.Measure(1000, Chunks.Size, bytes => sink.Ask<Accepted>(Chunks.At(bytes, 0), TimeSpan.FromMinutes(1)));
    }

    private static async Task<Cost> OfWrite()
    {
        var folder = Directory.CreateTempSubdirectory("prolong-bench-");
        try
        {
            await using var journal = await Journal.Open(new SqliteDatabase(folder.FullName), default);
            using var stream = journal.Stream("items");
            return await Cost.Measure(30, 2 << 20, bytes => stream.Append([.. Chunks.Split(bytes)]));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
