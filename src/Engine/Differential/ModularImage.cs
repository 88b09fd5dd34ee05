using System.Runtime.InteropServices;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Differential;

/// <summary>
/// Forms at one fixed point modulo one prime, where a term costs a word. It ignores the field's relations and takes 1/0 for
/// 0. That does no harm to a forecast; a proof has to rule out both.
/// </summary>
internal static class ModularImage
{
    public static PrimeField Prime { get; } = new(PrimeField.NthPrime(0));

    /// <summary>The value of each coefficient.</summary>
    public static uint[] Of(LinearForm form) => Array.ConvertAll(form.Terms, term => Of(term.Coefficient));

    /// <summary>Whether no denominator of some forms vanishes.</summary>
    public static bool IsDefinedOn(IReadOnlyList<LinearForm> forms) =>
        LinearForm.Denominators(forms).All(factor => Prime.ValueOf(factor, Coordinate) != 0)
        && forms.All(form => form.Terms.All(term => term.Coefficient.Content.Residues(Prime.Prime).Denominator != 0));

    /// <summary>Whether the image of a difference of forms reduces to zero.</summary>
    public static bool Vanishes(LinearForm left, LinearForm right, RuleSet rules, CancellationToken cancel)
    {
        Dictionary<Jet, uint> sum = [];
        PriorityQueue<Jet, Jet> jets = new(rules.Space.Descending);
        void Add(LinearForm form, uint scalar, int start)
        {
            var image = form.Image;
            for (var i = start; i < image.Length; i++)
            {
                ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(sum, form.Terms[i].Jet, out var isKnown);
                entry = Prime.Add(entry, Prime.Multiply(scalar, image[i]));
                if (!isKnown) jets.Enqueue(form.Terms[i].Jet, form.Terms[i].Jet);
            }
        }

        Add(left, 1, start: 0);
        Add(right, Prime.Negate(1), start: 0);
        while (jets.TryDequeue(out var jet, out _))
        {
            cancel.ThrowIfCancellationRequested();
            if (sum[jet] == 0) continue;
            if (rules.RuleFor(jet) is not { } rule) return false;
            Add(rule.ProlongTo(jet, rules.Space), Prime.Negate(sum[jet]), start: 1);
        }

        return true;
    }

    private static uint Of(RationalFunction x) =>
        Prime.ValueOf(x, Coordinate) is (var top, not 0 and var bottom) ? Prime.Multiply(top, Prime.Inverse(bottom)) : 0;

    // Any values will do that satisfy no small relation.
    private static uint Coordinate(int symbol)
    {
        var x = unchecked((ulong)(symbol + 1) * 0x9E3779B97F4A7C15);
        return Prime.Reduce(unchecked((x ^ x >> 31) * x));
    }
}
