namespace Prolong.Engine.Cr;

/// <summary>
/// The automorphisms of a model that is not weighted homogeneous. The dimension at a generic point bounds them from
/// above and the polynomial fields from below; where the two do not meet, power series may close the gap.
/// </summary>
internal sealed class GeneralSolver(CrFamily model, Scalars scalars)
{
    // With no max-weight, the degree grows by half until it, or the size of the last ansatz, passes these.
    private const int LastDegree = 24;
    private const long LastTerms = 150_000;

    // Fields up to this degree are often all there are. An infinite algebra is listed only this far.
    private const int LowDegree = 2;

    public Automorphisms Solve()
    {
        var complexified = Complexification.Of(model.Chart, model.Heights)!;
        var ansatz = new PolynomialFields(complexified, scalars);
        var generic = PlainDimension(ansatz) ?? new GenericPoint(complexified, scalars).Dimension;
        if (generic == Verdict.Infinite) return scalars.WithTable(WithWitness(ansatz));
        var found = Polynomials(ansatz, generic);
        var wantsSeries = !found.Verdict.IsComplete && model.MaxWeight is null && scalars is RationalScalars;
        return (wantsSeries ? new Germ(model.Chart, model.Heights, scalars).Series(generic) : null) ?? scalars.WithTable(found);
    }

    /// <summary>The number of the fields of low degree, if the cheap bound shows that there are no others.</summary>
    private int? PlainDimension(PolynomialFields ansatz)
    {
        if (scalars is not RationalScalars) return null;
        var count = ansatz.Automorphisms(LowDegree).Length;
        return scalars.Work.Run(new JetBound(model.Chart, model.Heights, count)) ? count : null;
    }

    private Automorphisms Polynomials(PolynomialFields ansatz, int generic)
    {
        var found = new Automorphisms([], null, -1, new(Argument.None, GenericDimension: generic));
        foreach (var degree in Degrees(ansatz).TakeWhile(_ => found.Fields.Length < generic))
            found = found with { Fields = ansatz.Automorphisms(degree), WholeThrough = degree };
        return found.Fields.Length == generic
            ? found with { Verdict = found.Verdict with { Argument = Argument.GenericPoint } }
            : found;
    }

    private Automorphisms WithWitness(PolynomialFields ansatz)
    {
        var listed = Math.Max(-1, model.MaxWeight + 1 ?? LowDegree);
        var undecided = new Verdict(Argument.None, GenericDimension: Verdict.Infinite);
        var found = new Automorphisms(ansatz.Automorphisms(listed), null, listed, undecided);
        foreach (var degree in Degrees(ansatz))
        {
            if (ansatz.DegenerateField(degree) is { } field)
                return found with { Verdict = undecided with { Argument = Argument.Degenerate, Field = field } };

            // The powers of a real function need a field to multiply.
            if (found.Fields.Length > 0 && ansatz.RealFunction(degree) is { } function)
                return found with { Verdict = undecided with { Argument = Argument.NotMinimal, Function = function } };
        }

        return found;
    }

    /// <summary>A field of degree d has weight d − 1 when every coordinate has weight 1.</summary>
    private IEnumerable<int> Degrees(PolynomialFields ansatz)
    {
        var last = model.MaxWeight + 1 ?? LastDegree;
        for (var degree = Math.Min(1, last); degree >= 0; degree = Math.Min(last, degree + Math.Max(1, degree / 2)))
        {
            scalars.Work.Phase = $"polynomial fields of degree {degree}";
            yield return degree;
            if (degree == last || (model.MaxWeight is null && ansatz.Terms > LastTerms)) break;
        }
    }
}
