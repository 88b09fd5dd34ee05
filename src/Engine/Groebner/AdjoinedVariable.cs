using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

/// <summary>A new variable t, lower than all others, to stand for the imaginary unit or to homogenise with.</summary>
internal sealed class AdjoinedVariable(TermOrder order)
{
    private readonly int _t = order.Variables;
    private readonly int[] _widened =
        [.. Enumerable.Range(0, order.Variables), .. Enumerable.Range(order.Variables + 1, order.Components)];
    private readonly int[] _narrowed =
        [.. Enumerable.Range(0, order.Variables), 0, .. Enumerable.Range(order.Variables, order.Components)];
    private readonly Dictionary<Monomial, (Monomial Real, Monomial Imaginary)> _images = [];

    public TermOrder Order { get; } = order.ThenBlock(1);

    /// <summary>t² + 1 in every component. With these, a basis over Q is one over Q(i), since Q[t]/(t² + 1) is a field.</summary>
    public IEnumerable<Polynomial> UnitRelations()
    {
        var relation = Polynomial.Of(Monomial.Of(_t, 2), 1) + Polynomial.One;
        return order.Components == 0 ? [relation] : _widened[_t..].Select(unit => relation * Polynomial.Variable(unit));
    }

    /// <summary>The polynomial over Q in which t stands for i.</summary>
    public Polynomial Realify(Polynomial polynomial)
    {
        List<Term> terms = new(polynomial.Count);
        foreach (var (monomial, coefficient) in polynomial.Terms)
        {
            if (!_images.TryGetValue(monomial, out var image))
                _images[monomial] = image = (monomial.Rename(_widened), monomial.Rename(_widened) * Monomial.Of(_t));
            if (!coefficient.Re.IsZero) terms.Add(new(image.Real, coefficient.Re));
            if (!coefficient.Im.IsZero) terms.Add(new(image.Imaginary, coefficient.Im));
        }

        return Polynomial.FromDistinctTerms([.. terms]);
    }

    public Polynomial Homogenise(Polynomial polynomial)
    {
        var sum = new PolynomialBuilder();
        foreach (var (monomial, coefficient) in polynomial.Terms)
            sum.Add(monomial.Rename(_widened) * Monomial.Of(_t, polynomial.Degree - monomial.Degree), coefficient);
        return sum.Build();
    }

    /// <summary>The polynomial with a value for t.</summary>
    public Polynomial At(Gaussian value, Polynomial polynomial)
    {
        var sum = new PolynomialBuilder();
        foreach (var (monomial, coefficient) in polynomial.Terms)
        {
            var product = coefficient;
            for (var power = monomial.Exponent(_t); power > 0 && !value.IsOne; power--) product *= value;
            sum.Add(monomial.Keep(variable => variable != _t).Rename(_narrowed), product);
        }

        return sum.Build();
    }
}
