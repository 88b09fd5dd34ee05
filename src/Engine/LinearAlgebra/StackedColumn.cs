using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>A column of several systems that number their rows alike: its nonzero parts, by ascending system.</summary>
internal readonly record struct StackedColumn((int System, SparseVector Part)[] Parts)
{
    /// <summary>One vector, in which each system has so many rows.</summary>
    public SparseVector Flatten(int rows)
    {
        var count = Parts.Sum(entry => entry.Part.Count);
        var (indices, values, next) = (new int[count], new Rational[count], 0);
        foreach (var (system, part) in Parts)
            foreach (var (row, value) in part) (indices[next], values[next++]) = (checked(system * rows + row), value);
        return new(indices, values);
    }
}
