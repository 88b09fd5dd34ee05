using static Prolong.Bench.LiePresentations;

namespace Prolong.Bench.Peers;

/// <summary>
/// Every large case that has a peer. PROLONG_BENCH_ROUNDS sets the number of rounds, and PROLONG_BENCH_CASES keeps the cases
/// whose names hold that text.
/// </summary>
internal sealed class PeersBenchmark : IBenchmark
{
    public string Name => "peers";

    public void Run()
    {
        Measurement.Install("singular", "gap-core", "libflint-dev");
        var rounds = int.Parse(Environment.GetEnvironmentVariable("PROLONG_BENCH_ROUNDS") ?? "3");
        Contest[] contests =
        [
            .. PolynomialSystem.All.Select(system => system.Contest),
            .. LinearSystems.Contests,
            .. Forms.Contests,
            Serre("E8", Branched(8, fork: 2)),
            Serre("D18", Branched(18, fork: 1)),
            DenseKernel.Contest,
        ];
        Console.WriteLine($"""
            A cell is wall seconds / CPU seconds / peak MB. A ratio is the peer's figure over prolong's, so below 1 is a loss.
            Medians of {rounds}, taking turns; a run of over {Contest.LongSeconds} s is made once. The peers use one thread.

            | Case | Peer | Its cost | prolong, 1 thread | Ratio | prolong, {Environment.ProcessorCount} threads | Ratio |
            |---|---|--:|--:|--:|--:|--:|
            """);
        foreach (var row in contests.Where(contest => contest.Name.Contains(IBenchmark.Cases)).SelectMany(x => x.Rows(rounds)))
            Console.WriteLine(row);
    }

    /// <summary>GAP builds the commutator table, and does not name the algebra.</summary>
    private static Contest Serre(string type, int[][] cartan) => new(
        $"lie: {type}", [Entrant.Prolong(Whole(cartan), Entrant.Dimension, "--no-structure")], [Entrant.Gap(WholeInGap(cartan))]);
}
