using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// The linear algebra of a model over its real scalars: Q, or the functions on a stratum of its parameters. Whatever is
/// written over this class serves a single model and a family alike.
/// </summary>
internal abstract class Scalars(WorkContext work)
{
    public WorkContext Work => work;

    /// <summary>A basis of the combinations of some fields that a real-linear map sends to zero.</summary>
    public abstract VectorField[] Vanishing(IReadOnlyList<VectorField> fields, Func<VectorField, VectorField> image);

    /// <summary>The canonical basis of a span, as a <see cref="Level"/> has it.</summary>
    public abstract VectorField[] Basis(IReadOnlyList<VectorField> fields);

    /// <summary>
    /// The rank of the Jacobian of holomorphic polynomials at one point, so a lower bound. Each attempt has its own.
    /// </summary>
    public abstract int JacobianRank(IEnumerable<Polynomial> family, Chart chart, int attempt);

    /// <summary>The proved, reduced basis of a linear system.</summary>
    public abstract DifferentialBasis Complete(JetSpace space, IEnumerable<LinearForm> system);

    /// <summary>The same fields with their commutators, if they span an algebra.</summary>
    public abstract Automorphisms WithTable(Automorphisms found);

    public abstract bool IsZero(VectorField field);

    /// <summary>
    /// The holomorphic fields of one weight, in the coordinates of positive weight, that annihilate some polynomials.
    /// </summary>
    public VectorField[] Annihilators(IEnumerable<Polynomial> family, int[] weights, int weight)
    {
        // The family is the components of one field, so that X(family) is a field too.
        var (asField, image) = (VectorField.Of(family.Index()), new VectorFieldBuilder(work.Cancel));
        return Vanishing(RealCoordinates.Ansatz(weights, weight, weight, work.Cancel), field =>
        {
            field.AddDerivativeOf(asField, Gaussian.One, image);
            return image.Build();
        });
    }

    /// <summary>The first of the canonical combinations of some monomials that a real-linear map sends to zero.</summary>
    public Polynomial? FirstVanishing(IEnumerable<Monomial> monomials, Func<Polynomial, Polynomial> image)
    {
        VectorField[] asFields = [.. RealCoordinates.Multiples(new([(0, Polynomial.One)]), monomials)];
        return Basis(Vanishing(asFields, field => field.Map(image))).FirstOrDefault()?[0];
    }
}
