using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Parameters;

/// <summary>The geometry of strata: emptiness, and splitting into pieces with simple conditions. It serves one thread.</summary>
/// <param name="work">Where bases are computed.</param>
/// <param name="certify">
/// Whether every basis is proved. If not, large ones are probable, and <see cref="ProofCost"/> tells.
/// </param>
internal sealed class Strata(WorkContext work, bool certify = true)
{
    private readonly Dictionary<Polynomial, Polynomial[]> _factors = [];

    /// <summary>The sum of <see cref="GroebnerBasis.ProofCost"/> over all bases so far: 0 if all is proved.</summary>
    public long ProofCost { get; private set; }

    public Polynomial[] Basis(BasisRequest request)
    {
        var basis = GroebnerBasis.Of(request, work, certify);
        ProofCost += basis.ProofCost;
        return basis.Elements;
    }

    /// <summary>The ideal of a stratum that this class has made.</summary>
    public Ideal IdealOf(Stratum stratum) => new(stratum.Zero, stratum.Parameters, work.Cancel);

    /// <summary>Whether the ideal of a stratum can be shown to be prime over Q.</summary>
    public bool IsPrime(Ideal ideal) => Primality.IsProved(ideal, this, work.Cancel);

    /// <summary>
    /// Whether no values satisfy any conditions. For real parameters, a few sets with no real point go unnoticed.
    /// </summary>
    public bool IsEmpty(Stratum conditions) => !Split(conditions).Any();

    /// <summary>
    /// Disjoint strata, none empty, whose union is the set with any conditions. Their equations and their single
    /// inequations are irreducible, and no component of their equations lies where a single inequation fails.
    /// </summary>
    public IEnumerable<Stratum> Split(Stratum conditions) => Split(conditions, Generate(conditions.Zero, conditions.Parameters));

    /// <summary>The strata where some assumptions hold within a stratum, and those where one fails.</summary>
    public (IEnumerable<Stratum> Holding, IEnumerable<Stratum> Failing) Divide(
        Stratum stratum, IEnumerable<Polynomial[]> assumptions)
    {
        var ideal = IdealOf(stratum);
        var simple = Simplify(assumptions, ideal, stratum.IsReal)
            ?? throw new DivideByZeroException("An assumption holds nowhere.");
        var fresh = Array.FindAll(simple, list => !stratum.NotAllZero.Any(known => known.SequenceEqual(list)));
        var failing = fresh.SelectMany((list, i) => Split(stratum.Where(list).Unless(fresh[..i])));
        return (fresh.Length == 0 ? [stratum] : Saturate(stratum.Unless(fresh), ideal, fresh), failing);
    }

    /// <summary>The parts of a stratum where a zero divisor does not vanish, and where it does. All have larger ideals.</summary>
    public IEnumerable<Stratum> Separate(Stratum stratum, Polynomial divisor) =>
        Split(stratum.Unless([[divisor]]), Invert(IdealOf(stratum), divisor).Saturation).Concat(Split(stratum.Where([divisor])));

    /// <summary>The same set, without the inequations that follow from the other conditions.</summary>
    public Stratum Tidy(Stratum stratum)
    {
        var kept = Simplify(stratum.NotAllZero, IdealOf(stratum), stratum.IsReal)!.ToList();
        for (var i = kept.Count - 1; i >= 0; i--)
        {
            var others = kept.Where((_, j) => j != i).ToArray();
            var areCoprime = stratum.Zero.All(f => f.Degree == 1) && kept[i] is [{ IsReal: true }] && !stratum.IsReal
                && others.All(other => other is [{ IsReal: true }]);
            if (!areCoprime && IsEmpty(stratum.Where(kept[i]) with { NotAllZero = others })) kept.RemoveAt(i);
        }

        return stratum with { NotAllZero = [.. kept] };
    }

    /// <summary>The saturation I : f^∞ from a basis of I + (t·f − 1), and the inverse of f modulo it, if there is one.</summary>
    public (Ideal Saturation, Polynomial? Inverse) Invert(Ideal ideal, Polynomial f)
    {
        var count = ideal.Parameters;
        int[] raised = [.. Enumerable.Range(1, count)], lowered = [count, .. Enumerable.Range(0, count)];
        Polynomial[] generators =
            [.. ideal.Basis.Select(g => g.Rename(raised)), Polynomial.Variable(0) * f.Rename(raised) - Polynomial.One];
        var request = new BasisRequest(generators, TermOrder.OfBlocks(1, count), count, Known: ideal.Basis.Length);
        var basis = Array.ConvertAll(Basis(request), g => g.Rename(lowered));
        var linear = Array.Find(basis, g => g.Variables().Contains(count));
        var inverse = linear?.Derivative(count) is { IsConstant: true } slope
            ? linear.Keep(monomial => monomial.Exponent(count) == 0) * -slope.ConstantTerm.Inverse()
            : null;
        return (new(Array.FindAll(basis, g => !g.Variables().Contains(count)), count, work.Cancel), inverse);
    }

