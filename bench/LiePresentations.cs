namespace Prolong.Bench;

/// <summary>Presentations that come from a Cartan matrix, for prolong and for GAP.</summary>
internal static class LiePresentations
{
    /// <summary>A chain of all nodes but the last, which is joined to the given one: Dₙ for node 1, and Eₙ for node 2.</summary>
    public static int[][] Branched(int rank, int fork)
    {
        bool Joined(int low, int high) => high == rank - 1 ? low == fork : high == low + 1;
        return [.. Enumerable.Range(0, rank).Select(i =>
            Enumerable.Range(0, rank).Select(j => i == j ? 2 : Joined(Math.Min(i, j), Math.Max(i, j)) ? -1 : 0).ToArray())];
    }

    /// <summary>Every node is joined to every other.</summary>
    public static int[][] Complete(int rank) =>
        [.. Enumerable.Range(0, rank).Select(i => Enumerable.Range(0, rank).Select(j => i == j ? 2 : -1).ToArray())];

    /// <summary>(ad xᵢ)^(1 − aᵢⱼ) xⱼ for the generators with one letter.</summary>
    public static IEnumerable<string> SerreRelations(int[][] cartan, char letter) =>
        from i in Enumerable.Range(0, cartan.Length)
        from j in Enumerable.Range(0, cartan.Length)
        where i < j || cartan[i][j] < 0
        select Enumerable.Range(0, 1 - cartan[i][j]).Aggregate($"{letter}{j + 1}", (word, _) => $"[{letter}{i + 1},{word}]");

    public static IEnumerable<string> AllRelations(int[][] cartan)
    {
        for (var i = 1; i <= cartan.Length; i++)
        {
            for (var j = 1; j <= cartan.Length; j++)
            {
                if (i < j) yield return $"[h{i},h{j}]";
                yield return i == j ? $"[e{i},f{i}] - h{i}" : $"[e{i},f{j}]";
                yield return $"[h{i},e{j}] - ({cartan[i - 1][j - 1]})*e{j}";
                yield return $"[h{i},f{j}] + ({cartan[i - 1][j - 1]})*f{j}";
            }
        }

        foreach (var relation in SerreRelations(cartan, 'e').Concat(SerreRelations(cartan, 'f'))) yield return relation;
    }

    public static string Whole(int[][] cartan) =>
        $"problem: lie\ngenerators: {string.Join(", ", Generators(cartan))}\n{string.Join('\n', AllRelations(cartan))}\n";

    public static string PositivePart(int[][] cartan, int height) => $"""
        problem: lie
        generators: e1..e{cartan.Length}
        max-weight: {height}
        {string.Join('\n', SerreRelations(cartan, 'e'))}
        """;

    /// <summary>A GAP program that builds the commutator table of the whole algebra and prints its dimension.</summary>
    public static string WholeInGap(int[][] cartan) => $"""
        free := FreeLieAlgebra(Rationals, {3 * cartan.Length});;
        {string.Concat(Generators(cartan).Select((name, i) => $"{name} := free.{i + 1};; "))}
        quotient := free / [{string.Join(",\n", AllRelations(cartan).Select(AsProducts))}];;
        Print(Dimension(Range(NiceAlgebraMonomorphism(quotient))), "\n");
        QUIT;
        """;

    private static string AsProducts(string relation) => relation.Replace('[', '(').Replace(',', '*').Replace(']', ')');

    private static IEnumerable<string> Generators(int[][] cartan) =>
        "ehf".SelectMany(letter => Enumerable.Range(1, cartan.Length).Select(i => $"{letter}{i}"));
}
