using Prolong.Protocol;

namespace Prolong.Bench.Scaling;

/// <summary>
/// Replays a recording on workers of one thread, each with a processor of its own, as has the coordinator's algorithm.
/// A free worker takes the next item. Every request queues for the one seed, and every result for its one journal.
/// </summary>
internal sealed class Simulation(Recording job, Costs costs, int workers)
{
    private readonly HashSet<RecordedPiece>[] _held = [.. Enumerable.Range(0, workers).Select(_ => new HashSet<RecordedPiece>())];
    private double _seedFree;
    private double _journalFree;

    /// <summary>The seconds of each round. The job is stored before the first, and its answer in the last.</summary>
    public double[] Run()
    {
        var (seconds, now) = (new double[job.Rounds.Length], costs.Write.Of(0));
        foreach (var (i, round) in job.Rounds.Index())
        {
            var end = Finish(round, now + job.Stretch * round.Before);
            (seconds[i], now) = (end - now, end);
        }

        seconds[0] += costs.Write.Of(0);
        seconds[^1] += Math.Max(0, _journalFree - now) + costs.Write.Of(job.AnswerBytes);
        return seconds;
    }

    /// <summary>When the coordinator has read the last result of a batch that it hands out at a given time.</summary>
    private double Finish(Round round, double start)
    {
        var (waiting, coordinator) = (new Queue<RecordedItem>(round.Items), start + job.Stretch * round.Beside);

        // A step of a worker is a request that carries some bytes, or some seconds of computing.
        IEnumerable<(int? Bytes, double Seconds)> Steps(int worker)
        {
            while (waiting.TryDequeue(out var item))
            {
                var missing = Missing(item.Pieces, _held[worker]).ToList();
                var fetched = missing.Select(piece => piece.Bytes).Prepend(item.InputBytes).SelectMany(InChunks);
                foreach (var bytes in fetched) yield return (bytes, 0);
                yield return (null, job.Stretch * (missing.Sum(piece => piece.Seconds) + item.Seconds));
                foreach (var bytes in InChunks(item.ResultBytes)) yield return (bytes, 0);

                // Results are written many to a transaction, behind the algorithm's back.
                coordinator = Math.Max(coordinator, _seedFree) + job.Stretch * item.Reading;
                _journalFree = Math.Max(_journalFree, coordinator) + item.ResultBytes * costs.Write.PerByte;
            }
        }

        PriorityQueue<IEnumerator<(int? Bytes, double Seconds)>, (double Time, int Worker)> events = new(
            Enumerable.Range(0, workers).Select(worker => (Steps(worker).GetEnumerator(), (start, worker))));
        while (events.TryDequeue(out var steps, out var next))
        {
            if (!steps.MoveNext()) continue;
            var (bytes, computing) = steps.Current;
            if (bytes is not null) _seedFree = Math.Max(_seedFree, next.Time) + costs.Message.Of(bytes.Value);
            events.Enqueue(steps, (bytes is null ? next.Time + computing : _seedFree, next.Worker));
        }

        return coordinator;
    }

    private static IEnumerable<RecordedPiece> Missing(RecordedPiece[] pieces, HashSet<RecordedPiece> held) =>
        pieces.Where(held.Add).SelectMany(piece => Missing(piece.References, held).Prepend(piece));

    private static IEnumerable<int> InChunks(int bytes) =>
        Enumerable.Range(0, bytes / Chunks.Size + 1).Select(chunk => Math.Min(Chunks.Size, bytes - chunk * Chunks.Size));
}
