using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Elimination;

/// <summary>The two ways to I(α, g) that eliminate unknown functions by completion.</summary>
internal static class IdealMethods
{
    /// <summary>
    /// Theorem 2.6, in the order of Example 3.2: the ideal of summands i to j is that of i to j − 1 met with that of i + 1 to
    /// j.
    /// </summary>
    public static Characterisation ByIntersection(Form form, WorkContext work)
    {
        var ideals = Array.ConvertAll(form.Summands, summand => Annihilator(summand, form.Space));
        while (ideals.Length > 1)
            ideals = work.RunAll(ideals.Zip(ideals.Skip(1), (left, right) => new Intersect(form.Field, left, right)));
        return Whole(form, ideals[0], work);
    }

    /// <summary>Remark 3.1: from u = Σ gᵢFᵢ, with each Fᵢ a function of αᵢ, eliminate one Fᵢ after another.</summary>
    public static Characterisation ByElimination(Form form, WorkContext work)
    {
        var space = new JetSpace(form.Field, TermOrder.Orderly(form.Field.Variables, form.Summands.Length + 1));
        LinearForm[] system = [.. form.Constancy(space), form.SumLess(RationalFunction.One, space)];
        for (var others = form.Summands.Length; others > 0; others--) system = EliminateFirst(form.Field, system, others, work);
        return Whole(form, system, work);
    }

    /// <summary>Lemma 2.5: u/g is constant along the fibres of α.</summary>
    private static LinearForm[] Annihilator(Summand summand, JetSpace space)
    {
        var quotient = space.Form((space.Jet(0), space.Field.Inverse(summand.Factor)));
        return Array.ConvertAll(summand.Frame.Fibres, fibre => Frame.Along(fibre, quotient, space));
    }

    private static Characterisation Whole(Form form, LinearForm[] generators, WorkContext work) =>
        new(Completion.Of(form.Space, generators, work, certify: true), Proof.Construction);

    /// <summary>The consequences that are free of unknown 0, with the others renumbered from 0.</summary>
    private static LinearForm[] EliminateFirst(
        DifferentialField field, IEnumerable<LinearForm> system, int others, WorkContext work)
    {
        var space = new JetSpace(field, TermOrder.OfTiers(field.Variables, [0, .. Enumerable.Repeat(1, others)]));
        var basis = Completion.Of(space, system.Select(equation => space.Form(equation.Terms)), work, certify: true);
        return [.. basis.Equations.Where(equation => equation.Leader.Unknown > 0).Select(equation => Shift(equation, -1))];
    }

    private static LinearForm Shift(LinearForm equation, int by) =>
        new(Array.ConvertAll(equation.Terms, term => (new Jet(term.Jet.Unknown + by, term.Jet.Orders), term.Coefficient)));

    /// <summary>
    /// The equations for u = v + w, where v solves the left ones and w the right: eliminate v from P(v) and Q(u − v).
    /// </summary>
    [WorkKind("represent.intersect")]
    public sealed record Intersect(DifferentialField Field, LinearForm[] Left, LinearForm[] Right) : WorkItem<LinearForm[]>
    {
        public override LinearForm[] Run(WorkContext work)
        {
            var differences = Right.Select(equation =>
                new LinearForm([.. equation.Terms.Select(term => (term.Jet, -term.Coefficient)), .. Shift(equation, 1).Terms]));
            return EliminateFirst(Field, Left.Concat(differences), others: 1, work);
        }
    }
}
