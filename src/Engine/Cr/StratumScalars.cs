using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Lie;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;
using Place = (int Coordinate, Prolong.Engine.Polynomials.Monomial Monomial);

namespace Prolong.Engine.Cr;

/// <summary>The scalars of a family on one stratum. A field's coefficients are polynomials in the parameters.</summary>
internal sealed class StratumScalars(StratumField stratum, WorkContext work) : Scalars(work)
{
    private readonly int _parameters = stratum.Stratum.Parameters;

    public override VectorField[] Vanishing(IReadOnlyList<VectorField> fields, Func<VectorField, VectorField> image)
    {
        // Each image is entered as it is made, so that it dies young.
        OrderedDictionary<(Place, int Part), List<(int, Fraction)>> equations = [];
        foreach (var (column, field) in fields.Index())
        {
            foreach (var (place, part, value) in Entries(image(field)))
            {
                if (!equations.TryGetValue((place, part), out var row)) equations.Add((place, part), row = []);
                row.Add((column, value));
            }
        }

        var rows = equations.Values.Select(row => new ParametricVector([.. row]));
        var sum = new VectorFieldBuilder(Work.Cancel);
        return Array.ConvertAll(ParametricMatrix.Kernel(rows, fields.Count, stratum, Work.Cancel), relation =>
        {
            foreach (var (index, scalar) in relation.WithoutDenominators(stratum).Entries)
                sum.Add(fields[index] * scalar.Numerator, Gaussian.One);
            return sum.Build().Map(stratum.Reduce);
        });
    }

    public override VectorField[] Basis(IReadOnlyList<VectorField> fields)
    {
        var (places, sum) = (Places(fields), new VectorFieldBuilder(Work.Cancel));
        var terms = places.Keys.ToArray();
        var echelon = ParametricMatrix.Echelon(fields.Select(field => ToVector(field, places)), stratum, Work.Cancel);
        return Array.ConvertAll(echelon, row =>
        {
            foreach (var (index, value) in row.WithoutDenominators(stratum).Entries)
            {
                var (coordinate, monomial) = terms[index / 2];
                sum[coordinate].Add(value.Numerator, RealCoordinates.Units[index % 2], monomial);
            }

            return sum.Build();
        });
    }

    /// <remarks>The rank over C is half that of the gradients and i times the gradients over R.</remarks>
    public override int JacobianRank(IEnumerable<Polynomial> family, Chart chart, int attempt)
    {
        long Coordinate(long x) => attempt * (x + attempt) * (x + attempt) % 97;
        var point = new Substitution(x => x < _parameters ? Polynomial.Variable(x) : Polynomial.Constant(Coordinate(x)));
        var gradients =
            from function in family
            let gradient = VectorField.Of(function.Gradient().Where(partial => IsGeometric(partial.Variable)))
            select gradient.Map(partial => point.Apply(partial, Work.Cancel));
        return Rank([.. gradients.SelectMany(gradient => RealCoordinates.Multiples(gradient, [Monomial.One]))]) / 2;
    }

    public override DifferentialBasis Complete(JetSpace space, IEnumerable<LinearForm> system)
    {
        var special = space.On(stratum.Stratum, Work);
        var basis = Completion.Of(special, system.Select(form => special.Import(form)), Work, certify: true);
        stratum.Assume(basis.Assumptions);
        return basis;
    }

    public override bool IsZero(VectorField field) => field.Map(stratum.Reduce).IsZero;

    /// <summary>The dimension of a span, found with the pivots that assume least.</summary>
    public int Rank(IReadOnlyList<VectorField> fields)
    {
        var places = Places(fields);
        var rows = fields.Select(field => ToVector(field, places));
        return ParametricMatrix.Eliminate(rows, stratum, isLeftmost: false, Work.Cancel).Length;
    }

