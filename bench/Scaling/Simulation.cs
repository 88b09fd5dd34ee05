using Prolong.Protocol;

namespace Prolong.Bench.Scaling;

/// <summary>
/// Replays a recording on workers of one thread, each with a processor of its own, as has the coordinator's algorithm.
/// A free worker takes the next item. Every request queues for the one seed, and every result for its one journal.
/// </summary>
internal sealed class Simulation(Recording job, Costs costs, int workers)
{
    private readonly HashSet<RecordedPiece>[] _held = [.. Enumerable.Range(0, workers).Select(_ => new HashSet<RecordedPiece>())];
    private readonly SortedSet<int> _idle = [.. Enumerable.Range(0, workers)];
    private readonly Queue<Action<int>> _waiting = [];
    private readonly PriorityQueue<Action, (double Time, int Number)> _events = new();
    private int _eventsSoFar;
    private double _now;

    // When each of the three serial resources is next free.
    private double _coordinator = costs.Write.Of(0);
    private double _seed;
    private double _journal;

    /// <summary>The seconds of each round. The job is stored before the first, and its answer in the last.</summary>
    public double[] Run()
    {
        var (seconds, start) = (new double[job.Rounds.Length], 0.0);
        foreach (var (i, round) in job.Rounds.Index())
        {
            Coordinate(round.Before);
            HandOut(round.Items.Index().ToLookup(entry => entry.Item.Parent), parent: -1);
            while (_events.TryDequeue(out var happen, out var next))
            {
                _now = next.Time;
                happen();
                while (_idle.Count > 0 && _waiting.TryDequeue(out var begin)) begin(_idle.Min);
            }

            (seconds[i], start) = (_coordinator - start, _coordinator);
        }

        seconds[^1] += Math.Max(0, _journal - _coordinator) + costs.Write.Of(job.AnswerBytes);
        return seconds;
    }

    private void At(double time, Action happen) => _events.Enqueue(happen, (time, _eventsSoFar++));

    /// <summary>When the coordinator has done some more work of its own.</summary>
    private double Coordinate(double seconds) => _coordinator = Math.Max(_coordinator, _now) + job.Stretch * seconds;

    private void HandOut(ILookup<int, (int Index, RecordedItem Item)> children, int parent)
    {
        foreach (var (number, (_, seconds, transfer)) in children[parent].OrderBy(child => child.Item.Transfer is null))
        {
            if (transfer is null)
            {
                Coordinate(seconds);
                HandOut(children, number);
                continue;
            }

            At(Coordinate(transfer.Writing), () => _waiting.Enqueue(worker => Work(worker, seconds, transfer, delivered: () =>
            {
                // Results are written many to a transaction, behind the algorithm's back.
                _journal = Math.Max(_journal, Coordinate(transfer.Reading)) + transfer.ResultBytes * costs.Write.PerByte;
                HandOut(children, number);
            })));
        }
    }

    private void Work(int worker, double seconds, Transfer transfer, Action delivered)
    {
        _idle.Remove(worker);
        var missing = Missing(transfer.Pieces, _held[worker]).ToList();
        var computing = job.Stretch * (missing.Sum(piece => piece.Seconds) + seconds);
        void Deliver() => Exchange(new(InChunks(transfer.ResultBytes)), then: () =>
        {
            _idle.Add(worker);
            delivered();
        });
        var fetched = missing.Select(piece => piece.Bytes).Prepend(transfer.InputBytes).SelectMany(InChunks);
        Exchange(new(fetched), then: () => At(_now + computing, Deliver));
    }

    /// <summary>Requests that carry so many bytes, each after the reply to the last.</summary>
    private void Exchange(Queue<int> chunks, Action then)
    {
        if (chunks.TryDequeue(out var bytes))
            At(_seed = Math.Max(_seed, _now) + costs.Message.Of(bytes), () => Exchange(chunks, then));
        else then();
    }

    private static IEnumerable<RecordedPiece> Missing(RecordedPiece[] pieces, HashSet<RecordedPiece> held) =>
        pieces.Where(held.Add).SelectMany(piece => Missing(piece.References, held).Prepend(piece));

    private static IEnumerable<int> InChunks(int bytes) =>
        Enumerable.Range(0, bytes / Chunks.Size + 1).Select(chunk => Math.Min(Chunks.Size, bytes - chunk * Chunks.Size));
}
