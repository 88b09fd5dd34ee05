using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Parameters;

/// <summary>
/// Division by polynomials whose leading coefficients do not vanish, on the variety of an ideal in the parameters.
/// </summary>
internal sealed class PseudoDivision(Ideal ideal, TermOrder order, CancellationToken cancel)
{
    private readonly Comparer<Monomial> _descending = Comparer<Monomial>.Create((x, y) => order.Compare(y, x));

    /// <summary>A minimal basis, by ascending leader, with each tail reduced and each common factor removed.</summary>
    public ParametricPolynomial[] Interreduce(ParametricPolynomial[] basis)
    {
        List<ParametricPolynomial> reduced = [];
        foreach (var element in basis)
        {
            var terms = Remainder(element, reduced).Remainder.Terms;
            if (terms.Length == 0 || terms[0].Monomial != element.Leader) return basis; // the initials never all differ from 0
            var coefficients = Divisibility.Primitive(Array.ConvertAll(terms, term => term.Coefficient));
            reduced.Add(new([.. terms.Select((term, i) => term with { Coefficient = coefficients[i] })]));
        }

        return [.. reduced];
    }

    /// <summary>The remainder of multiplier · f, where the multiplier divides a product of leading coefficients.</summary>
    public (ParametricPolynomial Remainder, Polynomial Multiplier) Remainder(
        ParametricPolynomial f, IReadOnlyList<ParametricPolynomial> basis)
    {
        var (sum, multiplier) = (new SortedDictionary<Monomial, Polynomial>(_descending), Polynomial.One);
        foreach (var (monomial, coefficient) in f.Terms) sum[monomial] = coefficient;
        List<ParametricTerm> remainder = [];
        while (sum.Count > 0)
        {
            var (monomial, coefficient) = sum.First();
            sum.Remove(monomial);
            if ((coefficient = ideal.NormalForm(coefficient)).IsZero) continue;
            if (basis.FirstOrDefault(g => Quotient(monomial, g.Leader) is not null) is not { } divisor)
            {
                remainder.Add(new(monomial, coefficient));
                continue;
            }

            var coprime = Divisibility.Primitive([divisor.Initial, coefficient]);
            var (scale, factor) = (coprime[0], -coprime[1]);
            multiplier = ideal.NormalForm(multiplier * scale);
            remainder = remainder.ConvertAll(term => term with { Coefficient = ideal.NormalForm(term.Coefficient * scale) });
            foreach (var other in sum.Keys.ToArray()) sum[other] *= scale;
            var shift = Quotient(monomial, divisor.Leader)!.Value;
            foreach (var (lower, value) in divisor.Terms.AsSpan(1))
                sum[lower * shift] = new PolynomialBuilder(cancel).Add(sum.GetValueOrDefault(lower * shift, Polynomial.Zero))
                    .AddProduct(factor, value).Build();
        }

        return (new([.. remainder.Where(term => !term.Coefficient.IsZero)]), multiplier);
    }

    private static Monomial? Quotient(Monomial monomial, Monomial divisor)
    {
        foreach (var (variable, exponent) in divisor)
        {
            if (monomial.Exponent(variable) < exponent) return null;
            for (var i = 0; i < exponent; i++) monomial = monomial.Lower(variable);
        }

        return monomial;
    }
}
