using System.Numerics;
using System.Text;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Differential;

/// <summary>Writes the elements of a differential field in the input syntax.</summary>
internal static class FieldText
{
    extension(DifferentialField field)
    {
        public string[] SymbolNames() => [.. field.Independent, .. field.Parameters, "I", .. field.Generators.Select(generator => generator.Name)];

        /// <summary>The numerator expanded, over the denominator in factors.</summary>
        public string Format(RationalFunction x)
        {
            if (x.Numerator.Count > 1 && x.Denominator.IsOne) return (field.ToPolynomial(x.Numerator) * x.Content).Format(field.SymbolNames());
            return Sum(field, [(x, "")], numerator => numerator.Count > 1 ? [(numerator, 1)] : numerator.Factor());
        }

        /// <summary>Σ coefficient·name, with the coefficients in factors. An empty name stands for 1.</summary>
        public string Format(IEnumerable<(RationalFunction Coefficient, string Name)> terms) => Sum(field, terms, numerator => numerator.Factor());

        /// <summary>A factor, up to its sign.</summary>
        public string Format(IntegerPolynomial factor) => Oriented(field, factor).Factor.Format(field.SymbolNames());
    }

    private static string Sum(
        DifferentialField field,
        IEnumerable<(RationalFunction Coefficient, string Name)> terms,
        Func<IntegerPolynomial, (IntegerPolynomial Factor, int Exponent)[]> factorise)
    {
        var (text, names) = (new StringBuilder(), field.SymbolNames());
        foreach (var (coefficient, name) in terms.Where(term => !term.Coefficient.IsZero))
        {
            var (topSign, top) = Product(field, names, coefficient.Content.Numerator, factorise(coefficient.Numerator));
            var (bottomSign, bottom) = Product(field, names, coefficient.Content.Denominator, coefficient.Denominator.Factors);
            if (name.Length > 0) top.Add(name);
            text.Append(topSign == bottomSign ? (text.Length == 0 ? "" : " + ") : (text.Length == 0 ? "-" : " - "));
            text.Append(top.Count == 0 ? "1" : string.Join('*', top));
            if (bottom.Count > 0) text.Append(bottom.Count == 1 ? $"/{bottom[0]}" : $"/({string.Join('*', bottom)})");
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    private static (int Sign, List<string> Factors) Product(
        DifferentialField field, string[] names, BigInteger number, (IntegerPolynomial Factor, int Exponent)[] powers)
    {
        var sign = number.Sign;
        List<string> factors = BigInteger.Abs(number).IsOne ? [] : [$"{BigInteger.Abs(number)}"];
        foreach (var (factor, exponent) in powers.OrderBy(power => !power.Factor.Holds(field.ImaginaryUnit) || power.Factor.Count > 1))
        {
            var (isNegated, oriented) = Oriented(field, factor);
            if (isNegated && exponent % 2 == 1) sign = -sign;
            var text = oriented.Count > 1 ? $"({oriented.Format(names)})" : oriented.Format(names);
            factors.Add(exponent == 1 ? text : $"{text}^{exponent}");
        }

        return (sign, factors);
    }

    /// <summary>The factor or its negative, whichever is written with no leading minus.</summary>
    private static (bool IsNegated, Polynomial Factor) Oriented(DifferentialField field, IntegerPolynomial factor)
    {
        var polynomial = field.ToPolynomial(factor);
        var lead = polynomial.Terms[0].Coefficient;
        return (lead.Re.IsZero ? lead.Im : lead.Re) < Rational.Zero ? (true, -polynomial) : (false, polynomial);
    }
}
