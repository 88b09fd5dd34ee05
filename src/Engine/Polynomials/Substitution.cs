using System.Collections.Concurrent;

namespace Prolong.Engine.Polynomials;

/// <summary>The ring homomorphism with given images of the variables. It remembers each monomial, and is thread safe.</summary>
/// <param name="imageOf">The image of a variable.</param>
/// <param name="truncation">Which terms of a product to drop, if the images are power series.</param>
internal sealed class Substitution(Func<int, CancellationToken, Polynomial> imageOf, Truncation? truncation = null)
{
    private readonly ConcurrentDictionary<Monomial, Polynomial> _images = new();

    public Substitution(Func<int, Polynomial> imageOf)
        : this((variable, _) => imageOf(variable))
    {
    }

    public Polynomial Apply(Monomial monomial, CancellationToken cancel)
    {
        if (monomial.IsOne) return Polynomial.One;
        if (_images.TryGetValue(monomial, out var known)) return known;
        var variable = monomial[0].Variable;
        if (monomial.Degree == 1) return _images.GetOrAdd(monomial, imageOf(variable, cancel));
        var (rest, factor) = (Apply(monomial.Lower(variable), cancel), Apply(Monomial.Of(variable), cancel));
        return _images.GetOrAdd(monomial, truncation?.AddProduct(new(cancel), rest, factor).Build() ?? rest.Times(factor, cancel));
    }

    public Polynomial Apply(Polynomial polynomial, CancellationToken cancel)
    {
        if (polynomial.IsConstant) return polynomial;
        var sum = new PolynomialBuilder(cancel);
        foreach (ref readonly var term in polynomial.Terms) sum.Add(Apply(term.Monomial, cancel), term.Coefficient);
        return sum.Build();
    }
}
