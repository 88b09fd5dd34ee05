using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Elimination;

/// <summary>
/// Functions of t1, t2, … of which a coefficient may be a rational combination. They are guesses, and prove nothing.
/// </summary>
internal sealed record TrialFunctions(DifferentialField Field, RationalFunction[] Functions)
{
    private const int MostMonomials = 3000;
    private const int MostTerms = 300;

    /// <summary>The monomials in t whose degree in the variables is within a bound, times the constants of the problem.</summary>
    public static TrialFunctions Polynomials(
        Form form, Summand summand, RationalFunction function, int degree, CancellationToken cancel) =>
        FieldBuilder.Build(summand.Slots, [], builder =>
        {
            RationalFunction[] functions = [.. Monomials(form, summand, function, degree, builder, cancel)];
            return new TrialFunctions(builder.Field, functions);
        });

    /// <summary>Those monomials, and the terms of some hints on a slice; null if no hint has a meaning there.</summary>
    public static TrialFunctions? OnSlice(
        Form form, Summand summand, RationalFunction function, RationalFunction[] hints, Slice slice, CancellationToken cancel) =>
        Composition.Attempt(() => FieldBuilder.Build([.. summand.Slots, .. form.Field.Independent], [], builder =>
        {
            if (slice.Invert(form.Field, summand.Arguments, builder) is not { } point) return null;
            var at = new Composition(form.Field, point, builder, isGuess: true);
            RationalFunction[] traces =
                [.. hints.Select(hint => Composition.Attempt(() => at.Of(hint))).OfType<RationalFunction>()];
            if (traces.Length == 0) return null;

            var degree = Degree(function, form.Field);
            RationalFunction[] monomials = [.. Monomials(form, summand, function, degree, builder, cancel)];
            var field = builder.Field;
            var terms = traces.Concat(traces.SelectMany(field.Gradient)).SelectMany(trace => Terms(trace, field))
                .Concat(PowersOfLogarithms(traces, degree + 1, field)).Distinct().Take(MostTerms);
            return new TrialFunctions(
                field, [.. monomials.Union(terms.OrderBy(term => HoldsConstant(term, field))).Union(traces)]);
        }));

    /// <summary>
    /// For arguments that cannot be inverted: the monomials, times those generators and over those divisors of the function
    /// that are built on a polynomial in the arguments.
    /// </summary>
    public static TrialFunctions FromParts(
        Form form, Summand summand, RationalFunction function, Func<RationalFunction, Coefficient?> asPolynomial,
        CancellationToken cancel)
    {
        var (field, quotient) = (form.Field, form.Field.Divide(function, summand.Factor));
        var generators = field.Generators.Select(generator => (generator, Inner: asPolynomial(generator.Argument))).ToArray();
        var divisors = quotient.Denominator.Factors.Select(power => power.Factor.Power(power.Exponent))
            .Append(quotient.Denominator.Expand()).Select(RationalFunction.Of).Select(asPolynomial)
            .OfType<Coefficient>().ToArray();
        return FieldBuilder.Build(summand.Slots, [], builder =>
        {
            Composition Copy(Coefficient part) => new(part.Field, Composition.Identity(summand.Arguments.Length), builder);
            RationalFunction[] numerators =
            [
                RationalFunction.One,
                .. generators.Select(part => part.Inner is not { } inner ? null : Composition.Attempt(() =>
                    Copy(inner).Apply(part.generator, Copy(inner).Of(inner.Value)))).OfType<RationalFunction>(),
            ];
            RationalFunction[] denominators = [RationalFunction.One, .. divisors.Select(part => Copy(part).Of(part.Value))];
            RationalFunction[] monomials = [.. Monomials(form, summand, function, Degree(function, field), builder, cancel)];
            var products =
                from denominator in denominators.Distinct()
                from numerator in numerators
                from monomial in monomials
                select builder.Field.Divide(monomial * numerator, denominator);
            return new TrialFunctions(builder.Field, [.. products.Distinct().Take(MostMonomials)]);
        });
    }

    /// <summary>The degree of the numerator in the symbols that are not constants, and at least 1.</summary>
    public static int Degree(RationalFunction x, DifferentialField field)
    {
        var varying = Varying(x, field);
        return x.Numerator.ToPolynomial().Terms.ToArray()
            .Select(term => term.Monomial.Keep(varying.Contains).Degree).Append(1).Max();
    }

    private static HashSet<int> Varying(RationalFunction x, DifferentialField field) =>
        [.. field.SymbolsOf(x).Where(symbol => !field.IsConstant(RationalFunction.Variable(symbol)))];

    private static IEnumerable<RationalFunction> Monomials(
        Form form, Summand summand, RationalFunction function, int degree, FieldBuilder builder, CancellationToken cancel)
    {
        var given = form.Summands.SelectMany(other => other.Arguments.Append(other.Factor)).Append(function);
        var numbers = given.SelectMany(form.Field.SymbolsOf).Distinct()
            .Select(RationalFunction.Variable).Where(form.Field.IsConstant);
        var copy = new Composition(form.Field, [], builder);
        var constants = numbers.Select(number => Composition.Attempt(() => copy.Of(number))).OfType<RationalFunction>()
            .Prepend(RationalFunction.One).ToArray();
        var weights = Array.ConvertAll(summand.Arguments, argument => Degree(argument, form.Field));
        var monomials = weights.Length == 0 ? [Monomial.One]
            : Enumerable.Range(0, degree + 1).SelectMany(weight => WeightedMonomials.OfWeight(weight, weights, cancel))
                .Take(MostMonomials);
        return monomials.SelectMany(_ => constants, (monomial, constant) => Element(monomial) * constant);
    }

    private static RationalFunction Element(Monomial monomial) => RationalFunction.Of(Polynomial.Of(monomial, Gaussian.One));

    // A product of logarithms polarises into powers, as a product of variables does.
    private static IEnumerable<RationalFunction> PowersOfLogarithms(
        RationalFunction[] traces, int degree, DifferentialField field) =>
        from symbol in traces.SelectMany(field.SymbolsOf).Distinct()
        where symbol >= field.FirstGenerator && field.GeneratorAt(symbol).Kind == GeneratorKind.Log
        from exponent in Enumerable.Range(1, degree)
        select Element(Monomial.Of(symbol, exponent));

    private static bool HoldsConstant(RationalFunction x, DifferentialField field) =>
        Varying(x, field).Count < field.SymbolsOf(x).Count();

    /// <summary>
    /// Each term over the denominator, with and without its constants, and with lower powers of t as integration needs.
    /// </summary>
    private static IEnumerable<RationalFunction> Terms(RationalFunction x, DifferentialField field)
    {
        var varying = Varying(x, field);
        var pending = new Queue<Monomial>(x.Numerator.ToPolynomial().Terms.ToArray()
            .SelectMany(term => new[] { term.Monomial.Keep(varying.Contains), term.Monomial }));
        for (HashSet<Monomial> seen = []; pending.TryDequeue(out var monomial);)
        {
            if (!seen.Add(monomial)) continue;
            yield return RationalFunction.Over((Rational.One, Element(monomial).Numerator), x.Denominator);
            for (var slot = 0; slot < field.Variables; slot++)
                if (monomial.Exponent(slot) > 0) pending.Enqueue(monomial.Lower(slot));
        }
    }
}
