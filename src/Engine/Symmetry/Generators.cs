using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Symmetry;

/// <summary>The commutators of a finite algebra, in the basis of its closed forms followed by its implicit elements.</summary>
/// <param name="Point">A regular point.</param>
/// <param name="Implicit">For each element with no closed form, the one parametric derivative that is 1 there and not 0.</param>
/// <param name="Constants">Where the coefficients lie.</param>
/// <param name="Entries">The nonzero commutators.</param>
/// <param name="Needs">The conditions on the parameters under which the point is regular and the elements are a basis.</param>
internal sealed record CommutatorTable(
    Rational[] Point, Jet[] Implicit, DifferentialField Constants, TableEntry[] Entries, Polynomial[][] Needs)
{
    /// <summary>The conditions on the parameters under which every coefficient has a value.</summary>
    public IEnumerable<Polynomial[]> FiniteConditions() =>
        Entries.SelectMany(entry => entry.Value).SelectMany(term => Constants.FiniteConditions(term.Coefficient));
}

/// <summary>The solutions of a completed determining system that can be written down.</summary>
/// <param name="Fields">Independent, and each verified by substitution.</param>
/// <param name="PolynomialCount">So many of the first fields are a basis of the polynomial ones within the degree.</param>
/// <param name="Table">Null for an infinite algebra, or if no point was found at which the functions have known values.</param>
/// <param name="Needs">The conditions on the parameters under which all this is right.</param>
internal sealed record Generators(PointField[] Fields, int PolynomialCount, CommutatorTable? Table, Polynomial[][] Needs)
{
    private static CommutatorTable? Extend(List<PointField> fields, DifferentialBasis basis, CancellationToken cancel)
    {
        if (PowerSeries.AtSimplePoint(basis, []) is not { } series) return null;
        var values = new InitialValues(basis, series, cancel);
        if (!fields.TrueForAll(values.Add)) throw new InvalidOperationException("The polynomial symmetries are not independent.");
        List<PointField> more = [];
        foreach (var solution in values.IsComplete ? [] : new ClosedForms(basis, values, cancel).Search())
        {
            if (values.Add(solution)) more.Add(solution);
            if (values.IsComplete) break;
        }

        var missing = values.Complete();
        var table = new CommutatorTable(
            series.Point, missing, series.Field, values.Table(), [.. values.Conditions(), .. more.SelectMany(Poles)]);
        fields.AddRange(more);
        return table;
    }

    /// <summary>The conditions under which a closed form has a meaning.</summary>
    private static IEnumerable<Polynomial[]> Poles(PointField solution) =>
        solution.Components.Concat(solution.Field.Generators.Select(generator => generator.Argument))
            .SelectMany(solution.Field.FiniteConditions);

    /// <summary>Finds the generators, or tells which question about the parameters cannot be decided.</summary>
    [WorkKind("symmetry.generators")]
    public sealed record Find(DeterminingSystem Determining, DifferentialBasis Basis, int Degree)
        : WorkItem<(Generators? Found, string? Doubt)>
    {
        private const int SmallSize = 100;

        public override bool IsSmall => Degree * Basis.Equations.Sum(equation => equation.Size) < SmallSize;

        public override (Generators? Found, string? Doubt) Run(WorkContext work)
        {
            try
            {
                return (Solve(work), null);
            }
            catch (UndecidableException error)
            {
                return (null, error.Message);
            }
        }

        private Generators Solve(WorkContext work)
        {
            var (field, dimension) = (Basis.Space.Field, Basis.Hilbert(work.Cancel).Total);
            var ansatz = Ansatz.Polynomials(Basis, Degree, work.Cancel);
            List<PointField> fields = [.. ansatz.Solutions];
            List<Polynomial[]> needs = [.. ansatz.Pivots.Distinct().SelectMany(field.NonzeroConditions)];
            var polynomials = fields.Count;
            if (polynomials != dimension) needs.AddRange(field.IndependenceConditions(field.FunctionsIn(Basis.Equations)));

            var table = dimension is null ? null : Extend(fields, Basis, work.Cancel);
            if (table is not null) needs.AddRange([.. table.Needs, .. table.FiniteConditions()]);
            foreach (var generator in fields)
            {
                work.ThrowIfCancelled();
                if (!Determining.Equations.All(generator.Satisfies))
                    throw new InvalidOperationException("A generator is not a symmetry.");
            }

            return new([.. fields], polynomials, table, [.. needs]);
        }
    }
}
