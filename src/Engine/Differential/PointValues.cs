using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Differential;

/// <summary>The values of a field's elements at a point. They lie in a field of constants, such as Q(exp(1), sqrt(2)).</summary>
internal sealed class PointValues
{
    private readonly List<RationalFunction> _symbols;

    private PointValues(DifferentialField field, Rational[] point, FieldBuilder builder)
    {
        Field = builder.Field;
        var constants = Enumerable.Range(field.Variables, field.Parameters.Length + 1).Select(RationalFunction.Variable);
        _symbols = [.. point.Select(x => (RationalFunction)x), .. constants];
        foreach (var (kind, argument, degree, name) in field.Generators)
        {
            var x = Of(argument);
            if (kind == GeneratorKind.Root && degree == 2 && x.IsRational && x.Content.Sign < 0)
                throw new UndecidableException($"{name} is not real");
            _symbols.Add(kind switch
            {
                GeneratorKind.Exp => builder.Exp(x),
                GeneratorKind.Log => builder.Log(x),
                GeneratorKind.Cos => builder.Cos(x),
                GeneratorKind.Sin => builder.Sin(x),
                _ => builder.Power(x, Rational.FromFraction(1, degree)),
            });
            Field = builder.Field;
        }

        IntegerPolynomial[] equations =
            [.. field.Stratum.Where(equation => field.SymbolsOf(RationalFunction.Of(equation)).Max() < field.ImaginaryUnit)];
        Field = new(Field.Independent, Field.Parameters, Field.Generators, equations);
    }

    public DifferentialField Field { get; }

    /// <exception cref="DivideByZeroException">A generator has a singularity at the point.</exception>
    /// <exception cref="UndecidableException">The values are not real, or their relations are not known.</exception>
    public static PointValues At(DifferentialField field, Rational[] point) =>
        FieldBuilder.Build(field.Independent, field.Parameters, builder => new PointValues(field, point, builder));

    /// <exception cref="DivideByZeroException">The denominator vanishes at the point.</exception>
    public RationalFunction Of(RationalFunction x) => x.IsRational ? x : x.Denominator.Factors.Aggregate(
        Of(x.Numerator) * x.Content,
        (quotient, power) => Field.Multiply(quotient, Field.Power(Of(power.Factor), -power.Exponent)));

    public RationalFunction Of(IntegerPolynomial polynomial)
    {
        var terms = new RationalFunction[polynomial.Count];
        Span<int> exponents = stackalloc int[_symbols.Count];
        for (var term = 0; term < terms.Length; term++)
        {
            terms[term] = polynomial.Coefficient(term);
            polynomial.GetExponents(term, exponents);
            for (var symbol = 0; symbol < exponents.Length; symbol++)
                terms[term] *= Field.Power(_symbols[symbol], exponents[symbol]);
        }

        return Field.Reduce(RationalFunction.Sum(terms));
    }
}
