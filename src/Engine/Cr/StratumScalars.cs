using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>The scalars of a family on one stratum. A field's coefficients are polynomials in the parameters.</summary>
internal sealed class StratumScalars(StratumField stratum, WorkContext work) : Scalars(work)
{
    private readonly int _parameters = stratum.Stratum.Parameters;

    public override VectorField[] Vanishing(IReadOnlyList<VectorField> fields, Func<VectorField, VectorField> image)
    {
        VectorField[] images = [.. fields.Select(image)];
        var places = Places(images);
        var rows = images.SelectMany((field, column) => ToVector(field, places).Entries.Select(entry => (Row: entry.Index, Entry: (column, entry.Value))))
            .GroupBy(entry => entry.Row, entry => entry.Entry).Select(ParametricVector.Of);
        var sum = new VectorFieldBuilder(Work.Cancel);
        return Array.ConvertAll(ParametricMatrix.Kernel(rows, fields.Count, stratum, Work.Cancel), relation =>
        {
            foreach (var (index, scalar) in relation.WithoutDenominators(stratum).Entries) sum.Add(fields[index] * scalar.Numerator, Gaussian.One);
            return sum.Build().Map(stratum.Reduce);
        });
    }

    public override VectorField[] Basis(IReadOnlyList<VectorField> fields)
    {
        var (places, sum) = (Places(fields), new VectorFieldBuilder(Work.Cancel));
        var terms = places.Keys.ToArray();
        return Array.ConvertAll(ParametricMatrix.Echelon(fields.Select(field => ToVector(field, places)), stratum, Work.Cancel), row =>
        {
            foreach (var (index, value) in row.WithoutDenominators(stratum).Entries)
                sum[terms[index / 2].Coordinate].Add(value.Numerator, RealCoordinates.Coefficient(index, 1), terms[index / 2].Monomial);
            return sum.Build();
        });
    }

    /// <remarks>The rank over C is half that of the gradients and i times the gradients over R.</remarks>
    public override int JacobianRank(IEnumerable<Polynomial> family, Chart chart, int attempt)
    {
        var point = new Substitution(x => x < _parameters ? Polynomial.Variable(x) : Polynomial.Constant(attempt * (long)Math.Pow(x + attempt, 2) % 97));
        var gradients = family.Select(function => VectorField.Of(function.Gradient().Where(partial => partial.Variable >= _parameters))
            .Map(partial => point.Apply(partial, Work.Cancel)));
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
        return ParametricMatrix.Eliminate(fields.Select(field => ToVector(field, places)), stratum, isLeftmost: false, Work.Cancel).Length;
    }

    /// <remarks>The basis is in echelon form, so each coefficient is read off at a pivot. Nothing may be left over.</remarks>
    public override Automorphisms WithTable(Automorphisms found)
    {
        var (fields, scratch) = (found.Fields, new VectorFieldBuilder(Work.Cancel));
        var brackets = fields.SelectMany((x, i) => fields.Index().Skip(i + 1).Select(y => (Left: i, Right: y.Index, Value: x.Bracket(y.Item, scratch)))).ToArray();
        var places = Places([.. fields, .. brackets.Select(bracket => bracket.Value)]);
        var basis = Array.ConvertAll(fields, field => ToVector(field, places).Entries);
        List<FamilyCommutator> table = [];
        foreach (var (left, right, value) in brackets)
        {
            var rest = ToVector(value, places).Entries.ToDictionary();
            var scalars = ParametricVector.Of(basis.Index().Where(row => rest.ContainsKey(row.Item[0].Index))
                .Select(row => (row.Index, stratum.Divide(rest[row.Item[0].Index], row.Item[0].Value))));
            foreach (var (element, scalar) in scalars.Entries)
            {
                foreach (var (place, entry) in basis[element])
                    rest[place] = stratum.Subtract(rest.GetValueOrDefault(place, Fraction.Zero), stratum.Multiply(scalar, entry));
            }

            if (rest.Values.Any(entry => !entry.IsZero)) return RationalScalars.WithTable(found, null, Work);
            if (scalars.Entries.Length > 0) table.Add(new(left, right, scalars));
        }

        if (!table.TrueForAll(entry => entry.Value.Entries.All(term => term.Value.IsConstant))) return found with { FamilyTable = [.. table] };
        return RationalScalars.WithTable(found, new(fields.Length, [.. table.Select(entry => new Lie.Commutator(entry.Left, entry.Right,
            SparseVector.FromEntries(entry.Value.Entries.Select(term => (term.Index, term.Value.Numerator.ConstantTerm.Re)))))]), Work);
    }

    private OrderedDictionary<(int Coordinate, Monomial Monomial), int> Places(IEnumerable<VectorField> fields) =>
        new(Level.TermsOf(fields, monomial => monomial.Keep(variable => variable >= _parameters)).Select(KeyValuePair.Create));

    private ParametricVector ToVector(VectorField field, OrderedDictionary<(int, Monomial), int> places) => ParametricVector.Of(
        from component in field.Components
        from term in component.Value.Collect(variable => variable >= _parameters)
        let place = 2 * places[(component.Coordinate, term.Key)]
        from entry in new[] { (place, term.Value.RealPart), (place + 1, term.Value.ImaginaryPart) }
        select entry,
        stratum);
}
