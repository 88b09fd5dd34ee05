using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Differential;

/// <summary>A linear differential polynomial Σ coefficient·jet. A <see cref="JetSpace"/> makes them.</summary>
/// <param name="terms">Descending in the ranking of that space, with reduced, nonzero coefficients.</param>
internal sealed class LinearForm((Jet Jet, RationalFunction Coefficient)[] terms) : IEquatable<LinearForm>, IWire<LinearForm>
{
    public static LinearForm Zero { get; } = new([]);

    public (Jet Jet, RationalFunction Coefficient)[] Terms => terms;

    public bool IsZero => terms.Length == 0;

    public Jet Leader => terms[0].Jet;

    public RationalFunction Initial => terms[0].Coefficient;

    /// <summary>The highest order of a term, which under an elimination ranking need not be the leader's.</summary>
    public int Order => terms.Max(term => term.Jet.Order);

    /// <summary>A measure of what arithmetic with it costs.</summary>
    public long Size => field == 0 ? field = terms.Sum(term => term.Coefficient.Size) : field;

    /// <summary>The coefficients at the point of <see cref="ModularImage"/>.</summary>
    public uint[] Image => field ??= ModularImage.Of(this);

    /// <summary>The irreducible factors of all denominators in some forms, each once.</summary>
    public static IEnumerable<IntegerPolynomial> Denominators(IEnumerable<LinearForm> forms) =>
        forms.SelectMany(form => form.Terms).SelectMany(term => term.Coefficient.Denominator.Factors)
            .Select(power => power.Factor).Distinct().Order();

    public static LinearForm Read(WireReader reader)
    {
        var read = new (Jet, RationalFunction)[reader.ReadCount()];
        for (var i = 0; i < read.Length; i++) read[i] = (Jet.Read(reader), RationalFunction.Read(reader));
        return new(read);
    }

    public void Write(WireWriter writer)
    {
        writer.WriteInteger(terms.Length);
        foreach (var (jet, coefficient) in terms)
        {
            jet.Write(writer);
            coefficient.Write(writer);
        }
    }

    public bool Equals(LinearForm? other) => other is not null && terms.AsSpan().SequenceEqual(other.Terms);

    public override bool Equals(object? obj) => Equals(obj as LinearForm);

    public override int GetHashCode() => IsZero ? 0 : HashCode.Combine(terms.Length, terms[0], terms[^1]);
}