    public Polynomial[] Factors(Polynomial polynomial)
    {
        if (!_factors.TryGetValue(polynomial, out var factors))
        {
            _factors[polynomial] = factors = Divisibility.Factors(polynomial);
            foreach (var factor in factors) _factors[factor] = [factor];
        }

        return factors;
    }

    private Ideal Generate(Polynomial[] generators, int parameters) =>
        new(Basis(new(generators, TermOrder.Grevlex(parameters))), parameters, work.Cancel);

    private IEnumerable<Stratum> Split(Stratum conditions, Ideal ideal)
    {
        work.ThrowIfCancelled();
        if (ideal.IsWholeRing || Simplify(conditions.NotAllZero, ideal, conditions.IsReal) is not { } inequations) return [];
        var stratum = conditions with { Zero = ideal.Basis, NotAllZero = inequations };
        foreach (var equation in ideal.Basis)
        {
            var factors = Factors(equation);
            if (factors is not [var only] || only.Degree < equation.Degree)
                return factors.SelectMany(
                    (factor, i) => Split(stratum.Where([factor]).Unless(factors[..i].Select(f => new[] { f }))));
            if (stratum.IsReal && RealZeros.Equations(equation) is var real && !ideal.Contains(real))
                return Split(stratum.Where(real));
        }

        return Saturate(stratum, ideal, inequations);
    }

    /// <summary>Removes the components on which a single inequation fails, and tests what is left against the others.</summary>
    private IEnumerable<Stratum> Saturate(Stratum stratum, Ideal ideal, Polynomial[][] inequations)
    {
        foreach (var list in inequations)
        {
            if (list is not [var f] || ideal.IsPlainlyRegular(f) || ideal.IsUnitModuloPrime(f)) continue;
            if (Invert(ideal, f).Saturation is var saturation && !ideal.Contains(saturation.Basis))
                return Split(stratum, saturation);
        }

        var lists = Array.FindAll(stratum.NotAllZero, list => list.Length > 1);
        return lists.All(list => list.Any(ideal.IsPlainlyRegular)) || Survives(ideal, lists) ? [stratum] : [];
    }

    /// <summary>Whether some component is left when one member of each list must not vanish on it.</summary>
    private bool Survives(Ideal ideal, Polynomial[][] lists) => !ideal.IsWholeRing
        && (lists.Length == 0 || lists[0].Any(f => !ideal.Contains([f]) && Survives(Invert(ideal, f).Saturation, lists[1..])));

    /// <summary>Inequations in normal form, factored, without repeats, smallest first; null if one plainly fails.</summary>
    private Polynomial[][]? Simplify(IEnumerable<Polynomial[]> inequations, Ideal ideal, bool isReal)
    {
        List<Polynomial[]> simple = [];
        for (var pending = new Queue<Polynomial[]>(inequations); pending.TryDequeue(out var list);)
        {
            Polynomial[] members =
                [.. list.Select(f => ideal.NormalForm(f).Normalised()).Where(f => !f.IsZero).Distinct().Order(BySize)];
            if (members.Length == 0) return null;
            if (members[0].IsConstant) continue;
            if (Simpler(members, isReal) is { } simpler) Array.ForEach(simpler, pending.Enqueue);
            else if (!simple.Exists(known => known.SequenceEqual(members))) simple.Add(members);
        }

        simple.RemoveAll(list => simple.Exists(part => part.Length < list.Length && part.All(list.Contains)));
        return [.. simple.OrderBy(list => list.Length).ThenBy(list => list[^1], BySize)];
    }

    private Polynomial[][]? Simpler(Polynomial[] members, bool isReal)
    {
        if (members is [var f] && Factors(f) is var factors && !factors.SequenceEqual(members))
            return [.. factors.Select(g => new[] { g })];
        if (members.Length > 1 && Divisibility.CommonFactor(members) is { IsConstant: false } common)
            return [[common], Array.ConvertAll(members, member => Divisibility.Quotient(member, common))];
        return isReal && members.SelectMany(RealZeros.Equations).ToArray() is var real && !real.SequenceEqual(members)
            ? [real]
            : null;
    }

    private static Comparer<Polynomial> BySize { get; } = Comparer<Polynomial>.Create((x, y) =>
        x.Degree != y.Degree
            ? x.Degree - y.Degree
            : x.Count != y.Count ? x.Count - y.Count : y.Terms[0].Monomial.CompareTo(x.Terms[0].Monomial));
}
