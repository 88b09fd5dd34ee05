using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;


namespace Prolong.Engine.Problems.Pde;

/// <summary>
/// The unknown functions of a system, as they are numbered and written. A conjugate directly follows its unknown. A system
/// with a term free of unknowns gets one more, lowest of all, which stands for the function 1.
/// </summary>
/// <param name="Names">From the highest down.</param>
/// <param name="HasConjugates">Whether <c>conj</c> is applied to any.</param>
internal sealed record Unknowns(string[] Names, bool HasConjugates = false)
{
    /// <summary>How many there are, with the conjugates. It is also the number of the function 1.</summary>
    public int Count => Names.Length * Copies;

    private int Copies => HasConjugates ? 2 : 1;

    public int NumberOf(int name) => name * Copies;

    public int ConjugateOf(int unknown) => HasConjugates && unknown < Count ? unknown ^ 1 : unknown;

    /// <param name="field">The coefficients.</param>
    /// <param name="blocks">For each name, the number of its block; null for the elimination ranking.</param>
    /// <param name="hasOne">Whether the function 1 is needed.</param>
    public JetSpace Space(DifferentialField field, int[]? blocks, bool hasOne)
    {
        int[] tiers =
            [.. Enumerable.Range(0, Count + (hasOne ? 1 : 0)).Select(u => blocks is null || u == Count ? u : blocks[u / Copies])];
        int[]? conjugates = HasConjugates ? [.. Enumerable.Range(0, tiers.Length).Select(ConjugateOf)] : null;
        return new(field, TermOrder.OfTiers(field.Variables, tiers), conjugates);
    }

    public string Format(Jet jet, DifferentialField field)
    {
        if (jet.Unknown == Count) return "1";
        var text = jet.Format(Names[jet.Unknown / Copies], field.Independent);
        return jet.Unknown % Copies == 0 ? text : $"conj({text})";
    }

    public string Format(LinearForm form, DifferentialField field) =>
        field.Format(form.Terms.Select(term =>
            (term.Coefficient, term.Jet.Unknown == Count ? "" : Format(term.Jet, field))));
}
