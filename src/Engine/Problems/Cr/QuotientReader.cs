using Prolong.Engine.Cr;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Cr;

/// <summary>
/// Reads the equation of a rational graph as a polynomial. The reciprocal of each divisor, and that of its conjugate, is
/// first a variable after those of the chart, and is then multiplied away.
/// </summary>
internal sealed class QuotientReader
{
    private readonly int _first;
    private readonly int _parameters;
    private readonly int[] _conjugates;
    private readonly List<Polynomial> _divisors = []; // each is 1 at the origin
    private readonly PolynomialReader _reader;

    public QuotientReader(Chart chart, Equation[] lines, Func<string, Polynomial> valueOf)
    {
        (_first, _parameters) = (2 * chart.Count, chart.Parameters);
        var most = lines.Max(line => line.Difference.Walk().OfType<Product>()
            .Sum(product => product.Factors.Count(entry => entry is (true, not Number))));
        _conjugates = [.. chart.Conjugates, .. Enumerable.Range(_first, 2 * Math.Min(most, Limits.Nesting))];
        _reader = new(node => valueOf(((Name)node).Text)) { Conjugates = _conjugates, ReciprocalOf = Reciprocal };
    }

    public static InputException SingularDivisor(Expression divisor) =>
        new("division by zero at the origin: a divisor must be a nonzero number there, whatever the parameters are",
            divisor.Position);

    /// <summary>The expression times a real polynomial that is 1 at the origin.</summary>
    public Polynomial Numerator(Expression expression)
    {
        _divisors.Clear();
        var result = _reader.Read(expression);

        // A divisor holds only earlier reciprocals. It and its conjugate are cleared to the same power.
        var last = _first + _divisors.Count - 1;
        for (var variable = last; variable >= _first; variable = Math.Min(variable, _conjugates[variable]) - 1)
        {
            int[] pair = [.. new[] { variable, _conjugates[variable] }.Distinct()];
            var power = result.Terms.ToArray().Select(term => pair.Max(term.Monomial.Exponent)).Append(0).Max();
            foreach (var reciprocal in pair)
            {
                var parts = result.Collect(other => other == reciprocal);
                result = Enumerable.Range(0, power + 1).Aggregate(Polynomial.Zero, (sum, exponent) =>
                    _reader.Times(sum, _divisors[reciprocal - _first], expression)
                        + parts.GetValueOrDefault(Monomial.Of(reciprocal, exponent), Polynomial.Zero));
            }
        }

        return result;
    }

    private Polynomial Reciprocal(Polynomial divisor, Expression at)
    {
        var origin = new Substitution(variable =>
            variable < _parameters ? Polynomial.Variable(variable) : variable < _first ? Polynomial.Zero : Polynomial.One);
        if (origin.Apply(divisor, CancellationToken.None) is not { Degree: 0 } value) throw SingularDivisor(at);
        var scale = value.ConstantTerm.Inverse();
        var (unit, next) = (divisor * scale, _first + _divisors.Count);
        if (!_divisors.Contains(unit))
        {
            if (next + 2 > _conjugates.Length)
                throw new InputException($"this equation passes the limit of {Limits.Nesting} divisors", at.Position);
            _divisors.AddRange(new[] { unit, unit.Conjugate(_conjugates) }.Distinct());
            var last = _first + _divisors.Count - 1;
            (_conjugates[next], _conjugates[last]) = (last, next);
        }

        return Polynomial.Variable(_first + _divisors.IndexOf(unit)) * scale;
    }
}
