using Prolong.Engine.Polynomials;

namespace Prolong.Cli.Verification;

/// <summary>A derivative of an unknown.</summary>
internal readonly record struct Jet(string Unknown, Monomial By)
{
    public static Jet Of(Leaf leaf, string[] variables) =>
        new(leaf.Function, leaf.By.Aggregate(Monomial.One, (by, name) => by * Monomial.Of(Array.IndexOf(variables, name))));

    public bool IsDerivativeOf(Jet other) => Unknown == other.Unknown && By.IsMultipleOf(other.By);
}

/// <summary>A linear equation about a point: Σ Coefficient · displacement^Powers · Jet, where no jet stands for 1.</summary>
/// <param name="expand">The nonzero terms, with the displacements up to a given degree.</param>
internal sealed class LinearEquation(Func<int, IEnumerable<(Jet? Jet, Monomial Powers, Value Coefficient)>> expand)
{
    private readonly Dictionary<int, (Jet?, Monomial, Value)[]> _expansions = [];

    public IEnumerable<Jet> Jets => Terms(0).Select(term => term.Jet).OfType<Jet>();

    public (Jet? Jet, Monomial Powers, Value Coefficient)[] Terms(int order) =>
        _expansions.TryGetValue(order, out var terms) ? terms : _expansions[order] = [.. expand(order)];
}

/// <summary>
/// The power series that a basis defines from random values of its parametric derivatives. It satisfies just the equations
/// that the basis reduces to zero, so it tests Buchberger's criterion and membership with no reduction at all. A polynomial
/// is the equation with constant coefficients whose symbol it is.
/// </summary>
internal sealed class FormalSolution(LinearEquation[] basis, Comparison<Jet> ranking, Point point)
{
    private readonly Dictionary<Jet, Value> _values = [];

    public Jet[] Leaders { get; } = Array.ConvertAll(basis, equation => equation.Jets.Any()
        ? equation.Jets.Max(Comparer<Jet>.Create(ranking))
        : throw new InvalidDataException("an element of the basis vanishes"));

    public Value Residual(LinearEquation equation, Monomial by = default) => Total(Derivative(equation, by));

    /// <summary>Each derivative that two leaders give must come out the same from both.</summary>
    /// <param name="stated">The leaders according to the answer.</param>
    /// <param name="skipsCoprime">Whether Buchberger's product criterion applies, as it does to an ideal.</param>
    public IEnumerable<(string, Series)> Compatibility(IEnumerable<LinearEquation> stated, bool skipsCoprime)
    {
        yield return Audit.Unless(stated.SelectMany(leader => leader.Jets).SequenceEqual(Leaders), "the leaders are others");
        foreach (var (i, equation) in basis.Index())
            yield return Audit.Unless(!equation.Jets.Any(jet => IsReducible(jet, i)), $"element {i + 1} is not reduced");
        foreach (var (i, j) in Table.Pairs(basis.Length).Where(pair => Leaders[pair.Left].Unknown == Leaders[pair.Right].Unknown))
        {
            var (x, y) = (Leaders[i].By, Leaders[j].By);
            if (skipsCoprime && x.Without(y) == x) continue;
            var fault = $"elements {i + 1} and {j + 1} have a further consequence";
            yield return (fault, Residual(basis[i], y.Without(x)));
            yield return (fault, Residual(basis[j], x.Without(y)));
        }
    }

    /// <summary>A query less its normal form must follow from the basis, and the normal form must be reduced.</summary>
    public IEnumerable<(string, Series)> NormalForms(LinearEquation[] queries, LinearEquation[] normals)
    {
        yield return Audit.Unless(
            queries.Length == normals.Length, $"there are {normals.Length} for {queries.Length} expressions");
        foreach (var (number, (query, normal)) in queries.Zip(normals).Index())
        {
            yield return ($"not number {number + 1}", Residual(query) - Residual(normal));
            yield return Audit.Unless(!normal.Jets.Any(jet => IsReducible(jet, -1)), $"number {number + 1} is not reduced");
        }
    }

    private bool IsReducible(Jet jet, int except) => Leaders.Where((_, i) => i != except).Any(jet.IsDerivativeOf);

    /// <summary>Leibniz's rule at the point: ∂^β (x^γ u) = β!/(β − γ)! ∂^(β − γ) u.</summary>
    private static IEnumerable<(Jet? Jet, Value Coefficient)> Derivative(LinearEquation equation, Monomial beta) =>
        from term in equation.Terms(beta.Degree)
        where term.Jet is null ? term.Powers == beta : beta.IsMultipleOf(term.Powers)
        let rest = beta.Without(term.Powers)
        select (
            term.Jet is { } jet ? jet with { By = jet.By * rest } : (Jet?)null,
            term.Powers.IsOne ? term.Coefficient : term.Coefficient * beta.Factorial() / rest.Factorial());

    private Value Total(IEnumerable<(Jet? Jet, Value Coefficient)> terms) =>
        terms.Aggregate(
            (Value)0, (sum, term) => sum + (term.Jet is { } jet ? term.Coefficient * ValueOf(jet) : term.Coefficient));

    // The recursion ends, since each step goes down in the ranking.
    private Value ValueOf(Jet jet)
    {
        if (_values.TryGetValue(jet, out var known)) return known;
        if (Array.FindIndex(Leaders, jet.IsDerivativeOf) is var rule && rule < 0) return _values[jet] = point.Draw();
        var terms = Derivative(basis[rule], jet.By.Without(Leaders[rule].By)).ToLookup(term => term.Jet == jet);
        return _values[jet] = -Total(terms[false]) / terms[true].Single().Coefficient;
    }
}
