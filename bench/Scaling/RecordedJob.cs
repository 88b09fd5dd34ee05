namespace Prolong.Bench.Scaling;

/// <summary>A job that was recorded with one cache of shared input, and with <see cref="Many"/>.</summary>
internal sealed record RecordedJob(Recording Alone, Recording Spread, byte[] Answer)
{
    public const int Many = 32;

    private const int RoundsListed = 16;

    public int Items => Alone.Rounds.Sum(round => round.Sent.Count());

    public static RecordedJob Of(string problem)
    {
        var (alone, answer) = Recorder.Run(problem, caches: 1);
        var sharesInput = alone.Rounds.SelectMany(round => round.Sent).Any(item => item.Transfer!.Pieces.Length > 0);
        var (spread, again) = sharesInput ? Recorder.Run(problem, Many) : (alone, answer);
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
        RecordedItem Item(RecordedItem x, RecordedItem y) => x.Transfer is null ? x
            : x with { Seconds = Math.Max(x.Seconds + share * (y.Seconds - x.Seconds), Math.Min(x.Seconds, y.Seconds)) };
        var rounds = Alone.Rounds.Zip(Spread.Rounds, (x, y) => x with { Items = [.. x.Items.Zip(y.Items, Item)] });
        return new Simulation(Alone with { Rounds = [.. rounds] }, costs, workers).Run();
    }

    /// <summary>A table of the rounds that last longest with many workers, which shows why they do.</summary>
    public IEnumerable<string> Bottlenecks(Costs costs)
    {
        yield return $"| Round | Seconds with {Many} workers | Coordinator: before, small items, writing, reading | Items "
            + $"| Their seconds | With {Many} caches | The longest | MB sent | MB returned |\n"
            + "|---|--:|--:|--:|--:|--:|--:|--:|--:|";
        foreach (var (i, seconds) in Simulate(costs, Many).Index().OrderByDescending(round => round.Item).Take(RoundsListed))
        {
            var round = Alone.Rounds[i];
            Transfer[] transfers = [.. round.Sent.Select(item => item.Transfer!)];
            double[] spread = [.. Spread.Rounds[i].Sent.Select(item => item.Seconds)];
            var sent = transfers.Sum(transfer => transfer.InputBytes / 1e6)
                + transfers.SelectMany(transfer => transfer.Pieces).Distinct().Sum(piece => piece.Bytes / 1e6);
            var small = round.Items.Where(item => item.Transfer is null).Sum(item => item.Seconds);
            yield return $"| {i + 1}: {round.Phase} | {seconds:0.00} | {round.Before:0.00}, {small:0.00}, "
                + $"{transfers.Sum(transfer => transfer.Writing):0.00}, {transfers.Sum(transfer => transfer.Reading):0.00} "
                + $"| {transfers.Length} | {round.Sent.Sum(item => item.Seconds):0.00} | {spread.Sum():0.00} "
                + $"| {spread.DefaultIfEmpty().Max():0.00} | {sent:0.0} | {transfers.Sum(x => x.ResultBytes / 1e6):0.0} |";
        }
    }
}
