using Prolong.Engine.Arithmetic;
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
        equations.SelectMany(equation => equation.Terms, (_, term) => term.Coefficient).Distinct()
            .All(coefficient => space.Field.AsNumber(coefficient) is not null);

    public static DifferentialBasis Complete(JetSpace space, LinearForm[] equations, WorkContext work, bool certify)
    {
        var generators = Generators(space, equations);
        if (space.Conjugates is { } conjugates)
        {
            int[] partners = [.. Enumerable.Range(0, space.Variables), .. conjugates.Select(other => space.Variables + other)];
            generators = [.. generators, .. generators.Select(generator => generator.Conjugate(partners))];
        }

        var basis = GroebnerBasis.Of(generators, space.Ranking, work, certify);
        return new(space, Array.ConvertAll(basis.Elements, element => ToMonicForm(space, element)), [], basis.IsProved);
    }

    // A large system has few distinct jets and coefficients, so each is converted once.
    private static Polynomial[] Generators(JetSpace space, LinearForm[] equations)
    {
        Dictionary<Jet, Monomial> monomials = [];
        Dictionary<RationalFunction, Gaussian> numbers = [];
        foreach (var (jet, coefficient) in equations.SelectMany(equation => equation.Terms))
        {
            if (!monomials.ContainsKey(jet))
                monomials[jet] = Monomial.FromExponents(jet.Orders) * Monomial.Of(space.Variables + jet.Unknown);
            if (!numbers.ContainsKey(coefficient)) numbers[coefficient] = space.Field.AsNumber(coefficient)!.Value;
        }

        return Array.ConvertAll(equations, equation => Polynomial.FromDistinctTerms(
            Array.ConvertAll(equation.Terms, term => new Term(monomials[term.Jet], numbers[term.Coefficient]))));
    }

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
