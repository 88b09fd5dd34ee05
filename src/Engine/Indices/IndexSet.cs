namespace Prolong.Engine.Indices;

/// <summary>
/// A finite set Γ of index vectors in Nⁿ, after Chen and Zhang, "Completion of an index vector set in differential
/// algebra". As there, a set is partitioned by its last coordinate first. M(Γ) is the set of all its multiples.
/// </summary>
internal sealed class IndexSet
{
    private static readonly Comparer<int[]> InverseLexicographic = Comparer<int[]>.Create((x, y) =>
        LastDifference(x, y) is >= 0 and var axis ? x[axis].CompareTo(y[axis]) : 0);

    public IndexSet(int axes, IEnumerable<int[]> vectors)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(axes, Cone.MaxAxes);
        (Axes, Vectors) = (axes, [.. new SortedSet<int[]>(vectors, InverseLexicographic)]);
    }

    public int Axes { get; }

    /// <summary>Ascending in the inverse lexicographic order, so each part of the partition is a run.</summary>
    public int[][] Vectors { get; }

    /// <summary>Each vector with its multiplier direction (Definition 1). These cones are disjoint.</summary>
    public Cone[] Cones => field ??= MultiplierCones();

    /// <summary>
    /// Whether the cones cover M(Γ): that is so when they hold each step in a non-multiplier direction (Theorem 1).
    /// </summary>
    public bool IsComplete => Cones.All(cone =>
        Enumerable.Range(0, Axes)
            .All(axis => cone.Follows(axis) || IsInSomeCone(With(cone.Vertex, axis, cone.Vertex[axis] + 1))));

    /// <summary>The smallest set that holds Γ and each of its own steps in a non-multiplier direction, ascending.</summary>
    public IEnumerable<int[]> Closure() => Prolong(Vectors, Axes - 1, part => part);

    /// <summary>
    /// The least complete set with the same multiples, ascending: the leaders of a minimal Janet basis. It is the closure
    /// with every part first cut down to its minimal vectors.
    /// </summary>
    public IEnumerable<int[]> JanetCompletion() => Prolong(Minimal(Vectors), Axes - 1, Minimal);

    /// <summary>A complete set between Γ and its closure: each line along the first axis ends at its last vector of Γ.</summary>
    public IndexSet Contract(IndexSet closure)
    {
        List<int[]> kept = [];
        var isTail = true;
        for (var i = closure.Vectors.Length - 1; i >= 0; i--)
        {
            var vector = closure.Vectors[i];
            var opensLine = i == 0 || LastDifference(closure.Vectors[i - 1], vector) > 0;
            isTail &= !opensLine && Array.BinarySearch(Vectors, vector, InverseLexicographic) < 0;
            if (!isTail) kept.Add(vector);
            isTail |= opensLine;
        }

        return new(Axes, kept);
    }

    /// <summary>The vectors that are multiples of no other, each once.</summary>
    public static int[][] Minimal(int[][] vectors)
    {
        List<int[]> minimal = [];
        foreach (var vector in vectors.Order(InverseLexicographic))
            if (!minimal.Exists(other => Divides(other, vector))) minimal.Add(vector);
        return [.. minimal];
    }

    public static bool Divides(ReadOnlySpan<int> divisor, ReadOnlySpan<int> multiple)
    {
        for (var axis = 0; axis < divisor.Length; axis++)
            if (divisor[axis] > multiple[axis]) return false;
        return true;
    }

    public static int[] With(int[] vector, int axis, int value)
    {
        int[] changed = [.. vector];
        changed[axis] = value;
        return changed;
    }

    // The prolongation algorithm: layer j of a part holds its own vectors and all those of the layers below, raised to j.
    private static IEnumerable<int[]> Prolong(int[][] part, int axis, Func<int[][], int[][]> thin)
    {
        if (axis < 0 || part.Length <= 1) return part.Take(1);
        var (lowest, highest) = (part.Min(vector => vector[axis]), part.Max(vector => vector[axis]));
        return Enumerable.Range(lowest, highest - lowest + 1).SelectMany(level =>
            Prolong(thin([.. part.Where(vector => vector[axis] <= level).Select(vector => With(vector, axis, level))]),
                axis - 1, thin));
    }

    private static int LastDifference(int[] x, int[] y)
    {
        var axis = x.Length - 1;
        while (axis >= 0 && x[axis] == y[axis]) axis--;
        return axis;
    }

    // A vector is highest in its part along axis k unless a later one first differs from it there.
    private Cone[] MultiplierCones()
    {
        var cones = new Cone[Vectors.Length];
        var direction = Cone.AllAxes(Axes);
        for (var i = Vectors.Length - 1; i >= 0; i--)
        {
            cones[i] = new(Vectors[i], direction);
            if (i == 0) break;
            var axis = LastDifference(Vectors[i - 1], Vectors[i]);
            direction = direction & ~(1UL << axis) | Cone.AllAxes(axis);
        }

        return cones;
    }

    // Descends the partition. At each axis the point must match a vertex, unless it lies past the highest of the part.
    private bool IsInSomeCone(int[] point)
    {
        var vertex = new int[Axes];
        Array.Fill(vertex, int.MaxValue);
        for (var axis = Axes - 1; axis >= 0; axis--)
        {
            vertex[axis] = point[axis];
            var found = Array.BinarySearch(Vectors, vertex, InverseLexicographic);
            var below = found >= 0 ? found : ~found - 1;
            if (below < 0 || !Cones[below].Reaches(axis, point[axis])) return false;
            if (axis == 0) return Cones[below].Contains(point);
            vertex[axis] = Vectors[below][axis];
        }

        return false;
    }
}
