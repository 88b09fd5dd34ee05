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
        /// <summary>The numerator expanded, over the denominator in factors.</summary>
        public string Format(RationalFunction x)
        {
            if (x.Numerator.Count > 1 && x.Denominator.IsOne) return Expanded(field, field.ToPolynomial(x.Numerator) * x.Content);
            return Sum(field, [(x, "")], numerator => numerator.Count > 1 ? [(numerator, 1)] : numerator.Factor());
        }

        /// <summary>Σ coefficient·name, with the coefficients in factors. An empty name stands for 1.</summary>
        public string Format(IEnumerable<(RationalFunction Coefficient, string Name)> terms) =>
            Sum(field, terms, new Factoriser().Factor);

        /// <summary>Whether the numerator of a nonzero element is written with a leading minus.</summary>
        public bool IsNegative(RationalFunction x) => Product(field, x.Content.Sign, x.Numerator.Factor(), []).Sign < 0;

        /// <summary>A factor, up to its sign.</summary>
        public string Format(IntegerPolynomial factor) => Expanded(field, Oriented(field, factor).Factor);
    }

    // Within a term, the parameters come first.
    private static string Expanded(DifferentialField field, Polynomial polynomial)
    {
        string[] names =
            [.. field.Parameters, .. field.Independent, "I", .. field.Generators.Select(generator => generator.Name)];
        int[] places =
        [
            .. Enumerable.Range(field.Parameters.Length, field.Variables),
            .. Enumerable.Range(0, field.Parameters.Length),
            .. Enumerable.Range(field.ImaginaryUnit, field.Generators.Length + 1),
        ];
        return LinearCombination.Format(
            polynomial.Terms.ToArray().Select(term => (term.Coefficient, term.Monomial.Rename(places).Format(names))));
    }

    private static bool IsConstantSymbol(DifferentialField field, IntegerPolynomial symbol) =>
        Enumerable.Range(field.Variables, field.Parameters.Length + 1).Any(symbol.Holds);

    private static string Sum(
        DifferentialField field,
        IEnumerable<(RationalFunction Coefficient, string Name)> terms,
        Func<IntegerPolynomial, (IntegerPolynomial Factor, int Exponent)[]> factorise)
    {
        var text = new StringBuilder();
        Dictionary<IntegerPolynomial, (bool, string)> written = [];
        foreach (var (coefficient, name) in terms.Where(term => !term.Coefficient.IsZero))
        {
            var (topSign, top) = Product(field, coefficient.Content.Numerator, factorise(coefficient.Numerator), written);
            var (bottomSign, bottom) = Product(field, coefficient.Content.Denominator, coefficient.Denominator.Factors, written);
            if (name.Length > 0) top.Add(name);
            text.Append(topSign == bottomSign ? (text.Length == 0 ? "" : " + ") : (text.Length == 0 ? "-" : " - "));
            text.Append(top.Count == 0 ? "1" : string.Join('*', top));
            if (bottom.Count > 0) text.Append(bottom.Count == 1 ? $"/{bottom[0]}" : $"/({string.Join('*', bottom)})");
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    // The coefficients of one sum share most of their factors, so each is written once.
    private static (int Sign, List<string> Factors) Product(
        DifferentialField field,
        BigInteger number,
        (IntegerPolynomial Factor, int Exponent)[] powers,
        Dictionary<IntegerPolynomial, (bool IsNegated, string Text)> written)
    {
        var sign = number.Sign;
        if (field.Generators.Length > 0) (sign, powers) = WithSquaresOfSines(field, sign, powers);
        List<string> factors = BigInteger.Abs(number).IsOne ? [] : [$"{BigInteger.Abs(number)}"];
        foreach (var (factor, exponent) in powers.OrderBy(power =>
            power.Factor.Count > 1 || !IsConstantSymbol(field, power.Factor)))
        {
            var (isNegated, text) =
                written.TryGetValue(factor, out var known) ? known : written[factor] = AsFactor(field, factor);
            if (isNegated && exponent % 2 == 1) sign = -sign;
            factors.Add(exponent == 1 ? text : $"{text}^{exponent}");
        }

        return (sign, factors);
    }

    private static (bool IsNegated, string Text) AsFactor(DifferentialField field, IntegerPolynomial factor)
    {
        var (isNegated, oriented) = Oriented(field, factor);
        return (isNegated, oriented.Count > 1 ? $"({Expanded(field, oriented)})" : Expanded(field, oriented));
    }

    /// <summary>The same product, with −sin² for each (cos − 1)(cos + 1).</summary>
    private static (int Sign, (IntegerPolynomial, int)[] Powers) WithSquaresOfSines(
        DifferentialField field, int sign, (IntegerPolynomial Factor, int Exponent)[] powers)
    {
        foreach (var (sine, _, square) in field.Relations.Skip(1)
            .Where(relation => field.GeneratorAt(relation.Symbol).Kind == GeneratorKind.Sin))
        {
            var halves = Array.FindAll(powers, power => square.Numerator.DivideBy(power.Factor) is not null);
            if (halves.Length < 2) continue;
            var (pairs, symbol) = (halves.Min(power => power.Exponent), IntegerPolynomial.Variable(sine));
            var all = powers.Concat(halves.Select(half => (half.Factor, Exponent: -pairs)))
                .Prepend((Factor: symbol, Exponent: 2 * pairs));
            powers = [.. all.GroupBy(power => power.Factor, (factor, same) => (factor, same.Sum(power => power.Exponent)))
                .Where(power => power.Item2 > 0)];
            sign = pairs % 2 == 0 ? sign : -sign;
        }

        return (sign, powers);
    }

    /// <summary>The factor or its negative, whichever is written with no leading minus.</summary>
    private static (bool IsNegated, Polynomial Factor) Oriented(DifferentialField field, IntegerPolynomial factor)
    {
        var polynomial = field.ToPolynomial(factor);
        var lead = polynomial.Terms[0].Coefficient;
        return (lead.Re.IsZero ? lead.Im : lead.Re) < Rational.Zero ? (true, -polynomial) : (false, polynomial);
    }
}
