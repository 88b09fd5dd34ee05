using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Differential;

/// <summary>
/// With numbers for coefficients, the derivations commute with everything. A system is then a submodule of a free module
/// over the polynomial ring in the derivations, and its basis is a Gröbner basis.
/// </summary>
internal static class ConstantCoefficients
{
    public static bool Apply(JetSpace space, LinearForm[] equations) =>
        equations.All(equation => equation.Terms.All(term => space.Field.AsNumber(term.Coefficient) is not null));

    public static DifferentialBasis Complete(JetSpace space, LinearForm[] equations, WorkContext work, bool certify)
    {
        var closed = space.Conjugates is null ? equations : equations.Concat(equations.Select(space.Conjugate));
        var basis = GroebnerBasis.Of(closed.Select(equation => ToPolynomial(space, equation)), space.Ranking, work, certify);
        return new(space, Array.ConvertAll(basis.Elements, element => ToMonicForm(space, element)), [], basis.IsProved);
    }

    private static Polynomial ToPolynomial(JetSpace space, LinearForm form) =>
        Polynomial.FromDistinctTerms(Array.ConvertAll(form.Terms, term => new Term(
            Monomial.FromExponents(term.Jet.Orders) * Monomial.Of(space.Variables + term.Jet.Unknown),
            space.Field.AsNumber(term.Coefficient)!.Value)));

    private static LinearForm ToMonicForm(JetSpace space, Polynomial element)
    {
        var scale = space.Ranking.Leader(element).Coefficient.Inverse();
        var terms = element.Terms.ToArray().Select(term =>
        {
            var orders = new int[space.Variables];
            return (Jet: new Jet(space.Ranking.Unpack(term.Monomial, orders), orders),
                space.Field.Constant(term.Coefficient * scale));
        });
        return new([.. terms.OrderBy(term => term.Jet, space.Descending)]);
    }
}
