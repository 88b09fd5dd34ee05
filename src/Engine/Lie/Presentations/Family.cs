using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>A presentation whose coefficients are polynomials over Q(i) in some parameters, which may be none.</summary>
internal sealed record Family(Word[] Words, (int Word, Polynomial Coefficient)[][] Relators, PresentationSolver Solver)
{
    /// <summary>The algebra, if every coefficient is a rational number.</summary>
    public PresentedAlgebra<RationalScalar>? SolveIfRational(WorkContext work) =>
        Relators.All(relator => relator.All(term => term.Coefficient is { IsConstant: true, ConstantTerm.IsReal: true }))
            ? Solver.Solve(Over(coefficient => new RationalScalar(coefficient.ConstantTerm.Re), work), work)
            : null;

    public CaseTree<PresentedAlgebra<ParametricScalar>> Explore(Stratum root, WorkContext work) =>
        CaseTree.Explore<PresentedAlgebra<ParametricScalar>>(
            root, stratum => new SolveOnStratum(stratum, this), Specialises, work);

    private static bool Specialises(
        PresentedAlgebra<ParametricScalar> general, PresentedAlgebra<ParametricScalar> special, StratumField field)
    {
        if (general.Basis.Count != special.Basis.Count || !general.Basis.StartsWith(special.Basis)) return false;
        var (ours, theirs) = (Coefficients(general), Coefficients(special));
        return ours.Keys.Union(theirs.Keys).All(place =>
            field.Specialises(ours.GetValueOrDefault(place).Value, theirs.GetValueOrDefault(place).Value));
    }

    /// <summary>Every coefficient of an answer, with the value of generator x filed as the bracket (−1, x).</summary>
    private static Dictionary<(int, int, int), ParametricScalar> Coefficients(PresentedAlgebra<ParametricScalar> algebra) =>
        algebra.Dependent.Select(entry => new TableEntry<ParametricScalar>(-1, entry.Generator, entry.Value))
            .Concat(algebra.Table ?? [])
            .SelectMany(entry => entry.Value.Terms.Select(term => ((entry.Left, entry.Right, term.Word), term.Scalar)))
            .ToDictionary();

    private Presentation<T> Over<T>(Func<Polynomial, T> scalar, WorkContext work) where T : struct, IScalar<T> =>
        Presentation<T>.Of(Words,
            Relators.Select(terms => Combination<T>.Of(terms.Select(term => (term.Word, scalar(term.Coefficient))))), work);

    [WorkKind("lie.stratum", version: 2)]
    private sealed record SolveOnStratum(Stratum Stratum, Family Family) : BranchItem<PresentedAlgebra<ParametricScalar>>(Stratum)
    {
        protected override string Outline(PresentedAlgebra<ParametricScalar> answer) =>
            $"{(answer.Extent, answer.Weight, answer.ExactThrough)} {string.Join(' ', answer.Grading)}";

        protected override PresentedAlgebra<ParametricScalar> Solve(StratumField field, WorkContext work)
        {
            var here = Family with
            {
                Relators = [.. Family.Relators
                    .Select(terms => Array.ConvertAll(terms, term => (term.Word, field.Reduce(term.Coefficient))))],
            };
            return here.SolveIfRational(work)?.Map(scalar => new ParametricScalar(Fraction.Of(scalar.Value)))
                ?? Family.Solver.Construct(
                    here.Over(coefficient => new ParametricScalar(field.Of(coefficient), field), work), work);
        }
    }
}
