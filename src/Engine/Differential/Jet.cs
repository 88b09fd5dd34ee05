using Prolong.Engine.Indices;
using Prolong.Engine.Work;

namespace Prolong.Engine.Differential;

/// <summary>A partial derivative of an unknown function.</summary>
internal sealed class Jet : IEquatable<Jet>, IWire<Jet>
{
    private readonly int _hash;

    /// <param name="unknown">The number of the function.</param>
    /// <param name="orders">How often it is differentiated by each independent variable. The array is taken over.</param>
    public Jet(int unknown, int[] orders)
    {
        (Unknown, Orders, _hash) = (unknown, orders, unknown);
        foreach (var order in orders) (Order, _hash) = (Order + order, unchecked(_hash * 1_000_003 + order));
    }

    public int Unknown { get; }

    public int[] Orders { get; }

    public int Order { get; }

    public static Jet Read(WireReader reader) => new((int)reader.ReadInteger(), reader.Read<int[]>());

    public void Write(WireWriter writer)
    {
        writer.WriteInteger(Unknown);
        writer.Write(Orders);
    }

    public Jet Raise(int variable) => new(Unknown, IndexSet.With(Orders, variable, Orders[variable] + 1));

    public Jet Lower(int variable) => new(Unknown, IndexSet.With(Orders, variable, Orders[variable] - 1));

    /// <summary>Whether the other is this one or a derivative of it.</summary>
    public bool Divides(Jet other) => Unknown == other.Unknown && IndexSet.Divides(Orders, other.Orders);

    /// <summary>The derivative in the input syntax: <c>u[x,x,y]</c>.</summary>
    public string Format(string unknown, IReadOnlyList<string> independent) => Order == 0
        ? unknown
        : $"{unknown}[{string.Join(',', independent.Zip(Orders, Enumerable.Repeat).SelectMany(names => names))}]";

    public bool Equals(Jet? other) =>
        other?._hash == _hash && Unknown == other.Unknown && Orders.AsSpan().SequenceEqual(other.Orders);

    public override bool Equals(object? obj) => Equals(obj as Jet);

    public override int GetHashCode() => _hash;
}
