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

    public CaseTree<Automorphisms> Explore(Stratum root, bool byLrg, WorkContext work)
    {
        var shared = new Shared<CrFamily>(this);
        bool Merges(Automorphisms general, Automorphisms _, StratumField field) => Specialises(general, field, work);
        return CaseTree.Explore(root, stratum => new Branch(stratum, shared, byLrg), Merges, work);
    }

    /// <summary>Whether the formulas of a general answer hold on a smaller stratum whose answer has the same outline.</summary>
    private static bool Specialises(Automorphisms general, StratumField stratum, WorkContext work)
    {
        bool AreIndependent(params VectorField[] fields) => new StratumScalars(stratum, work).Rank(fields) == fields.Length;

        // Tangency and the table are identities, so they survive wherever no denominator vanishes.
        var verdict = general.Verdict;
        var constants = (general.FamilyTable ?? []).SelectMany(commutator => commutator.Value.Entries);
        return constants.All(term => stratum.Specialise(term.Value) is not null)
            && AreIndependent(general.Fields)
            && (verdict.Field is null || AreIndependent(verdict.Field))
            && (verdict.Function is null || AreIndependent(new VectorField([(0, verdict.Function)])));
    }

    [WorkKind("cr.branch", version: 2)]
    private sealed record Branch(Stratum Stratum, Shared<CrFamily> Family, bool ByLrg) : BranchItem<Automorphisms>(Stratum)
    {
        /// <summary>What an answer states beside its formulas.</summary>
        protected override string Outline(Automorphisms answer) => string.Join(
            ' ',
            answer.Verdict with { Multitype = null, Field = null, Function = null },
            string.Join(',', answer.Verdict.Multitype ?? []),
            answer.Fields.Length,
            answer.Fields.Count(Family.Value.Chart.VanishesAtOrigin),
            answer.Verdict.IsComplete && answer.Weights is null ? 0 : answer.WholeThrough,
            answer.Table is not null || answer.FamilyTable is not null);

        protected override Automorphisms Solve(StratumField field, WorkContext work)
        {
            var family = Family.Value with { Heights = Array.ConvertAll(Family.Value.Heights, field.Reduce) };
            var model = family.Weights is null ? null : new CrModel(family.Chart, family.Heights, family.Weights);
            ILevelSource? Method(Scalars scalars) => ByLrg && model is not null ? new LrgMethod(model, scalars) : null;
            if (family.Heights.All(height => height.Variables().All(variable => variable >= Stratum.Parameters)))
                return family.Solve(work, Method(new RationalScalars(work)));
            var scalars = new StratumScalars(field, work);
            return model is null
                ? new GeneralSolver(family, scalars).Solve()
                : new FamilySolver(model, family.MaxWeight, Method(scalars), scalars).Solve();
        }
    }
}
