using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// Which of some fields move each coordinate, and which depend on it. Two fields commute unless one moves a coordinate on
/// which the other depends, so a sparse table costs no more than its entries.
/// </summary>
internal sealed class Incidence
{
    private readonly Dictionary<int, Holders> _moving = [];
    private readonly Dictionary<int, Holders> _depending = [];
    private readonly int _count;

    public Incidence(VectorField[] fields)
    {
        _count = fields.Length;
        foreach (var (number, field) in fields.Index())
        {
            foreach (var (coordinate, value) in field.Components)
            {
                Note(_moving, coordinate, number, value.Count);
                foreach (ref readonly var term in value.Terms)
                    foreach (var (variable, _) in term.Monomial) Note(_depending, variable, number, 1);
            }
        }
    }

    /// <summary>How many products of two terms the brackets of a field with all of these take.</summary>
    public long Products(VectorField field)
    {
        long products = 0;
        Meet(field, (holders, terms) => products += holders.Terms * terms);
        return products;
    }

    /// <summary>The numbers of the fields that may not commute with a given one, ascending.</summary>
    public List<int> Partners(VectorField field)
    {
        HashSet<Holders> met = [];
        Meet(field, (holders, _) => met.Add(holders));
        var isPartner = new bool[_count];
        List<int> partners = [];
        foreach (var holders in met)
        {
            foreach (var number in holders.Fields)
            {
                if (!isPartner[number]) partners.Add(number);
                isPartner[number] = true;
            }
        }

        partners.Sort();
        return partners;
    }

    private static void Note(Dictionary<int, Holders> table, int coordinate, int number, int terms)
    {
        if (!table.TryGetValue(coordinate, out var holders)) table[coordinate] = holders = new();
        if (holders.Fields.Count == 0 || holders.Fields[^1] != number) holders.Fields.Add(number);
        holders.Terms += terms;
    }

    /// <summary>Visits the holders that some terms of a field multiply in a bracket, with the number of those terms.</summary>
    private void Meet(VectorField field, Action<Holders, int> visit)
    {
        foreach (var (coordinate, value) in field.Components)
        {
            if (_depending.TryGetValue(coordinate, out var dependents)) visit(dependents, value.Count);
            foreach (ref readonly var term in value.Terms)
            {
                foreach (var (variable, _) in term.Monomial)
                    if (_moving.TryGetValue(variable, out var movers)) visit(movers, 1);
            }
        }
    }

    private sealed class Holders
    {
        public List<int> Fields { get; } = [];

        public long Terms { get; set; }
    }
}
