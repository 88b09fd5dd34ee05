using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Parameters;

/// <summary>Comprehensive Gröbner systems, after Kapur, Sun and Wang (2010).</summary>
internal static class ComprehensiveSystem
{
    // Proving a tree means growing it again, so it must be cheaper than for one basis.
    private const long CheapProof = GroebnerBasis.CheapProof / 10;

    /// <summary>
    /// Cases whose bases, by ascending leader, become the reduced basis at each of their points, up to factors.
    /// </summary>
    /// <param name="generators">Polynomials in the parameters and, numbered after those, the variables.</param>
    /// <param name="order">The order on the variables.</param>
    /// <param name="root">The values of the parameters to cover.</param>
    /// <param name="work">Where the branches run.</param>
    /// <param name="certify">Whether to prove large bases too.</param>
    public static CaseTree<ParametricPolynomial[]> Of(
        Polynomial[] generators, TermOrder order, Stratum root, WorkContext work, bool certify)
    {
        var tree = CaseTree.Explore(
            root, stratum => new Segment(stratum, generators, order, certify), Specialises, work, certify);
        return tree.ProofCost is > 0 and < CheapProof ? Of(generators, order, root, work, certify: true) : tree;
    }

    private static string Outline(ParametricPolynomial[] basis) =>
        $"{basis.Aggregate(0UL, (hash, g) => unchecked(hash * 1_000_003 + g.Leader.Hash)):x}";

    private static bool Specialises(ParametricPolynomial[] general, ParametricPolynomial[] special, StratumField field)
    {
        if (!general.Select(g => g.Leader).SequenceEqual(special.Select(g => g.Leader))) return false;
        foreach (var element in general)
        {
            if (field.Reduce(element.Initial) is not { IsZero: false } initial) return false;
            field.AssumeNonzero(initial);
        }

        bool AreProportional(ParametricPolynomial f, ParametricPolynomial g) => f.Terms.Concat(g.Terms)
            .Select(term => term.Monomial).Distinct()
            .All(monomial => field.Of(f[monomial] * g.Initial - g[monomial] * f.Initial).IsZero);
        return general.Zip(special, AreProportional).All(agree => agree);
    }

    /// <summary>
    /// Let G be the basis of the generators and the stratum's equations, with the variables above the parameters. Where an
    /// element in the parameters alone does not vanish, the basis is {1}. Where all vanish, a minimal Dickson basis of the
    /// others stays a Gröbner basis as long as none of its leading coefficients vanishes (their Theorem 4.1).
    /// </summary>
    [WorkKind("groebner.segment", version: 2)]
    private sealed record Segment(Stratum Stratum, Polynomial[] Generators, TermOrder Order, bool Certify)
        : WorkItem<Branch<ParametricPolynomial[]>>
    {
        private const int MostBranches = 32;

        /// <summary>
        /// Most branches of a large tree are far too quick for an item each. So until a basis is hard enough to hand out work of
        /// its own, the item goes on into its last open parts, which have the smallest subtrees. It leaves those with a nonlinear
        /// equation, whose bases may be far harder than their parent's.
        /// </summary>
        public override Branch<ParametricPolynomial[]> Run(WorkContext work)
        {
            var branches = 0;
            Branch<ParametricPolynomial[]> Explore(Stratum stratum)
            {
                branches++;
                var branch = Solve(stratum, work);
                while (work.ItemsStarted == 0 && branches < MostBranches
                    && branch.Open is [.. var others, var last] && last.Zero.All(f => f.Degree == 1))
                    branch = branch with { Open = others, Explored = [Explore(last), .. branch.Explored] };
                return branch;
            }

            return Explore(Stratum);
        }

        private Branch<ParametricPolynomial[]> Solve(Stratum stratum, WorkContext work)
        {
            var (strata, parameters, variables) = (new Strata(work, Certify), stratum.Parameters, Order.Variables);
            int[] variablesFirst = [.. Enumerable.Range(variables, parameters), .. Enumerable.Range(0, variables)];
            int[] parametersFirst = [.. Enumerable.Range(parameters, variables), .. Enumerable.Range(0, parameters)];
            Polynomial[] generators = [.. stratum.Zero.Concat(Generators).Select(f => f.Rename(variablesFirst))];
            var basis = Array.ConvertAll(
                strata.Basis(new(generators, Order.ThenBlock(parameters), parameters, Known: stratum.Zero.Length)),
                g => ParametricPolynomial.Of(g.Rename(parametersFirst), parameters, Order));

            Branch<ParametricPolynomial[]> Found(ParametricPolynomial[] answer, IEnumerable<Polynomial[]> assumptions) =>
                Branch<ParametricPolynomial[]>.Of(answer, Outline(answer), stratum, strata, assumptions);

            var ideal = strata.IdealOf(stratum);
            Polynomial[] conditions = [.. basis.Where(g => g.Leader.IsOne).Select(g => g.Initial)];
            if (!ideal.Contains(conditions)) return Found([ParametricPolynomial.One], [conditions]);

            var dickson = Array.FindAll(basis, g => !g.Leader.IsOne);
            var reduced = new PseudoDivision(ideal, Order, work.Cancel).Interreduce(dickson);
            return Found(reduced, dickson.Select(g => new[] { g.Initial }));
        }
    }
}
