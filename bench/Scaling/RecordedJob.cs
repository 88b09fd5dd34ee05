namespace Prolong.Bench.Scaling;

/// <summary>A job that was recorded with one cache of shared input, and with <see cref="Many"/>.</summary>
internal sealed record RecordedJob(Recording Alone, Recording Spread, byte[] Answer)
{
    public const int Many = 32;

    private const int RoundsListed = 16;

    public int Items => Alone.Rounds.Sum(round => round.Items.Length);

    public static RecordedJob Of(string problem)
    {
        var ((alone, answer), (spread, again)) = (Recorder.Run(problem, caches: 1), Recorder.Run(problem, Many));
        Measurement.Require(answer.SequenceEqual(again), "A job has two answers.");
        return new(alone, spread, answer);
    }

    /// <summary>
    /// The simulated seconds of each round. What separate caches add to an item is taken to grow as the logarithm of their
    /// number. The coordinator's own times do not depend on it.
    /// </summary>
    public double[] Simulate(Costs costs, int workers)
    {
        var share = Math.Log(workers, Many);
        RecordedItem Item(RecordedItem x, RecordedItem y) =>
            x with { Seconds = Math.Max(x.Seconds + share * (y.Seconds - x.Seconds), Math.Min(x.Seconds, y.Seconds)) };
        var rounds = Alone.Rounds.Zip(Spread.Rounds, (x, y) => x with { Items = [.. x.Items.Zip(y.Items, Item)] });
        return new Simulation(Alone with { Rounds = [.. rounds] }, costs, workers).Run();
    }

    /// <summary>A table of the rounds that last longest with many workers, which shows why they do.</summary>
    public IEnumerable<string> Bottlenecks(Costs costs)
    {
        yield return $"| Round | Seconds with {Many} workers | Coordinator: before, beside, reading | Items | Their seconds "
            + $"| With {Many} caches | The longest | MB sent | MB returned |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|";
        foreach (var (i, seconds) in Simulate(costs, Many).Index().OrderByDescending(round => round.Item).Take(RoundsListed))
        {
            var (phase, before, beside, items) = Alone.Rounds[i];
            var spread = Array.ConvertAll(Spread.Rounds[i].Items, item => item.Seconds);
            var sent = items.Sum(item => item.InputBytes / 1e6)
                + items.SelectMany(item => item.Pieces).Distinct().Sum(piece => piece.Bytes / 1e6);
            yield return $"| {i + 1}: {phase} | {seconds:0.00} | {before:0.00}, {beside:0.00}, {items.Sum(x => x.Reading):0.00} "
                + $"| {items.Length} | {items.Sum(item => item.Seconds):0.00} | {spread.Sum():0.00} "
                + $"| {spread.DefaultIfEmpty().Max():0.00} | {sent:0.0} | {items.Sum(item => item.ResultBytes / 1e6):0.0} |";
        }
    }
}
