namespace Prolong.Engine.LinearAlgebra;

/// <summary>The indices that the vectors of a block hold.</summary>
internal static class Support
{
    /// <summary>The indices in any order, each once. How often each occurs is left in a table.</summary>
    /// <remarks>The table must be 0 at those. Blocks share no index, so one table serves them all.</remarks>
    public static List<int> Tally<T>(T[] vectors, Func<T, ReadOnlySpan<int>> indicesOf, int[] table)
    {
        List<int> support = [];
        foreach (var vector in vectors)
        {
            foreach (var index in indicesOf(vector))
                if (table[index]++ == 0) support.Add(index);
        }

        return support;
    }

    /// <summary>Sorts the indices, and writes the place of each into the table.</summary>
    public static void Number(List<int> support, int[] table)
    {
        support.Sort();
        for (var place = 0; place < support.Count; place++) table[support[place]] = place;
    }
}
