using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Symmetry;

/// <summary>A vector field on the space of the independent and dependent variables, in closed form.</summary>
/// <param name="Field">The field of the determining equations, perhaps with more generators after its own.</param>
/// <param name="Components">One for each variable.</param>
internal sealed record PointField(DifferentialField Field, RationalFunction[] Components)
{
    private Partials[]? _partials;

    /// <summary>A derivative of a component.</summary>
    public RationalFunction this[Jet jet] =>
        (_partials ??= Array.ConvertAll(Components, component => new Partials(Field, component)))[jet.Unknown].By(jet);

    public bool Satisfies(LinearForm equation) =>
        Field.Reduce(RationalFunction.Sum([.. equation.Terms.Select(term => term.Coefficient * this[term.Jet])])).IsZero;
}

/// <summary>A function that remembers its derivatives. It serves one thread.</summary>
internal sealed class Partials(DifferentialField field, RationalFunction function)
{
    private readonly Dictionary<Jet, RationalFunction> _known = [];

    /// <summary>The derivative that has the orders of a jet.</summary>
    public RationalFunction By(Jet jet)
    {
        if (jet.Order == 0) return function;
        if (function.IsRational) return RationalFunction.Zero;
        if (jet.Unknown != 0) jet = new(0, jet.Orders);
        if (_known.TryGetValue(jet, out var known)) return known;
        var variable = Array.FindIndex(jet.Orders, order => order > 0);
        return _known[jet] = field.Derivative(By(jet.Lower(variable)), variable);
    }
}
