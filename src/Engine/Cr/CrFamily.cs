using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>A model with any heights, weighted homogeneous if it has weights, and with any number of parameters.</summary>
internal sealed record CrFamily(Chart Chart, Polynomial[] Heights, int[]? Weights, int? MaxWeight)
{
    /// <summary>The automorphisms, when the heights hold no parameter.</summary>
    public Automorphisms Solve(WorkContext work, ILevelSource? method = null) => Weights is null
        ? new GeneralSolver(this, new RationalScalars(work)).Solve()
        : new GradedSolver(new(Chart, Heights, Weights), MaxWeight, method, work).Solve();

    public CaseTree<Automorphisms> Explore(Stratum root, WorkContext work)
    {
        var shared = new Shared<CrFamily>(this);
        return CaseTree.Explore(root, stratum => new Branch(stratum, shared), (general, special, field) => Specialises(general, special, field, work), work);
    }

    /// <summary>Whether all that a general answer states is true on a smaller stratum, whose own answer is known.</summary>
    private bool Specialises(Automorphisms general, Automorphisms special, StratumField stratum, WorkContext work)
    {
        static object Claims(Automorphisms found) => (found.Verdict with { Multitype = null, Field = null, Function = null }, found.Fields.Length,
            found.Verdict.IsComplete && found.Weights is null ? 0 : found.WholeThrough, found.Table is null && found.FamilyTable is null);
        int Isotropy(Automorphisms found) => found.Fields.Count(Chart.VanishesAtOrigin);
        bool AreIndependent(params VectorField[] fields) => new StratumScalars(stratum, work).Rank(fields) == fields.Length;

        // Tangency and the table are identities, so they survive wherever no denominator vanishes.
        var verdict = general.Verdict;
        return Claims(general).Equals(Claims(special)) && Isotropy(general) == Isotropy(special)
            && (verdict.Multitype ?? []).SequenceEqual(special.Verdict.Multitype ?? [])
            && (general.FamilyTable ?? []).All(entry => entry.Value.Entries.All(term => stratum.Specialise(term.Value) is not null))
            && AreIndependent(general.Fields)
            && (verdict.Field is null || AreIndependent(verdict.Field))
            && (verdict.Function is null || AreIndependent(new VectorField([(0, verdict.Function)])));
    }

    [WorkKind("cr.branch")]
    private sealed record Branch(Stratum Stratum, Shared<CrFamily> Family) : BranchItem<Automorphisms>(Stratum)
    {
        protected override Automorphisms Solve(StratumField field, WorkContext work)
        {
            var family = Family.Value with { Heights = Array.ConvertAll(Family.Value.Heights, field.Reduce) };
            if (family.Heights.All(height => height.Variables().All(variable => variable >= Stratum.Parameters))) return family.Solve(work);
            var scalars = new StratumScalars(field, work);
            return family.Weights is null
                ? new GeneralSolver(family, scalars).Solve()
                : new FamilySolver(new(family.Chart, family.Heights, family.Weights), family.MaxWeight, scalars).Solve();
        }
    }
}
