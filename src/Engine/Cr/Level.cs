using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// The fields of one weight in their canonical basis: the reduced echelon form, with terms of lower degree first, scaled
/// to coprime integers. Constant terms come first of all, so the fields that vanish at 0 span the isotropy.
/// </summary>
internal sealed record Level(int Weight, VectorField[] Fields)
{
    private Dictionary<(int, Monomial), List<(int Field, Gaussian Pivot)>>? _pivots;

    public int TermCount { get; } = Fields.Sum(field => field.TermCount);

    public Incidence Incidence => field ??= new(Fields);

    public static Level SpannedBy(int weight, IReadOnlyList<VectorField> fields, CancellationToken cancel)
    {
        var (coordinates, scratch) = (new RealCoordinates(TermsOf(fields, monomial => monomial)), new VectorFieldBuilder(cancel));
        var basis = Subspace.SpanOf(fields.Select(coordinates.Of), cancel).Basis;
        return new(weight, Array.ConvertAll(basis, vector => coordinates.ToField(vector.Primitive(), scratch)));
    }

    /// <summary>The terms of some fields, each with its monomial cut down to a part, in the order of the echelon form.</summary>
    public static (int Coordinate, Monomial Monomial)[] TermsOf(IEnumerable<VectorField> fields, Func<Monomial, Monomial> part)
    {
        HashSet<(int Coordinate, Monomial Monomial)> terms = [];
        foreach (var (coordinate, value) in fields.SelectMany(field => field.Components))
            foreach (ref readonly var term in value.Terms) terms.Add((coordinate, part(term.Monomial)));
        var ordered = terms.ToArray();
        Array.Sort(ordered, CompareTerms);
        return ordered;
    }

    /// <summary>
    /// A field as a combination of the basis, read off at the pivots and then confirmed; none if it is outside.
    /// </summary>
    public SparseVector? Express(VectorField field, VectorFieldBuilder scratch, SparseAccumulator scalars)
    {
        var pivots = _pivots ??= FindPivots();
        foreach (var (coordinate, value) in field.Components)
        {
            foreach (ref readonly var term in value.Terms)
            {
                if (!pivots.TryGetValue((coordinate, term.Monomial), out var owners)) continue;
                foreach (var (owner, pivot) in owners)
                    scalars.Add(owner, pivot.IsReal ? term.Coefficient.Re / pivot.Re : term.Coefficient.Im / pivot.Im);
            }
        }

        // The confirmation is scaled to integers, which need no gcds.
        var combination = scalars.Build();
        if (combination.IsZero) return field.IsZero ? combination : null;
        var whole = combination.Primitive();
        scratch.Add(field, -(whole.Values[0] / combination.Values[0]));
        foreach (var (owner, scalar) in whole) scratch.Add(Fields[owner], scalar);
        return scratch.Build().IsZero ? combination : null;
    }

    public static int CompareTerms((int Coordinate, Monomial Monomial) x, (int Coordinate, Monomial Monomial) y) =>
        x.Monomial.Degree != y.Monomial.Degree ? x.Monomial.Degree.CompareTo(y.Monomial.Degree)
        : x.Coordinate != y.Coordinate ? x.Coordinate.CompareTo(y.Coordinate)
        : y.Monomial.CompareTo(x.Monomial);

    private Dictionary<(int, Monomial), List<(int, Gaussian)>> FindPivots()
    {
        Dictionary<(int, Monomial), List<(int, Gaussian)>> pivots = [];
        foreach (var (number, field) in Fields.Index())
        {
            var (place, coefficient) = ((Coordinate: -1, Monomial: Monomial.One), Gaussian.Zero);
            foreach (var (coordinate, value) in field.Components)
            {
                foreach (ref readonly var term in value.Terms)
                {
                    if (place.Coordinate < 0 || CompareTerms((coordinate, term.Monomial), place) < 0)
                        (place, coefficient) = ((coordinate, term.Monomial), term.Coefficient);
                }
            }

            if (!pivots.TryGetValue(place, out var owners)) pivots[place] = owners = [];
            owners.Add((number, coefficient.Re.IsZero ? coefficient : coefficient.Re));
        }

        return pivots;
    }

    /// <summary>Brings the fields that some ansatz has found to their canonical basis.</summary>
    [WorkKind("cr.canonical-level")]
    public sealed record Canonicalise(int Weight, VectorField[] Fields) : WorkItem<Level>
    {
        public override bool IsSmall => Fields.Sum(found => found.TermCount) < 5_000;

        public override Level Run(WorkContext work) => SpannedBy(Weight, Fields, work.Cancel);
    }
}
