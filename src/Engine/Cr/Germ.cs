using Prolong.Engine.Arithmetic;
using Prolong.Engine.Lie;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>The automorphisms at 0 as power series, for a model with no parameters.</summary>
/// <remarks>
/// If a model of codimension k is of finite type and ℓ-nondegenerate at 0, its automorphisms near 0 obey a complete
/// system: a field is fixed by its jet of order (k + 1)ℓ and continues along every path (Baouendi, Ebenfelt and
/// Rothschild). So there are as many at 0 as at a generic point. The jets that are tangent to order m include theirs, and
/// are exactly theirs once they are no more.
/// </remarks>
internal sealed class Germ(Chart chart, Polynomial[] heights, Scalars scalars)
{
    private const int DeepestBracket = 4;
    private const int MostUnknowns = 8_000;

    private readonly CancellationToken _cancel = scalars.Work.Cancel;

    /// <summary>
    /// The truncated generators and their exact table; none if the origin is not shown regular, or the ansatz grows too
    /// large.
    /// </summary>
    public Automorphisms? Series(int dimension)
    {
        scalars.Work.Phase = "power series at the origin";
        if (DeterminingOrder() is not { } order) return null;
        for (var tangency = order + 2; ; tangency++)
        {
            var ansatz = RealCoordinates.Ansatz(chart.UnitWeights, -1, tangency - 1, _cancel);
            if (ansatz.Length > MostUnknowns) return null;
            var model = Truncated(tangency);
            var tangent = scalars.Vanishing(ansatz, field => model.Defect(field, chart.Ws, _cancel));
            var jets = scalars.Basis(Array.ConvertAll(tangent, field => Truncate(field, order + 1)));
            if (jets.Length > dimension) continue;
            if (jets.Length < dimension)
                throw new InvalidOperationException("A regular point has fewer automorphisms than a generic one.");
            var found = new Automorphisms(jets, null, order + 1, new(Argument.RegularPoint, GenericDimension: dimension));
            return RationalScalars.WithTable(found, Table(jets, order), scalars.Work);
        }
    }

    private static VectorField Truncate(VectorField field, int degree) => field.Map(component => component.Truncate(degree));

    private CrModel Truncated(int order) => CrModel.Series(chart, heights, chart.UnitWeights, order, _cancel);

    private int? DeterminingOrder()
    {
        var model = Truncated(DeepestBracket);
        var holomorphic = Array.ConvertAll(chart.Zs, z => CrField(model, z));
        var conjugate = Array.ConvertAll(holomorphic, Conjugate);
        var conormals = Array.ConvertAll(chart.Ws, w => new VectorField(model.Conormal(w, _cancel)));

        // Finite type: brackets span the complexified tangent space. Nondegeneracy: derivatives of the conormals span C^N.
        var (n, k, scratch) = (chart.Zs.Length, chart.Ws.Length, new VectorFieldBuilder(_cancel));
        VectorField[] both = [.. holomorphic, .. conjugate];
        var type = StepsToSpan(both, both, (x, y) => x.Bracket(y, scratch), rank: 2 * n + k);
        var degeneracy = StepsToSpan(conormals, conjugate, (x, y) => y.Map(part => x.Apply(part, _cancel)), rank: n + k);
        return type is null && k > 1 ? null : (k + 1) * degeneracy; // a nondegenerate hypersurface is of finite type
    }

    /// <summary>The field L = ∂/∂z + Σ cⱼ ∂/∂uⱼ that annihilates each conj y = u − i v, so that cⱼ = i L(vⱼ).</summary>
    private VectorField CrField(CrModel model, int z)
    {
        var direction = new VectorField([(z, Polynomial.One)]);
        var field = direction;
        for (var round = 0; round < DeepestBracket; round++)
        {
            var sum = new VectorFieldBuilder(_cancel).Add(direction, Gaussian.One);
            foreach (var w in chart.Ws) sum[w].Add(field.Apply(model.Heights[w], _cancel), Gaussian.I);
            field = Truncate(sum.Build(), DeepestBracket);
        }

        return field;
    }

    private VectorField Conjugate(VectorField field) => VectorField.Of(
        from part in field.Components
        orderby chart.Conjugates[part.Coordinate]
        select (chart.Conjugates[part.Coordinate], part.Value.Conjugate(chart.Conjugates)));

    /// <summary>
    /// How many steps it takes until the values at 0 have a given rank over C. Each step loses one degree of accuracy.
    /// </summary>
    private int? StepsToSpan(
        VectorField[] start, VectorField[] operators, Func<VectorField, VectorField, VectorField> step, int rank)
    {
        var (values, coordinates) = (new Subspace(_cancel), new RealCoordinates([]));
        for (var steps = 0; steps <= DeepestBracket; steps++)
        {
            foreach (var value in start.SelectMany(field => RealCoordinates.Multiples(Truncate(field, 0), [Monomial.One])))
                values.Add(coordinates.Of(value));
            if (values.Dimension == 2 * rank) return steps;
            start = scalars.Basis(
                [.. operators.SelectMany(x => start.Select(y => Truncate(step(x, y), DeepestBracket - steps - 1)))]);
        }

        return null;
    }

    /// <summary>Jets of one order more than determines a field give the determining jet of each bracket.</summary>
    private LieAlgebra? Table(VectorField[] jets, int order)
    {
        var level = new Level(0, Array.ConvertAll(jets, field => Truncate(field, order)));
        var (scratch, sum) = (new VectorFieldBuilder(_cancel), new SparseAccumulator());
        List<Commutator> commutators = [];
        for (var left = 0; left < jets.Length; left++)
        {
            for (var right = left + 1; right < jets.Length; right++)
            {
                if (level.Express(Truncate(jets[left].Bracket(jets[right], scratch), order), scratch, sum) is not { } value)
                    return null;
                if (!value.IsZero) commutators.Add(new(left, right, value));
            }
        }

        return new(jets.Length, [.. commutators]);
    }
}
