namespace Prolong.Engine.Indices;

/// <summary>
/// Disjoint cones that cover the non-multiples of an index set, by section 4 of Chen and Zhang: take the lowest point
/// not yet covered, and prolong it along each axis in turn if that meets nothing covered. The cover need not be the least.
/// </summary>
internal sealed class Complement
{
    private readonly List<Cone> _covered;
    private readonly int[] _point;

    private Complement(IndexSet set)
    {
        _covered = [.. IndexSet.Minimal(set.Vectors).Select(vector => new Cone(vector, Cone.AllAxes(set.Axes)))];
        _point = new int[set.Axes];
    }

    /// <summary>The cones, by ascending vertex.</summary>
    public static IEnumerable<Cone> Of(IndexSet set)
    {
        var search = new Complement(set);
        return search.Cover(set.Axes - 1, [.. search._covered]);
    }

    /// <summary>Covers the points that share the coordinates above an axis with the current one.</summary>
    /// <param name="axis">The highest axis whose coordinate is still free.</param>
    /// <param name="present">The cones that hold some of those points.</param>
    private IEnumerable<Cone> Cover(int axis, List<Cone> present)
    {
        if (axis < 0)
        {
            if (present.Count == 0) yield return Adjoin([.. _point]);
            yield break;
        }

        // Once every cone in a layer follows the axis, they cover all later layers too.
        for (var (level, isLast) = (0, false); !isLast; level++)
        {
            _point[axis] = level;
            var layer = present.FindAll(cone => cone.Reaches(axis, level));
            isLast = layer.TrueForAll(cone => cone.Follows(axis));
            foreach (var cone in Cover(axis - 1, layer))
            {
                present.Add(cone);
                isLast &= cone.Follows(axis);
                yield return cone;
            }

            present.RemoveAll(cone => cone.Vertex[axis] == level && !cone.Follows(axis));
        }
    }

    private Cone Adjoin(int[] vertex)
    {
        var obstacles = _covered.Select(cone => cone.AxesToMeet(vertex)).OfType<ulong>().ToArray();
        ulong direction = 0;
        for (var axis = 0; axis < vertex.Length; axis++)
        {
            var wider = direction | 1UL << axis;
            if (!obstacles.Any(axes => (axes & ~wider) == 0)) direction = wider;
        }

        var found = new Cone(vertex, direction);
        if (direction != 0) _covered.Add(found); // no later cone can meet a lower point
        return found;
    }
}
