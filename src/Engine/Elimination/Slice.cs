using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Elimination;

/// <summary>
/// Steps 3 and 4 of Remark 3.3: give numbers to some variables, and solve α(z) = t for the others. A function of α is then
/// known as a function of t. The field for this has the variables t and then z.
/// </summary>
/// <param name="Values">For each variable, its number; null for as many as there are arguments.</param>
internal sealed record Slice(Rational?[] Values)
{
    private const int MostDirections = 20;

    /// <summary>Slices through (0, 0, …), (1, 1, …) and (2, 3, …).</summary>
    public static IEnumerable<Slice> All(int variables, int arguments) =>
        from height in Enumerable.Range(0, 3)
        from free in Subsets(0, variables, arguments).Take(MostDirections)
        select new Slice([.. Enumerable.Range(0, variables).Select(v =>
            free.Contains(v) ? (Rational?)null : height < 2 ? height : height + v)]);

    /// <summary>The variables as functions of t; null if no way is found to solve for them.</summary>
    public RationalFunction[]? Invert(DifferentialField field, RationalFunction[] arguments, FieldBuilder builder)
    {
        RationalFunction[] point =
            [.. Values.Select((value, v) => value is { } number ? number : RationalFunction.Variable(arguments.Length + v))];
        var unknowns = Enumerable.Range(arguments.Length, Values.Length)
            .Where(symbol => Values[symbol - arguments.Length] is null).ToList();
        while (unknowns.Count > 0)
        {
            var at = new Composition(field, point, builder, isGuess: true);
            RationalFunction[] equations =
                [.. arguments.Select((argument, slot) => at.Of(argument) - RationalFunction.Variable(slot))];
            var solutions =
                from equation in equations
                from unknown in unknowns
                orderby equation.Numerator.Degree(unknown) != 1, equation.Size
                select (Unknown: unknown, Value: Composition.Attempt(() => Solve(equation, unknown, builder)));
            if (solutions.FirstOrDefault(solution => solution.Value is not null) is not (var solved, { } value)) return null;

            var images = Composition.Identity(builder.Field.Variables);
            images[solved] = value;
            point = Array.ConvertAll(point, new Composition(builder.Field, images, builder).Of);
            unknowns.Remove(solved);
        }

        var variables = Enumerable.Range(arguments.Length, Values.Length);
        return point.Any(z => variables.Any(symbol => DependsOn(z, symbol, builder.Field))) ? null : point;
    }

    private static IEnumerable<int[]> Subsets(int start, int end, int size) => size == 0
        ? [[]]
        : Enumerable.Range(start, end - start - size + 1)
            .SelectMany(first => Subsets(first + 1, end, size - 1).Select(int[] (rest) => [first, .. rest]));

    private static bool DependsOn(RationalFunction x, int variable, DifferentialField field) => field.SymbolsOf(x).Any(symbol =>
        symbol == variable || symbol >= field.FirstGenerator && DependsOn(field.GeneratorAt(symbol).Argument, variable, field));

    /// <summary>
    /// A zero of a function in which the unknown enters through one symbol, itself or an exp, log or root of it.
    /// </summary>
    private static RationalFunction? Solve(RationalFunction equation, int unknown, FieldBuilder builder)
    {
        var (field, numerator) = (builder.Field, RationalFunction.Of(equation.Numerator));
        var carriers = field.SymbolsOf(numerator)
            .Where(symbol => DependsOn(RationalFunction.Variable(symbol), unknown, field)).ToArray();
        if (carriers is not [var carrier] || Root(numerator, carrier, builder) is not { } value) return null;
        if (carrier == unknown) return value;
        var (kind, argument, degree, _) = field.GeneratorAt(carrier);
        var inner = kind switch
        {
            GeneratorKind.Exp => builder.Log(value),
            GeneratorKind.Log => builder.Exp(value),
            GeneratorKind.Root => builder.Field.Power(value, degree),
            _ => null,
        };
        return inner is null ? null : Solve(argument - inner, unknown, builder);
    }

    /// <summary>A root of a binomial or of a quadratic.</summary>
    private static RationalFunction? Root(RationalFunction polynomial, int symbol, FieldBuilder builder)
    {
        var (field, degree) = (builder.Field, polynomial.Numerator.Degree(symbol));
        RationalFunction[] monic = [.. Enumerable.Range(0, degree).Select(power =>
            field.Divide(polynomial.CoefficientOf(symbol, power), polynomial.CoefficientOf(symbol, degree)))];
        if (monic.Skip(1).All(coefficient => coefficient.IsZero))
            return degree == 1 ? -monic[0] : Composition.AnyRoot(-monic[0], degree, builder);
        if (degree > 2) return null;
        var half = monic[1] * Rational.FromFraction(1, 2);
        return Composition.AnyRoot(field.Multiply(half, half) - monic[0], 2, builder) - half;
    }
}
