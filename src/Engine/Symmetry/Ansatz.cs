using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Symmetry;

/// <summary>
/// Algorithm 1 of Mirkarim, Basiri and Rahmany (2021), for any trial functions: put a combination of them with unknown
/// coefficients into the equations, split by monomials, and reduce by the Gröbner basis of the linear ideal that results.
/// </summary>
internal sealed class Ansatz
{
    private readonly DifferentialField _field;
    private readonly (int Component, RationalFunction Function)[] _terms;
    private readonly LinearIdeal _ideal;

    /// <param name="basis">The equations.</param>
    /// <param name="field">Their field, or one with more generators. Those are split by, even if they are constant.</param>
    /// <param name="levels">The trial functions of each component, the simplest first.</param>
    /// <param name="cancel">Stops the work.</param>
    public Ansatz(
        DifferentialBasis basis, DifferentialField field, IEnumerable<RationalFunction[]> levels, CancellationToken cancel)
    {
        _field = field;
        _terms = [.. from level in levels from k in Enumerable.Range(0, field.Variables) from f in level select (k, f)];
        _ideal = new(basis.Space.Field, _terms.Length, cancel);
        var partials = _terms.Select(term => term.Function).Distinct().ToDictionary(f => f, f => new Partials(field, f));
        var byComponent = _terms.Index()
            .ToLookup(term => term.Item.Component, term => (term.Index, Partials: partials[term.Item.Function]));
        IEnumerable<(int, RationalFunction)> Substitute(LinearForm equation)
        {
            cancel.ThrowIfCancellationRequested();
            return from term in equation.Terms.Zip(field.Cleared(Array.ConvertAll(equation.Terms, term => term.Coefficient)))
                   from trial in byComponent[term.First.Jet.Unknown]
                   let derivative = trial.Partials.By(term.First.Jet)
                   where !derivative.IsZero
                   group (term.Second, derivative) by trial.Index into products
                   select (products.Key, field.Reduce(RationalFunction.SumOfProducts([.. products])));
        }

        _ideal.AddAll(basis.Equations.SelectMany(equation => Split(basis.Space.Field, field, [.. Substitute(equation)])));
    }

    /// <summary>The solutions are all there are, for the parameters at which none of these vanishes.</summary>
    public IEnumerable<RationalFunction> Pivots => _ideal.Pivots;

    /// <summary>A basis of the solutions, the simplest first. Their coefficients are polynomials in the parameters.</summary>
    public IEnumerable<PointField> Solutions => _ideal.Zeros().Select(Combine);

    /// <summary>The ansatz by all polynomials up to a total degree.</summary>
    public static Ansatz Polynomials(DifferentialBasis basis, int degree, CancellationToken cancel)
    {
        var ones = Enumerable.Repeat(1, basis.Space.Variables).ToArray();
        var levels = Enumerable.Range(0, degree + 1)
            .Select(level => WeightedMonomials.OfWeight(level, ones, cancel).OrderDescending().Select(Function).ToArray());
        return new(basis, basis.Space.Field, levels, cancel);
    }

    public static RationalFunction Function(Monomial monomial) => RationalFunction.Of(Polynomial.Of(monomial, Gaussian.One));

    /// <summary>Linear forms with constant coefficients, which say that Σ c_unknown·function is zero.</summary>
    public static IEnumerable<IEnumerable<(int Unknown, RationalFunction Coefficient)>> Split(
        DifferentialField constants, DifferentialField field, (int Unknown, RationalFunction Function)[] terms)
    {
        bool[] varies = [.. Enumerable.Range(0, field.Symbols).Select(symbol => constants.ArgumentsOf(symbol).Any())];
        return from term in terms.Zip(field.Cleared(Array.ConvertAll(terms, term => term.Function)))
               from part in term.Second.Top().Collect(symbol => varies[symbol])
               group (term.First.Unknown, RationalFunction.Of(part.Value)) by part.Key;
    }

    private PointField Combine((int Unknown, RationalFunction Value)[] zero)
    {
        var products = zero.Zip(_field.Cleared(Array.ConvertAll(zero, entry => entry.Value)))
            .Select(entry => (Term: _terms[entry.First.Unknown], Value: entry.Second))
            .ToLookup(entry => entry.Term.Component, entry => entry.Value * entry.Term.Function);
        RationalFunction[] components =
            [.. _field.Independent.Select((_, k) => _field.Reduce(RationalFunction.Sum([.. products[k]])))];
        if (Array.Find(components, component => !component.IsZero) is not { } first) return new(_field, components);
        var content = components.Aggregate(Rational.Zero, (gcd, component) => Rational.Gcd(gcd, component.Content));
        var scale = content.Inverse() * (_field.Format(first).StartsWith('-') ? -1 : 1);
        return new(_field, Array.ConvertAll(components, component => component * scale));
    }
}
