using Prolong.Engine.Indices;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

/// <summary>A basis to be found, of nonzero generators over Q.</summary>
/// <param name="Generators">What generates the ideal or the submodule.</param>
/// <param name="Order">The term order.</param>
/// <param name="Parameters">
/// How many of the last variables are parameters. The part of the basis that is wanted is then its elements in the
/// parameters alone, and a minimal Dickson basis of the others: the first element for each minimal leader in the variables.
/// </param>
/// <param name="Known">
/// How many of the first generators are a reduced basis already. They hold only variables of the last block, so that they
/// are one in the graded order too.
/// </param>
/// <param name="Trial">
/// How many matrix entries F4 may spend in an order that is not graded, before it converts a graded basis.
/// </param>
internal sealed record BasisRequest(
    Polynomial[] Generators, TermOrder Order, int Parameters = 0, int Known = 0, long Trial = 500_000)
{
    /// <summary>The wanted elements of the reduced basis.</summary>
    public Polynomial[] Wanted(Polynomial[] basis) =>
        Parameters == 0
            ? basis
            : Array.ConvertAll(Wanted(Array.ConvertAll(basis, g => Order.Leader(g).Monomial)), place => basis[place]);

    /// <summary>The places of the wanted elements, among the ascending leaders of the reduced basis.</summary>
    public int[] Wanted(Monomial[] leaders)
    {
        if (Parameters == 0) return [.. Enumerable.Range(0, leaders.Length)];
        List<int[]> minimal = [];
        List<int> wanted = [];
        for (var place = 0; place < leaders.Length; place++)
        {
            var exponents = new int[Order.Variables];
            Order.Unpack(leaders[place], exponents);
            exponents = exponents[..^Parameters];
            if (minimal.Exists(lower => IndexSet.Divides(lower, exponents))) continue;
            if (exponents.AsSpan().ContainsAnyExcept(0)) minimal.Add(exponents);
            wanted.Add(place);
        }

        return [.. wanted];
    }
}
