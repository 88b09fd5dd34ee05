using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Parameters;

/// <summary>A polynomial that vanishes on some components of a stratum only. The case tree runs again on each part.</summary>
internal sealed class ZeroDivisorException(Polynomial divisor) : Exception("A stratum has to be split.")
{
    public Polynomial Divisor => divisor;
}

/// <summary>
/// The rational functions on a stratum, over Q(i). An algorithm that is written over a field runs here unchanged, and its
/// result is right wherever the <see cref="Assumptions"/> hold, which are what it divided by. It serves one thread.
/// </summary>
/// <remarks>
/// The zero test is exact. A stratum need not be irreducible: as in dynamic evaluation (Della Dora, Dicrescenzo and Duval
/// 1985), the first zero divisor raises a <see cref="ZeroDivisorException"/>, so that no algorithm ever holds one.
/// </remarks>
internal sealed class StratumField(Stratum stratum, Strata strata)
{
    private readonly Ideal _ideal = strata.IdealOf(stratum);
    private readonly Dictionary<Polynomial, (Ideal Saturation, Polynomial? Inverse)> _inverted = [];
    private readonly HashSet<Polynomial> _nonzero =
        [.. stratum.NotAllZero.Where(list => list.Length == 1).Select(list => list[0])];
    private readonly List<Polynomial[]> _assumptions = [];
    private bool? _isPrime;

    public Stratum Stratum => stratum;

    /// <summary>Each list has a member that was taken not to vanish.</summary>
    public IReadOnlyList<Polynomial[]> Assumptions => _assumptions;

    /// <summary>
    /// A polynomial with its coefficients in normal form, and without those that vanish on the stratum. It may hold
    /// further variables, numbered after the parameters.
    /// </summary>
    public Polynomial Reduce(Polynomial polynomial)
    {
        if (stratum.Zero.Length == 0 || polynomial.IsConstant) return polynomial;
        if (polynomial.Variables().Max < stratum.Parameters) return ReduceCoefficient(polynomial);
        var sum = new PolynomialBuilder();
        foreach (var (monomial, coefficient) in polynomial.Collect(IsFurther))
            sum.Add(ReduceCoefficient(coefficient), 1, monomial);
        return sum.Build();
    }

    /// <summary>
    /// Records that a reduced polynomial does not vanish: if it has further variables, not identically in them.
    /// </summary>
    public void AssumeNonzero(Polynomial polynomial)
    {
        if (polynomial.IsZero) throw new DivideByZeroException();
        if (polynomial.IsConstant) return;
        Polynomial[] coefficients = [.. polynomial.Collect(IsFurther).Values];
        if (coefficients is [var only])
            _assumptions.AddRange(strata.Factors(only).Where(_nonzero.Add).Select(factor => new[] { factor }));
        else if (!coefficients.Any(f => f.IsConstant) && _nonzero.Add(polynomial)) _assumptions.Add(coefficients);
    }

    /// <summary>Takes over what another field on the same stratum assumed, as in a work item of this branch.</summary>
    public void Assume(IEnumerable<Polynomial[]> assumptions) => _assumptions.AddRange(assumptions);

    /// <summary>Whether dividing by a nonzero element would add no assumption.</summary>
    public bool IsKnownNonzero(Fraction x) => x.Numerator.IsConstant || strata.Factors(x.Numerator).All(_nonzero.Contains);

    /// <summary>The value of a polynomial in the parameters.</summary>
    public Fraction Of(Polynomial polynomial) =>
        polynomial.IsConstant ? Fraction.Of(polynomial.ConstantTerm) : new(ReduceCoefficient(polynomial), Polynomial.One);

    /// <summary>The value here of an element of a larger stratum's field, or null if its denominator vanishes.</summary>
    public Fraction? Specialise(Fraction x) =>
        Of(x.Denominator) is { IsZero: false } bottom ? Divide(Of(x.Numerator), bottom) : null;

    /// <summary>Whether an element of a larger stratum's field has a value here, and it is the given one.</summary>
    public bool Specialises(Fraction general, Fraction special) =>
        Specialise(general) is { } value && Specialise(special) is { } other && Subtract(value, other).IsZero;

