using Prolong.Engine.Polynomials;

namespace Prolong.Cli.Verification;

/// <summary>A Taylor series in numbered variables, known up to a total degree. A polynomial is one that is known whole.</summary>
internal sealed class Series
{
    public const int Whole = int.MaxValue;

    private readonly Dictionary<Monomial, Value> _terms = [];

    public Series(IEnumerable<(Monomial Monomial, Value Value)> terms, int order = Whole)
    {
        Order = order;
        foreach (var (monomial, value) in terms.Where(term => term.Monomial.Degree <= order))
        {
            var sum = _terms.TryGetValue(monomial, out var before) ? before + value : value;
            if (sum == default) _terms.Remove(monomial);
            else _terms[monomial] = sum;
        }
    }

    public int Order { get; }

    public IEnumerable<(Monomial Monomial, Value Value)> Terms => _terms.Select(term => (term.Key, term.Value));

    public Value Constant => this[Monomial.One];

    public bool IsZero => _terms.Values.All(value => value.IsZero);

    public Value this[Monomial monomial] => _terms.GetValueOrDefault(monomial);

    public static implicit operator Series(Value value) => new([(Monomial.One, value)]);

    public static implicit operator Series(long number) => (Value)number;

    public static Series operator -(Series x) => x * -1;

    public static Series operator +(Series x, Series y) => Sum([x, y]);

    public static Series operator -(Series x, Series y) => x + -y;

    public static Series operator *(Series x, Series y)
    {
        var order = Math.Min(x.Order, y.Order);
        return new(
            from left in x._terms
            from right in y._terms
            where left.Key.Degree + right.Key.Degree <= order
            select (left.Key * right.Key, left.Value * right.Value),
            order);
    }

    public static Series operator /(Series x, Series y) => x * y.Compose(1 / y.Constant, (before, _) => -before / y.Constant);

    public static Series Variable(int number, int order = Whole) => new([(Monomial.Of(number), 1)], order);

    public static Series Sum(IEnumerable<Series> summands)
    {
        Series[] all = [.. summands];
        return new(
            all.SelectMany(summand => summand.Terms), all.Aggregate(Whole, (order, summand) => Math.Min(order, summand.Order)));
    }

    public Series Derivative(int variable) => new(
        from term in Terms
        let exponent = term.Monomial.Exponent(variable)
        where exponent > 0
        select (term.Monomial.Lower(variable), term.Value * exponent),
        Order == Whole ? Whole : Order - 1);

    /// <summary>The derivative by a variable where that variable is 0.</summary>
    public Series Variation(int variable) =>
        new(Derivative(variable).Terms.Where(term => term.Monomial.Exponent(variable) == 0), Order == Whole ? Whole : Order - 1);

    public Series Power(int exponent)
    {
        if (exponent < 0) return 1 / Power(-exponent);
        if (exponent <= 1) return exponent == 0 ? 1 : this;
        var root = Power(exponent / 2);
        return exponent % 2 == 0 ? root * root : root * root * this;
    }

    public Series Exp() => Compose(Constant.Exp(), (before, k) => before / k);

    public Series Log() => Compose(Constant.Log(), (before, k) => (k == 1 ? 1 : before * (1 - k) / k) / Constant);

    /// <summary>f(c + h) = Σ aₖ hᵏ, from a₀ and the rule that gives aₖ from aₖ₋₁ and k.</summary>
    private Series Compose(Value first, Func<Value, int, Value> next)
    {
        var h = new Series(Terms.Where(term => !term.Monomial.IsOne), Order);
        if (Order == Whole && h._terms.Count > 0) throw new InvalidDataException("an expression is not a polynomial");
        var (sum, power, coefficient) = (new Series([(Monomial.One, first)], Order), h, first);
        for (var k = 1; power._terms.Count > 0; k++, power *= h)
        {
            coefficient = next(coefficient, k);
            sum += power * coefficient;
        }

        return sum;
    }
}
