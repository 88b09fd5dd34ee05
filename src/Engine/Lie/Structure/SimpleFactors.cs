using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Structure;

/// <summary>Whether an algebra over Q is named by the real forms of its factors, or by their complex types.</summary>
internal enum Naming
{
    RealForms,
    ComplexTypes,
}

/// <summary>A simple factor, with each name that its invariants allow.</summary>
internal sealed record SimpleFactor(int Dimension, string[] Names);

/// <summary>
/// Names the simple factors of a semisimple algebra. It is split into ideals over Q until all the complex factors of a
/// part have one type; the centroid counts those, and the Killing form names the real ones.
/// </summary>
internal sealed class SimpleFactors(LieAlgebra algebra, SymmetricForm killing, Naming naming, WorkContext work)
{
    public IEnumerable<SimpleFactor> Find()
    {
        if (algebra.Dimension == 0) return [];

        // The larger the centraliser of this element, the fewer candidates for the centroid.
        var v = SparseVector.Unit(Enumerable.Range(0, algebra.Dimension).MinBy(element => algebra.Adjoint(element).Length));
        var whole = IdealOf(v);
        if (IsProper(whole)) return Split(whole);

        var centroid = Centroid.Of(algebra, whole, work);
        if (centroid.Degree > 1 && centroid.InSmallestFactors() is { } small) return Split(IdealOf(small));

        var types = SimpleType.OfDimension(algebra.Dimension / centroid.Degree);
        if (types is [var only]) return Name(only, centroid);
        var casimir = new SplitCasimir(algebra, killing, v, work);
        return Array.Find(types, type => casimir.OutsideOf(type) is null) is { } common
            ? Name(common, centroid)
            : Split(types.Select(type => IdealOf(casimir.OutsideOf(type)!)).First(IsProper));
    }

    private PrincipalIdeal IdealOf(SparseVector generator) => new(algebra, generator, work);

    private bool IsProper(PrincipalIdeal ideal) => ideal.Span.Dimension < algebra.Dimension;

    private IEnumerable<SimpleFactor> Split(PrincipalIdeal ideal) =>
        new[] { ideal.Span, killing.Orthogonal(ideal.Span.Basis, work) }
            .Select(new Subalgebras(algebra, work).Quotient)
            .SelectMany(part => new SimpleFactors(part, SymmetricForm.Killing(part, work.Cancel), naming, work).Find());

    private IEnumerable<SimpleFactor> Name(SimpleType type, Centroid centroid)
    {
        if (naming == Naming.ComplexTypes)
            return Enumerable.Repeat(new SimpleFactor(type.Dimension, [$"{type}"]), centroid.Degree);
        var forms = centroid.Characters(killing).Select(type.RealForms).ToArray();
        if (centroid.Degree == 1 && forms is [[var other, var quaternionic]] && IsQuaternionic() is { } decided)
            forms = [[decided ? quaternionic : other]];
        var complex = new SimpleFactor(2 * type.Dimension, [type.Realification]);
        return forms.Select(names => new SimpleFactor(type.Dimension, names))
            .Concat(Enumerable.Repeat(complex, (centroid.Degree - forms.Length) / 2));
    }

    /// <summary>Tells su*(2n) from su(p,q), and so*(2n) from so(p,q), if the basis is homogeneous for some grading.</summary>
    /// <remarks>
    /// Degree 0 is the reductive part of a parabolic subalgebra. In a quaternionic form it has a factor su*(2k) or su(2).
    /// In the other it has only sl(k,R), sl(k,C) and one factor of signature (p − k, q − k), where p − q is 4 or more for
    /// su and 6 or more for so.
    /// </remarks>
    private bool? IsQuaternionic()
    {
        var brackets = new Subalgebras(algebra, work);
        int[] level = [.. brackets.Degrees().Index().Where(degree => degree.Item.IsZero).Select(degree => degree.Index)];
        if (level.Length == algebra.Dimension) return null;
        return AlgebraStructure.Of(brackets.Spanned(level), naming, work).Factors
            .SelectMany(factor => factor.Names)
            .Any(name => name is "su(2)" or "so(5,1)" || name.StartsWith("su*", StringComparison.Ordinal));
    }
}
