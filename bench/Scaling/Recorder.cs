using System.Runtime.InteropServices;
using Prolong.Engine.Problems;
using Prolong.Engine.Work;

namespace Prolong.Bench.Scaling;

/// <summary>
/// Runs a job on one thread with all the encoding of a cluster, and times each part on that thread's own clock. Items go
/// in turn to several caches of shared input, as to so many workers, so that what each worker must work out for itself,
/// such as the restrictions of monomials to a model, is paid for each time.
/// </summary>
/// <remarks>
/// One heap holds all the caches here, so a collection falls on one item whole where each worker would meet a part of it.
/// The time of collections is therefore taken out of each part, and given back to all in proportion.
/// </remarks>
internal sealed partial class Recorder : IWorkPool
{
    private const int ThreadCpuClock = 3;

    private readonly WorkContext _work;
    private readonly Cache[] _caches;
    private readonly Dictionary<ContentKey, (Packed Content, RecordedPiece Record)> _pieces = [];
    private readonly List<Round> _rounds = [];
    private (double Clock, TimeSpan Pauses) _lapStart = (Now(), GC.GetTotalPauseDuration());
    private double _collecting;
    private double _total;
    private double _setAside; // the seconds of an item or a piece before it last stopped to decode a piece
    private double _own; // the coordinator's seconds since the last batch

    private Recorder(int caches) =>
        (_work, _caches) = (new(this, default), [.. Enumerable.Range(0, caches).Select(_ => new Cache(this))]);

    private double Stretch => _total / (_total - _collecting);

    public static (Recording Recording, byte[] Answer) Run(string problem, int caches) => AlgebraThread.Run(() =>
    {
        GC.Collect(); // what an earlier job left is not this one's cost
        var recorder = new Recorder(caches);
        List<Passage> passages = [];
        AnswerWriter.Pack(Problem.Read(problem, new()).Find(recorder._work), passages.Add);
        recorder._rounds.Add(new("the answer", recorder._own + recorder.Lap(), []));
        Recording recording = new([.. recorder._rounds], passages.Sum(passage => passage.Text.Bytes.Length), recorder.Stretch);
        return (recording, passages.SelectMany(passage => passage.Text.Unpack()).ToArray());
    }).Result;

    public void RunAll<T>(Errand<T>[] errands, CancellationToken cancel)
    {
        _own += Lap();
        var (phase, turn, records) = (_work.Phase, 0, new List<RecordedItem>());
        for (var pending = new Queue<(int, Errand<T>)>(errands.Select(errand => (-1, errand))); pending.Count > 0;)
        {
            var (parent, (item, finish)) = pending.Dequeue();
            void Finish(T result) => Array.ForEach(finish(result), next => pending.Enqueue((records.Count, next)));
            if (item.IsSmall)
            {
                Finish(item.Run(WorkContext.Inline(cancel)));
                records.Add(new(parent, Lap(), null));
                continue;
            }

            if (turn == 0) phase = $"{phase} ({item.GetType().Name})";
            var encoded = EncodedItem.From(item);
            RecordedPiece[] pieces = [.. encoded.References.Select(Store)];
            var writing = Lap();
            var decoded = EncodedItem.Decode(encoded.Bytes, _caches[turn++ % _caches.Length]);
            var result = decoded.RunEncoded(WorkContext.Inline(cancel));
            (var seconds, _setAside) = (Lap() + _setAside, 0);
            Finish(Codec.Decode<T>(result));
            records.Add(new(parent, seconds, new(writing, Lap(), encoded.Bytes.Length, result.Length, pieces)));
        }

        if (turn > 0) _rounds.Add(new(phase, _own, [.. records]));
        _own = turn > 0 ? 0 : _own + records.Sum(record => record.Seconds);
    }

    private static double Now()
    {
        Span<long> time = [0, 0];
        _ = GetTime(ThreadCpuClock, time);
        return time[0] + time[1] * 1e-9;
    }

    [LibraryImport("libc", EntryPoint = "clock_gettime")]
    private static partial int GetTime(int clock, Span<long> time);

    private double Lap()
    {
        var start = _lapStart;
        _lapStart = (Now(), GC.GetTotalPauseDuration());
        var seconds = _lapStart.Clock - start.Clock;
        var collecting = Math.Min(seconds, (_lapStart.Pauses - start.Pauses).TotalSeconds);
        (_total, _collecting) = (_total + seconds, _collecting + collecting);
        return seconds - collecting;
    }

    private RecordedPiece Store(Piece piece) => _pieces.TryGetValue(piece.Key, out var known)
        ? known.Record
        : (_pieces[piece.Key] = (piece.Packed, new(piece, [.. piece.References.Select(Store)]))).Record;

    private sealed class Cache(Recorder recorder) : IPieceSource
    {
        private readonly Dictionary<(ContentKey, Type), object> _decoded = [];

        public Shared<T> Resolve<T>(ContentKey key)
        {
            if (_decoded.TryGetValue((key, typeof(T)), out var known)) return (Shared<T>)known;

            var (outer, (content, record)) = (recorder.Lap() + recorder._setAside, recorder._pieces[key]);
            recorder._setAside = 0;
            var shared = new Shared<T>(Codec.Decode<T>(content.Unpack(), this));
            var seconds = recorder.Lap() + recorder._setAside;
            record.Seconds = record.Seconds == 0 ? seconds : Math.Min(record.Seconds, seconds);
            recorder._setAside = outer;
            return (Shared<T>)(_decoded[(key, typeof(T))] = shared);
        }
    }
}
