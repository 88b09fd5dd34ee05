using System.Numerics;

namespace Prolong.Engine.Indices;

/// <summary>M(γ, δ): the vertex γ prolonged freely along each axis k for which bit k of the direction δ is set.</summary>
internal sealed record Cone(int[] Vertex, ulong Direction)
{
    public const int MaxAxes = 64;

    public int Dimension => BitOperations.PopCount(Direction);

    public static ulong AllAxes(int count) => count == 0 ? 0 : ulong.MaxValue >> MaxAxes - count;

    public bool Follows(int axis) => (Direction >> axis & 1) != 0;

    /// <summary>Whether some point of the cone has this coordinate.</summary>
    public bool Reaches(int axis, int value) => value == Vertex[axis] || value > Vertex[axis] && Follows(axis);

    public bool Contains(int[] point) => Enumerable.Range(0, point.Length).All(axis => Reaches(axis, point[axis]));

    /// <summary>The axes along which a point must be prolonged to meet this cone; null if it never does (Lemma 4).</summary>
    public ulong? AxesToMeet(int[] point)
    {
        ulong axes = 0;
        for (var axis = 0; axis < point.Length; axis++)
        {
            if (point[axis] < Vertex[axis]) axes |= 1UL << axis;
            else if (!Reaches(axis, point[axis])) return null;
        }

        return axes;
    }
}
