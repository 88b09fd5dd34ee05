using Prolong.Engine.Arithmetic;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Differential;

/// <summary>The linear forms in the derivatives of some unknown functions, over a differential field.</summary>
/// <param name="Field">The coefficients.</param>
/// <param name="Ranking">The order of the derivatives. Its components are the unknowns.</param>
/// <param name="Conjugates">The number of each unknown's conjugate, if every equation is to imply its own conjugate.</param>
internal sealed record JetSpace(DifferentialField Field, TermOrder Ranking, int[]? Conjugates = null)
{
    public int Variables => Ranking.Variables;

    public int Unknowns => Ranking.Components;

    /// <summary>Puts the highest jet first.</summary>
    public IComparer<Jet> Descending { get; } =
        Comparer<Jet>.Create((x, y) => Ranking.Compare(y.Unknown, y.Orders, x.Unknown, x.Orders));

    /// <summary>An unknown, differentiated by each of some variables.</summary>
    public Jet Jet(int unknown, params ReadOnlySpan<int> by)
    {
        var orders = new int[Variables];
        foreach (var variable in by) orders[variable]++;
        return new(unknown, orders);
    }

    /// <summary>The sum of some terms, in any order.</summary>
    public LinearForm Form(params IEnumerable<(Jet Jet, RationalFunction Coefficient)> terms) =>
        new FormBuilder(this).Add([.. terms], RationalFunction.One).Build();

    /// <summary>The total derivative.</summary>
    public LinearForm Derivative(LinearForm form, int variable)
    {
        var sum = new FormBuilder(this);
        foreach (var (jet, coefficient) in form.Terms)
            sum.Add(jet.Raise(variable), coefficient).Add(jet, Field.Derivative(coefficient, variable));
        return sum.Build();
    }

    public LinearForm Conjugate(LinearForm form) =>
        Form(form.Terms.Select(term =>
            (new Jet(Conjugates![term.Jet.Unknown], term.Jet.Orders), Field.Conjugate(term.Coefficient))));

    /// <summary>A nonzero form, divided by its initial.</summary>
    public LinearForm Monic(LinearForm form) => form.Initial.IsOne ? form : new(
    [
        (form.Leader, RationalFunction.One),
        .. form.Terms.Length == 1 ? [] : Scale(form.Terms[1..], Field.Inverse(form.Initial)).Terms,
    ]);

    /// <summary>
    /// The multiple of a monic form that is best to read: with no denominators, and as short as a root can make it.
    /// </summary>
    public LinearForm WithoutDenominators(LinearForm monic)
    {
        var best = Cleared(monic);
        foreach (var (symbol, _, _) in Field.Relations.Skip(1))
        {
            // A root that depends on parameters might vanish for some of their values.
            var root = RationalFunction.Variable(symbol);
            if (Field.DependsOnParameters(root) || !best.Terms.Any(term => term.Coefficient.Holds(symbol))) continue;
            if (Cleared(Scale(best.Terms, Field.Inverse(root))) is var other && other.Size < best.Size) best = other;
        }

        return best;
    }

    /// <summary>A nonzero form times its common denominator, with coprime integers in it and no leading minus.</summary>
    public LinearForm Cleared(LinearForm form)
    {
        var common = RationalFunction.Of(Denominator.Of(form.Terms.Select(term => term.Coefficient)).Expand());
        var content = form.Terms.Aggregate(Rational.Zero, (gcd, term) => Rational.Gcd(gcd, term.Coefficient.Content));
        return Scale(form.Terms, common * (content.Inverse() * (Field.IsNegative(form.Initial * common) ? -1 : 1)));
    }

    private LinearForm Scale(IEnumerable<(Jet Jet, RationalFunction Coefficient)> terms, RationalFunction scalar) => new(
        [.. terms.Select(term => term with { Coefficient = Field.Multiply(term.Coefficient, scalar) })
            .Where(term => !term.Coefficient.IsZero)]);
}
