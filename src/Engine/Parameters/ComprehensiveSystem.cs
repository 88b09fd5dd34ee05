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
            root, stratum => new Segment(stratum, generators, order, certify), Specialises, work, certify,
            outline: basis => string.Join(' ', basis.Select(g => g.Leader.Hash)));
        return tree.ProofCost is > 0 and < CheapProof ? Of(generators, order, root, work, certify: true) : tree;
    }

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
        public override Branch<ParametricPolynomial[]> Run(WorkContext work)
        {
            var (strata, parameters, variables) = (new Strata(work, Certify), Stratum.Parameters, Order.Variables);
            int[] variablesFirst = [.. Enumerable.Range(variables, parameters), .. Enumerable.Range(0, variables)];
            int[] parametersFirst = [.. Enumerable.Range(parameters, variables), .. Enumerable.Range(0, parameters)];
            Polynomial[] generators = [.. Stratum.Zero.Concat(Generators).Select(f => f.Rename(variablesFirst))];
            var basis = Array.ConvertAll(
                strata.Basis(new(generators, Order.ThenBlock(parameters), parameters, Known: Stratum.Zero.Length)),
                g => ParametricPolynomial.Of(g.Rename(parametersFirst), parameters, Order));

            var ideal = strata.IdealOf(Stratum);
            Polynomial[] conditions = [.. basis.Where(g => g.Leader.IsOne).Select(g => g.Initial)];
            if (!ideal.Contains(conditions))
                return Branch<ParametricPolynomial[]>.Of([ParametricPolynomial.One], Stratum, strata, [conditions]);

            var dickson = Array.FindAll(basis, g => !g.Leader.IsOne);
            var reduced = new PseudoDivision(ideal, Order, work.Cancel).Interreduce(dickson);
            return Branch<ParametricPolynomial[]>.Of(reduced, Stratum, strata, dickson.Select(g => new[] { g.Initial }));
        }
    }
}