    public Fraction Add(Fraction x, Fraction y)
    {
        if (x.IsZero || y.IsZero) return x.IsZero ? y : x;
        if (x.IsConstant && y.IsConstant) return Fraction.Of(x.Numerator.ConstantTerm + y.Numerator.ConstantTerm);
        if (x.Denominator.Equals(y.Denominator)) return InLowestTerms(x.Numerator + y.Numerator, x.Denominator);
        var common = Divisibility.CommonFactor([x.Denominator, y.Denominator]);
        var (left, right) = (Divisibility.Quotient(y.Denominator, common), Divisibility.Quotient(x.Denominator, common));
        return InLowestTerms(
            new PolynomialBuilder().AddProduct(x.Numerator, left).AddProduct(y.Numerator, right).Build(), x.Denominator * left);
    }

    public Fraction Subtract(Fraction x, Fraction y) => Add(x, -y);

    public Fraction Multiply(Fraction x, Fraction y) =>
        x.IsZero || y.IsZero ? Fraction.Zero
        : x.IsConstant && y.IsConstant ? Fraction.Of(x.Numerator.ConstantTerm * y.Numerator.ConstantTerm)
        : x.IsConstant ? y with { Numerator = y.Numerator * x.Numerator.ConstantTerm }
        : y.IsConstant ? x with { Numerator = x.Numerator * y.Numerator.ConstantTerm }
        : InLowestTerms(x.Numerator * y.Numerator, x.Denominator * y.Denominator);

    public Fraction Divide(Fraction x, Fraction y) => Multiply(x, Inverse(y));

    /// <summary>The inverse, on the assumption that the element does not vanish.</summary>
    public Fraction Inverse(Fraction x)
    {
        var top = x.Numerator;
        if (top.IsConstant) return new(x.Denominator * top.ConstantTerm.Inverse(), Polynomial.One);
        if (!_ideal.IsLinear && Invert(top).Inverse is { } inverse) return Of(x.Denominator * inverse);
        AssumeNonzero(top);
        return InLowestTerms(x.Denominator, top);
    }

    /// <summary>A quotient of polynomials in lowest terms, with no regard to the stratum.</summary>
    public Fraction Cancel(Polynomial numerator, Polynomial denominator)
    {
        if (numerator.IsZero) return Fraction.Zero;
        if (!numerator.IsConstant && !denominator.IsConstant)
            (numerator, denominator) = Divisibility.Cancel(numerator, denominator, strata);
        var normaliser = PolynomialParts.Normaliser([denominator]);
        return new(numerator * normaliser, denominator * normaliser);
    }

    private bool IsFurther(int variable) => variable >= stratum.Parameters;

    private Polynomial ReduceCoefficient(Polynomial polynomial)
    {
        var normal = _ideal.NormalForm(polynomial);
        if (_ideal.IsPlainlyRegular(normal) || IsRegularModuloPrime(normal)) return normal;
        var saturation = Invert(normal).Saturation;
        return saturation.IsWholeRing
            ? Polynomial.Zero
            : _ideal.Contains(saturation.Basis) ? normal : throw new ZeroDivisorException(normal);
    }

    // Modulo a prime over Q, f + i·g is no zero divisor if f² + g² is not 0.
    private bool IsRegularModuloPrime(Polynomial normal) => (_isPrime ??= strata.IsPrime(_ideal))
        && (normal.IsReal || !_ideal.Contains([normal.RealPart.Power(2) + normal.ImaginaryPart.Power(2)]));

    private (Ideal Saturation, Polynomial? Inverse) Invert(Polynomial normal) =>
        _inverted.TryGetValue(normal, out var known) ? known : _inverted[normal] = strata.Invert(_ideal, normal);

    // Modulo a linear ideal, products and divisors of normal forms are normal forms. Modulo another, reducing may hide a
    // common factor or bring one to light.
    private Fraction InLowestTerms(Polynomial numerator, Polynomial denominator)
    {
        var fraction = Cancel(numerator, denominator);
        return _ideal.IsLinear
            ? fraction
            : Cancel(ReduceCoefficient(fraction.Numerator), _ideal.NormalForm(fraction.Denominator));
    }
}
