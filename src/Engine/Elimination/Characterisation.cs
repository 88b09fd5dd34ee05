using Prolong.Engine.Differential;
using Prolong.Engine.Indices;
using Prolong.Engine.Work;

namespace Prolong.Engine.Elimination;

/// <summary>Why no equation is missing.</summary>
internal enum Proof
{
    None,

    /// <summary>The ranks reach the bound σ − τ of Lemma 2.9.</summary>
    Lemma,

    /// <summary>The ranks are those that the homogenised system of Lemma 2.8 gives.</summary>
    Homogenised,

    /// <summary>The whole ideal was computed, as an intersection or by elimination.</summary>
    Construction,
}

/// <summary>The linear equations that the functions of a form satisfy: the ideal I(α, g).</summary>
/// <param name="Basis">Its reduced basis; with no proof, the part of that up to <paramref name="Order"/>.</param>
/// <param name="Proof">Why it is complete.</param>
/// <param name="Order">The d of the last Δ_d, if those were used.</param>
/// <param name="Freedom">Counts the free jets in a representation of 0, if the proof has shown them.</param>
internal sealed record Characterisation(DifferentialBasis Basis, Proof Proof, int? Order = null, HilbertSeries? Freedom = null)
{
    /// <summary>Algorithm 2.10, run until its result is proved complete or the order reaches a limit.</summary>
    public static Characterisation ByJets(Form form, int maxOrder, WorkContext work) =>
        ModularPoint.All(form.Field).Select(point => ByJets(form, point, maxOrder, work)).First(found => found is not null)!;

    /// <summary>Null if the point is unlucky.</summary>
    public static Characterisation? ByJets(Form form, ModularPoint point, int maxOrder, WorkContext work)
    {
        var shared = new Shared<Form>(form);
        work.Phase = "rank profile";
        if (work.Run(new RankProfile.Search(shared, point, maxOrder)) is not { } profile) return null;

        Jet[] Below(Jet row, Jet? column) =>
        [
            .. profile.Pivots.TakeWhile(pivot => form.Space.Descending.Compare(pivot.Row, row) > 0)
                .Where(pivot => column is null || form.Columns.Descending.Compare(pivot.Column, column) < 0)
                .Select(pivot => pivot.Row),
        ];
        var isComplete = profile.BoundsMeet(form, work.Cancel);
        RowRelations[] equations = [.. profile.Leaders.GroupBy(leader => leader.Order).Reverse()
            .Select(leaders => new RowRelations(shared, point, [.. leaders], Below(leaders.Last(), null), null))];
        var witnesses = (isComplete ? profile.Corners : []).Reverse()
            .Select(corner => new RowRelations(shared, point, [corner.Row], Below(corner.Row, corner.Column), corner.Column));
        work.Phase = $"solving for {profile.Leaders.Length} equations up to order {profile.Order}";
        var relations = work.RunAll(equations.Concat(witnesses));
        if (relations.Contains(null)) return null;

        var basis = new DifferentialBasis(
            form.Space, [.. relations.Take(equations.Length).Reverse().SelectMany(found => found!)], [], IsProved: true);
        if (!isComplete) return new(basis, Proof.None, profile.Order);
        var proof = profile.MeetsLemma(form, work.Cancel) ? Proof.Lemma : Proof.Homogenised;
        return new(basis, proof, profile.Order, profile.Freedom(form, work.Cancel));
    }
}
