using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Symmetry;

/// <summary>
/// The elements of a differential field as polynomials in its symbols, and in further ones numbered after them.
/// </summary>
internal static class FieldSymbols
{
    extension(RationalFunction x)
    {
        /// <summary>The symbols that are written in it, ascending.</summary>
        public IEnumerable<int> Symbols()
        {
            var width = x.Denominator.Factors.Aggregate(x.Numerator.Width, (most, power) => Math.Max(most, power.Factor.Width));
            return Enumerable.Range(0, width).Where(x.Holds);
        }

        /// <summary>The numerator, with the numeric factor.</summary>
        public Polynomial Top() => x.Numerator.ToPolynomial() * x.Content;

        public RationalFunction LeadingCoefficient(int symbol) => x.CoefficientOf(symbol, x.Numerator.Degree(symbol));
    }

    extension(DifferentialField field)
    {
        public bool IsGenerator(int symbol) => symbol >= field.FirstGenerator && symbol < field.Symbols;

        /// <summary>The variables and the further symbols on which an element depends, directly or within a function.</summary>
        public IEnumerable<int> ArgumentsOf(RationalFunction x) => x.Symbols().SelectMany(field.ArgumentsOf).Distinct();

        public IEnumerable<int> ArgumentsOf(int symbol) =>
            field.IsGenerator(symbol) ? field.ArgumentsOf(field.GeneratorAt(symbol).Argument)
            : symbol < field.Variables || symbol >= field.Symbols ? [symbol]
            : [];

        /// <summary>The generators in some equations that are not constant.</summary>
        public int[] FunctionsIn(IEnumerable<LinearForm> equations) =>
        [
            .. equations.SelectMany(equation => equation.Terms).SelectMany(term => term.Coefficient.Symbols()).Distinct()
                .Where(symbol => field.IsGenerator(symbol) && field.ArgumentsOf(symbol).Any()).Order(),
        ];

        /// <summary>Some elements times their least common denominator.</summary>
        public RationalFunction[] Cleared(RationalFunction[] elements)
        {
            var common = RationalFunction.Of(Denominator.Of(elements).Expand());
            return Array.ConvertAll(elements, element => field.Multiply(element, common));
        }

        /// <summary>The remainder of division by a monic polynomial in one symbol, which is in no denominator.</summary>
        public RationalFunction Modulo(RationalFunction x, RationalFunction monic, int symbol)
        {
            while (!x.IsZero && x.Numerator.Degree(symbol) - monic.Numerator.Degree(symbol) is >= 0 and var excess)
            {
                var shift = RationalFunction.Of(IntegerPolynomial.Variable(symbol).Power(excess));
                x = field.Reduce(x - x.LeadingCoefficient(symbol) * shift * monic);
            }

            return x;
        }

        /// <summary>The conditions on the parameters under which an element has a value.</summary>
        public IEnumerable<Polynomial[]> FiniteConditions(RationalFunction x) =>
            x.Denominator.Factors.SelectMany(power => field.NonzeroConditions(RationalFunction.Of(power.Factor)));

        /// <summary>The conditions on the parameters under which the monomials in some generators stay independent.</summary>
        /// <exception cref="UndecidableException">None are known: x^a, for one, is algebraic for every rational a.</exception>
        public IEnumerable<Polynomial[]> IndependenceConditions(int[] generators)
        {
            var parametric = Array.FindAll(generators, symbol => field.DependsOnParameters(RationalFunction.Variable(symbol)));
            if (parametric.Length == 0) return [];
            var name = field.GeneratorAt(parametric[0]).Name;
            var doubt = $"it cannot be decided for which values of the parameters {name} is special";
            if (parametric.Any(symbol => field.GeneratorAt(symbol).Kind == GeneratorKind.Root))
                throw new UndecidableException(doubt);
            try
            {
                // What keeps a general polynomial in them from vanishing keeps every other one too.
                var symbols =
                    generators.Select(symbol => field.GeneratorAt(symbol).Kind == GeneratorKind.Sin ? symbol - 1 : symbol);
                return field.NonzeroConditions(
                    RationalFunction.Sum([RationalFunction.One, .. symbols.Select(RationalFunction.Variable)]));
            }
            catch (UndecidableException)
            {
                throw new UndecidableException(doubt);
            }
        }
    }
}
