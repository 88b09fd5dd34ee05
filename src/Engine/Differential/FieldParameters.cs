using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Differential;

/// <summary>How the elements of a differential field depend on its parameters.</summary>
internal static class FieldParameters
{
    extension(DifferentialField field)
    {
        public bool DependsOnParameters(RationalFunction x) => field.Parameters.Length > 0 && field.SymbolsOf(x).Any(symbol =>
            symbol >= field.FirstGenerator
                ? field.DependsOnParameters(field.GeneratorAt(symbol).Argument)
                : IsParameter(field, symbol));

        /// <summary>
        /// Conditions on the parameters under which a nonzero element stays nonzero: each list must have a member that does
        /// not vanish. In these lists the parameters are the variables from 0 on.
        /// </summary>
        /// <exception cref="UndecidableException">No polynomial conditions are known to suffice.</exception>
        public IEnumerable<Polynomial[]> NonzeroConditions(RationalFunction x) => !field.DependsOnParameters(x) ? [] :
        [
            .. field.Rationalise(x, lowest: field.FirstGenerator).Norm.Numerator.Factor()
                .SelectMany(power => Conditions(field, power.Factor))
                .Where(list => !list.Any(member => member.IsConstant)),
        ];
    }

    private static bool IsParameter(DifferentialField field, int symbol) =>
        symbol >= field.Variables && symbol < field.ImaginaryUnit;

    // Generators that are independent in general may be related for special values, as exp(a·x) and exp(x) are for every
    // rational a. A single function of a rational argument is transcendental whenever that argument is not constant.
    private static IEnumerable<Polynomial[]> Conditions(DifferentialField field, IntegerPolynomial factor)
    {
        Generator[] held =
            [.. Enumerable.Range(field.FirstGenerator, field.Generators.Length).Where(factor.Holds).Select(field.GeneratorAt)];
        if (!held.Any(generator => field.DependsOnParameters(generator.Argument))) return [Coefficients(field, factor)];
        if (factor.Count == 1 && held is [{ Kind: GeneratorKind.Exp }]) return [];
        if (held is not [{ Argument: var argument }] || field.SymbolsOf(argument).Max() >= field.ImaginaryUnit
            || field.IsConstant(argument))
            throw new UndecidableException(
                $"it cannot be decided for which values of the parameters {field.Format(factor)} is zero");
        return [Coefficients(field, factor),
            [.. field.Gradient(argument).SelectMany(partial => Coefficients(field, partial.Numerator))]];
    }

    /// <summary>The polynomials in the parameters that multiply the monomials in all other symbols.</summary>
    private static Polynomial[] Coefficients(DifferentialField field, IntegerPolynomial polynomial)
    {
        int[] fromZero = [.. Enumerable.Range(-field.Variables, field.ImaginaryUnit)];
        return
        [
            .. polynomial.ToPolynomial().Terms.ToArray()
                .GroupBy(
                    term => term.Monomial.Keep(symbol => !IsParameter(field, symbol)),
                    term => new Term(term.Monomial.Keep(symbol => IsParameter(field, symbol)).Rename(fromZero), term.Coefficient))
                .Select(terms => Polynomial.FromDistinctTerms([.. terms])),
        ];
    }
}
