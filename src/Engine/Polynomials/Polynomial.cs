using Prolong.Engine.Arithmetic;
using Prolong.Engine.Work;

namespace Prolong.Engine.Polynomials;

internal readonly struct Term(Monomial monomial, Gaussian coefficient)
{
    public readonly Monomial Monomial = monomial;
    public readonly Gaussian Coefficient = coefficient;

    public void Deconstruct(out Monomial monomial, out Gaussian coefficient) => (monomial, coefficient) = (Monomial, Coefficient);
}

/// <summary>An immutable sparse polynomial over Q(i) in numbered variables.</summary>
internal sealed class Polynomial : IEquatable<Polynomial>, IWire<Polynomial>
{
    private readonly Term[] _terms; // descending, with no zero coefficient

    private Polynomial(Term[] terms) => _terms = terms;

    public static Polynomial Zero { get; } = new([]);

    public static Polynomial One { get; } = Constant(Gaussian.One);

    /// <summary>The nonzero terms, from the highest monomial down.</summary>
    public ReadOnlySpan<Term> Terms => _terms;

    public int Count => _terms.Length;

    public bool IsZero => _terms.Length == 0;

    public bool IsConstant => Degree <= 0;

    /// <summary>The total degree; -1 for zero.</summary>
    public int Degree => IsZero ? -1 : _terms[0].Monomial.Degree;

    public Gaussian ConstantTerm => IsZero || !_terms[^1].Monomial.IsOne ? Gaussian.Zero : _terms[^1].Coefficient;

    public static Polynomial operator -(Polynomial x) => x * -Gaussian.One;

    public static Polynomial operator +(Polynomial x, Polynomial y) =>
        x.IsZero ? y : y.IsZero ? x : new PolynomialBuilder().Add(x).Add(y).Build();

    public static Polynomial operator -(Polynomial x, Polynomial y) =>
        new PolynomialBuilder().Add(x).Add(y, -Gaussian.One).Build();

    public static Polynomial operator *(Polynomial x, Polynomial y) => x.Times(y, CancellationToken.None);

    public static Polynomial operator *(Polynomial x, Gaussian scalar) =>
        scalar.IsZero ? Zero : x.Times(new(Monomial.One, scalar));

    public static Polynomial Constant(Gaussian value) => Of(Monomial.One, value);

    public static Polynomial Variable(int variable) => Of(Monomial.Of(variable), Gaussian.One);

    public static Polynomial Of(Monomial monomial, Gaussian coefficient) =>
        coefficient.IsZero ? Zero : new([new(monomial, coefficient)]);

    /// <summary>Takes over an array of nonzero terms with distinct monomials, in any order.</summary>
    public static Polynomial FromDistinctTerms(Term[] terms)
    {
        Array.Sort(terms, static (x, y) => y.Monomial.CompareTo(x.Monomial));
        return terms.Length == 0 ? Zero : new(terms);
    }

    /// <summary>Takes over an array of nonzero terms whose monomials strictly descend.</summary>
    public static Polynomial FromDescendingTerms(Term[] terms) => new(terms);

    public static Polynomial Read(WireReader reader)
    {
        var terms = new Term[reader.ReadCount()];
        for (var i = 0; i < terms.Length; i++) terms[i] = new(Monomial.Read(reader), Gaussian.Read(reader));
        return new(terms);
    }

    public void Write(WireWriter writer)
    {
        writer.WriteInteger(Count);
        foreach (ref readonly var term in Terms)
        {
            term.Monomial.Write(writer);
            term.Coefficient.Write(writer);
        }
    }

    public Polynomial Times(Polynomial other, CancellationToken cancel) =>
        other.Count == 1 ? Times(other._terms[0])
        : Count == 1 ? other.Times(_terms[0])
        : new PolynomialBuilder(cancel).AddProduct(this, other).Build();

    /// <summary>
    /// The coefficients, as polynomials in the other variables, of the monomials in the variables that pass a test.
    /// </summary>
    public Dictionary<Monomial, Polynomial> Collect(Func<int, bool> outer)
    {
        Func<int, bool> inner = variable => !outer(variable);
        return _terms.GroupBy(term => term.Monomial.Keep(outer), term => new Term(term.Monomial.Keep(inner), term.Coefficient))
            .ToDictionary(group => group.Key, group => new Polynomial([.. group]));
    }

    public Polynomial Power(int exponent)
    {
        var result = One;
        for (var i = 0; i < exponent; i++) result *= this;
        return result;
    }

    public Polynomial Derivative(int variable)
    {
        // Dividing by a variable keeps the order of the monomials that it divides.
        List<Term> terms = [];
        foreach (ref readonly var term in Terms)
        {
            if (term.Monomial.Exponent(variable) is > 0 and var exponent)
                terms.Add(new(term.Monomial.Lower(variable), term.Coefficient * exponent));
        }

        return new([.. terms]);
    }

    /// <summary>The nonzero partial derivatives, by ascending variable, found in one pass.</summary>
    public (int Variable, Polynomial Derivative)[] Gradient()
    {
        Dictionary<int, List<Term>> partials = [];
        foreach (ref readonly var term in Terms)
        {
            foreach (var (variable, exponent) in term.Monomial)
            {
                if (!partials.TryGetValue(variable, out var terms)) partials[variable] = terms = [];
                terms.Add(new(term.Monomial.Lower(variable), term.Coefficient * exponent));
            }
        }

        return [.. partials.Keys.Order().Select(variable => (variable, new Polynomial([.. partials[variable]])))];
    }

    /// <summary>The variables that occur, ascending.</summary>
    public SortedSet<int> Variables()
    {
        SortedSet<int> variables = [];
        foreach (ref readonly var term in Terms)
            foreach (var (variable, _) in term.Monomial) variables.Add(variable);
        return variables;
    }

    /// <summary>The part made of the monomials that pass a test.</summary>
    public Polynomial Keep(Func<Monomial, bool> wanted) => new(Array.FindAll(_terms, term => wanted(term.Monomial)));

    public Polynomial Truncate(int maxDegree) => Degree <= maxDegree ? this : Keep(monomial => monomial.Degree <= maxDegree);

    /// <summary>The complex conjugate, where the conjugate of variable v is variable <c>partners[v]</c>.</summary>
    public Polynomial Conjugate(int[] partners) =>
        FromDistinctTerms(
            Array.ConvertAll(_terms, term => new Term(term.Monomial.Rename(partners), term.Coefficient.Conjugate())));

    /// <summary>The polynomial in the input syntax, with variable v written as <c>names[v]</c>.</summary>
    public string Format(IReadOnlyList<string> names) =>
        LinearCombination.Format(_terms.Select(term => (term.Coefficient, term.Monomial.Format(names))));

    public bool Equals(Polynomial? other)
    {
        if (other?.Count != Count) return false;
        for (var i = 0; i < Count; i++)
            if (_terms[i].Monomial != other._terms[i].Monomial || _terms[i].Coefficient != other._terms[i].Coefficient)
                return false;
        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() =>
        IsZero ? 0 : HashCode.Combine(Count, _terms[0].Monomial, _terms[^1].Monomial, _terms[^1].Coefficient);

    public override string ToString() => Format([.. Enumerable.Range(0, Variables().Max + 1).Select(variable => $"x{variable}")]);

    private Polynomial Times(Term factor) => factor.Monomial.IsOne && factor.Coefficient.IsOne
        ? this
        : new(Array.ConvertAll(_terms, term => new Term(term.Monomial * factor.Monomial, term.Coefficient * factor.Coefficient)));
}
