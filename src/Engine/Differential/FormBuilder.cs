using System.Runtime.InteropServices;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Differential;

/// <summary>
/// A sum of multiples of forms that is read from its highest jet down. A coefficient is worked out only when its turn
/// comes, as one sum of products, so it is cancelled once however many forms add to it.
/// </summary>
internal sealed class FormBuilder(JetSpace space)
{
    private readonly Dictionary<Jet, List<(RationalFunction, RationalFunction)>> _products = [];
    private readonly PriorityQueue<Jet, Jet> _jets = new(space.Descending);

    public FormBuilder Add(Jet jet, RationalFunction coefficient) => Add(jet, coefficient, RationalFunction.One);

    public FormBuilder Add(ReadOnlySpan<(Jet Jet, RationalFunction Coefficient)> terms, RationalFunction scalar)
    {
        foreach (var (jet, coefficient) in terms) Add(jet, coefficient, scalar);
        return this;
    }

    /// <summary>Removes and returns the highest nonzero term, if there is one.</summary>
    public (Jet Jet, RationalFunction Coefficient)? TakeHighest()
    {
        while (_jets.TryDequeue(out var jet, out _))
        {
            _products.Remove(jet, out var products);
            var coefficient = space.Field.Reduce(RationalFunction.SumOfProducts(CollectionsMarshal.AsSpan(products)));
            if (!coefficient.IsZero) return (jet, coefficient);
        }

        return null;
    }

    public LinearForm Build()
    {
        List<(Jet, RationalFunction)> terms = [];
        while (TakeHighest() is { } term) terms.Add(term);
        return new([.. terms]);
    }

    private FormBuilder Add(Jet jet, RationalFunction x, RationalFunction y)
    {
        if (x.IsZero || y.IsZero) return this;
        ref var products = ref CollectionsMarshal.GetValueRefOrAddDefault(_products, jet, out var isKnown);
        if (!isKnown) _jets.Enqueue(jet, jet);
        (products ??= []).Add((x, y));
        return this;
    }
}
