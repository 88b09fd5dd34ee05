using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Lie;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>The scalars of a model with no parameters.</summary>
internal sealed class RationalScalars(WorkContext work) : Scalars(work)
{
    public override VectorField[] Vanishing(IReadOnlyList<VectorField> fields, Func<VectorField, VectorField> image)
    {
        var coordinates = new RealCoordinates([]);
        var relations = Kernel.OfColumns([.. fields.Select(field => coordinates.Of(image(field)))], Work);
        return Array.ConvertAll(relations, scalars => RealCoordinates.Combine(scalars, fields, Work.Cancel));
    }

    public override VectorField[] Basis(IReadOnlyList<VectorField> fields) => Level.SpannedBy(0, fields, Work.Cancel).Fields;

    public override DifferentialBasis Complete(JetSpace space, IEnumerable<LinearForm> system) =>
        Completion.Of(space, system, Work, certify: true);

    public override bool IsZero(VectorField field) => field.IsZero;

    public override Automorphisms WithTable(Automorphisms found)
    {
        var algebra = new GradedAlgebra(reflections: null, Work);
        algebra.Adjoin(new(new(0, found.Fields)));
        return WithTable(found, algebra.Tabulate((_, _) => true, wholeThrough: -1), Work);
    }

    /// <summary>Adds a table once it has passed the Jacobi identity. Only an incomplete list may have none.</summary>
    public static Automorphisms WithTable(Automorphisms found, LieAlgebra? table, WorkContext work)
    {
        work.Phase = "Jacobi identities";
        return (table is null ? !found.Verdict.IsComplete : JacobiCheck.Holds(table, work))
            ? found with { Table = table }
            : throw new InvalidOperationException("The commutator table is not that of a Lie algebra.");
    }

    /// <remarks>The point is taken modulo a prime in which −1 is a square, which can only lower the rank further.</remarks>
    public override int JacobianRank(IEnumerable<Polynomial> family, Chart chart, int attempt)
    {
        var primes = Enumerable.Range(0, int.MaxValue).Select(PrimeField.NthPrime);
        var field = new PrimeField(primes.Where(prime => prime % 4 == 1).ElementAt(attempt));
        var fourthRoots = Enumerable.Range(2, int.MaxValue - 2).Select(x => field.Power((uint)x, field.Prime / 4));
        var i = fourthRoots.First(root => field.Multiply(root, root) != 1);
        uint[] point = [.. Enumerable.Range(1, chart.Count).Select(variable => field.Power((uint)variable + 1_000_003, 65_537))];

        uint? Evaluate(Polynomial function)
        {
            uint sum = 0;
            foreach (var (monomial, coefficient) in function.Terms)
            {
                if (!field.TryReduce(coefficient.Re, out var re) || !field.TryReduce(coefficient.Im, out var im)) return null;
                var term = field.Add(re, field.Multiply(i, im));
                foreach (var (variable, exponent) in monomial)
                    term = field.Multiply(term, field.Power(point[variable], exponent));
                sum = field.Add(sum, term);
            }

            return sum;
        }

        var echelon = new DenseEchelon(chart.Count, field, RowArithmetic.Scalar, Work.Cancel);
        foreach (var function in family)
        {
            var row = function.Gradient().Select(part => (Column: part.Variable, Value: Evaluate(part.Derivative))).ToList();
            if (row.Exists(entry => entry.Value is null)) continue; // leaving a function out keeps the bound valid
            row.RemoveAll(entry => entry.Value == 0);
            echelon.AddRows([new([.. row.Select(entry => entry.Column)], [.. row.Select(entry => entry.Value!.Value)])]);
        }

        return echelon.Rank;
    }
}