    public override Automorphisms WithTable(Automorphisms found)
    {
        var (fields, scratch) = (found.Fields, new VectorFieldBuilder(Work.Cancel));
        var brackets = (
            from left in fields.Index()
            from right in fields.Index().Skip(left.Index + 1)
            select (Left: left.Index, Right: right.Index, Value: left.Item.Bracket(right.Item, scratch))).ToArray();
        var places = Places([.. fields, .. brackets.Select(bracket => bracket.Value)]);
        var basis = Array.ConvertAll(fields, field => ToVector(field, places));
        List<FamilyCommutator> table = [];
        foreach (var (left, right, value) in brackets)
        {
            if (Express(ToVector(value, places), basis) is not { } scalars) return RationalScalars.WithTable(found, null, Work);
            if (scalars.Entries.Length > 0) table.Add(new(left, right, scalars));
        }

        return table.TrueForAll(entry => entry.Value.Entries.All(term => term.Value.IsConstant))
            ? RationalScalars.WithTable(found, new(fields.Length, [.. table.Select(InNumbers)]), Work)
            : found with { FamilyTable = [.. table] };
    }

    private static Commutator InNumbers(FamilyCommutator commutator)
    {
        var entries = commutator.Value.Entries.Select(term => (term.Index, term.Value.Numerator.ConstantTerm.Re));
        return new(commutator.Left, commutator.Right, SparseVector.FromEntries(entries));
    }

    /// <summary>A vector in an echelon basis, read off at the pivots; none if anything is left over.</summary>
    private ParametricVector? Express(ParametricVector vector, ParametricVector[] basis)
    {
        var rest = vector.Entries.ToDictionary();
        var scalars = ParametricVector.Of(
            from row in basis.Index()
            let pivot = row.Item.Entries[0]
            where rest.ContainsKey(pivot.Index)
            select (row.Index, stratum.Divide(rest[pivot.Index], pivot.Value)));
        foreach (var (element, scalar) in scalars.Entries)
        {
            foreach (var (place, entry) in basis[element].Entries)
                rest[place] = stratum.Subtract(rest.GetValueOrDefault(place, Fraction.Zero), stratum.Multiply(scalar, entry));
        }

        return rest.Values.All(entry => entry.IsZero) ? scalars : null;
    }

    private bool IsGeometric(int variable) => variable >= _parameters;

    private OrderedDictionary<Place, int> Places(IEnumerable<VectorField> fields)
    {
        Func<int, bool> isGeometric = IsGeometric;
        return new(Level.TermsOf(fields, monomial => monomial.Keep(isGeometric)).Select(KeyValuePair.Create));
    }

    private ParametricVector ToVector(VectorField field, OrderedDictionary<Place, int> places) =>
        new([.. Entries(field).Select(entry => (2 * places[entry.Place] + entry.Part, entry.Value))]);

    /// <summary>The nonzero real (0) and imaginary (1) parts of a field's coefficients, in the order of their terms.</summary>
    private List<(Place Place, int Part, Fraction Value)> Entries(VectorField field)
    {
        List<(Place Place, int Part, Fraction Value)> entries = [];
        void Enter(Place place, Fraction real, Fraction imaginary)
        {
            if (!real.IsZero) entries.Add((place, 0, real));
            if (!imaginary.IsZero) entries.Add((place, 1, imaginary));
        }

        foreach (var (coordinate, value) in field.Components)
        {
            if (HasParameter(value))
            {
                foreach (var (monomial, coefficient) in value.Collect(IsGeometric))
                    Enter((coordinate, monomial), stratum.Of(coefficient.RealPart), stratum.Of(coefficient.ImaginaryPart));
            }
            else
            {
                foreach (var (monomial, number) in value.Terms)
                    Enter((coordinate, monomial), Fraction.Of(number.Re), Fraction.Of(number.Im));
            }
        }

        entries.Sort(static (x, y) => Level.CompareTerms(x.Place, y.Place) is not 0 and var order ? order : x.Part - y.Part);
        return entries;
    }

    private bool HasParameter(Polynomial polynomial)
    {
        foreach (ref readonly var term in polynomial.Terms)
            if (!term.Monomial.IsOne && !IsGeometric(term.Monomial[0].Variable)) return true;
        return false;
    }
}
