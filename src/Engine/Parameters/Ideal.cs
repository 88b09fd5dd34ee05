using Prolong.Engine.Arithmetic;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Parameters;

/// <summary>An ideal of polynomials in the parameters, by its reduced grevlex basis. It serves one thread.</summary>
internal sealed class Ideal(Polynomial[] basis, int parameters, CancellationToken cancel)
{
    private readonly Dictionary<Polynomial, bool> _members = [];
    private Func<Polynomial, Polynomial>? _normalForm;

    public Polynomial[] Basis => basis;

    public int Parameters => parameters;

    public bool IsWholeRing => basis is [{ IsConstant: true }];

    public bool IsLinear => Array.TrueForAll(basis, element => element.Degree == 1);

    /// <summary>
    /// Whether it is plainly prime over Q, given that its elements are irreducible: all but one are linear. A real
    /// polynomial that is not in it then vanishes on no component.
    /// </summary>
    public bool IsPlainlyPrime =>
        IsLinear || (basis.Count(element => element.Degree > 1) == 1 && basis.All(element => element.IsReal));

    public Polynomial NormalForm(Polynomial polynomial) => basis.Length == 0 || polynomial.IsConstant
        ? polynomial
        : (_normalForm ??= GroebnerBasis.NormalForms(basis, TermOrder.Grevlex(parameters), cancel))(polynomial);

    public bool Contains(IEnumerable<Polynomial> polynomials) => polynomials.All(IsMember);

    /// <summary>Whether there are finitely many zeros, and one prime proves that a polynomial vanishes at none.</summary>
    /// <remarks>
    /// The prime divides no leading coefficient, so the quotient has the same finite basis modulo it. If multiplying by the
    /// polynomial is invertible there, its determinant is not 0.
    /// </remarks>
    public bool IsUnitModuloPrime(Polynomial polynomial)
    {
        var order = TermOrder.Grevlex(parameters);
        Polynomial[] generators = [.. basis, polynomial];
        return basis.Count(element => order.Leader(element).Monomial.Count == 1) == parameters
            && generators.All(generator => generator.IsReal)
            && Learning.Run(new(generators, order, Known: basis.Length), new(PrimeField.NthPrime(0)), cancel)?.Basis
                is [[{ IsOne: true }]];
    }

    /// <summary>Whether a nonzero normal form is known, with no computation, to be no zero divisor.</summary>
    public bool IsPlainlyRegular(Polynomial normalForm) =>
        normalForm.IsConstant || IsLinear || (IsPlainlyPrime && normalForm.IsReal);

    private bool IsMember(Polynomial polynomial) =>
        _members.TryGetValue(polynomial, out var known) ? known : _members[polynomial] = NormalForm(polynomial).IsZero;
}
