using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Tests.Differential;

public class CompletionTests
{
    private static readonly DifferentialField Plane = DifferentialField.Of(["x", "y"], []);
    private static readonly RationalFunction X = RationalFunction.Variable(0);
    private static readonly RationalFunction Y = RationalFunction.Variable(1);

    public static TheoryData<int> Seeds => Solving.Seeds(30);

    // Remark 3.5 of the paper. With constant coefficients the tagged system goes to the Gröbner engine, a second method.
    [Theory, MemberData(nameof(Seeds))]
    public void LRG_agrees_with_tag_unknowns(int seed)
    {
        var random = new Random(seed);
        var ranking = seed % 3 == 0 ? TermOrder.Elimination(2, 4) : TermOrder.OfTiers(2, [0, 0, seed % 3 - 1, seed % 3 - 1]);
        var (barred, tagged) = (new JetSpace(Plane, ranking, [1, 0, 3, 2]), new JetSpace(Plane, ranking));
        RationalFunction[] coefficients =
            [RationalFunction.One, (Rational)(-2), Plane.Constant(Gaussian.I), Plane.Constant(new(1, -1))];
        var equations = RandomSystem(random, barred, seed % 5 == 0 ? [.. coefficients, X] : coefficients, count: 2 + seed % 2);

        var lrg = Completion.ByDeltas(barred, equations, Solving.NewWork());
        var tags = Completion.Of(tagged, equations.Concat(equations.Select(barred.Conjugate)), Solving.NewWork(), certify: true);

        Assert.Equal(tags.Equations, lrg.Equations);
    }

    // Multiplying by a function keeps the solutions. So does u = (1 + xy)·v up to that factor, and it keeps the leaders.
    [Theory, MemberData(nameof(Seeds))]
    public void A_change_of_gauge_carries_a_Groebner_basis_to_the_basis(int seed)
    {
        var space = new JetSpace(Plane, TermOrder.Orderly(2, 2));
        var constant = RandomSystem(new(seed), space, [RationalFunction.One, (Rational)(-1), (Rational)3], count: 2 + seed % 2);
        LinearForm Gauged(LinearForm form) => space.Form(form.Terms.SelectMany(term =>
            Prolong(space, space.Form((space.Jet(term.Jet.Unknown), (RationalFunction.One + X * Y) * term.Coefficient)),
                term.Jet.Orders).Terms));

        var expected = Completion.Of(space, constant, Solving.NewWork(), certify: true);
        var found = Completion.Of(space, constant.Select(Gauged), Solving.NewWork(), certify: true);

        Assert.Equal(expected.Equations.Select(equation => equation.Leader), found.Equations.Select(equation => equation.Leader));
        Assert.All(expected.Equations, equation => Assert.True(found.NormalForm(Gauged(equation), Solving.Cancel).IsZero));
    }

    // Janet's test of passivity, which knows no pairs and no criteria, with each jet rewritten by the one cone that holds it.
    [Theory, MemberData(nameof(Seeds))]
    public void The_Janet_basis_is_passive_and_implies_the_system(int seed)
    {
        var space = new JetSpace(Plane, TermOrder.Orderly(2, 2));
        var equations = RandomSystem(new(seed), space, [RationalFunction.One, (Rational)(-1), X, Y], count: 2);
        var basis = Completion.Of(space, equations, Solving.NewWork(), certify: true);
        var janet =
            basis.JanetCones(limit: 100)!.ToDictionary(cone => cone, cone => basis.EquationFor(cone.Vertex, Solving.Cancel));
        int[] Steps(JetCone cone, Jet jet) => [.. jet.Orders.Zip(cone.Vertex.Orders, (high, low) => high - low)];
        bool Holds(JetCone cone, Jet jet) =>
            cone.Vertex.Divides(jet)
                && Steps(cone, jet).Index().All(step => step.Item == 0 || cone.Multipliers.Contains(step.Index));

        var steps = janet.SelectMany(entry =>
            Enumerable.Range(0, 2).Except(entry.Key.Multipliers).Select(v => space.Derivative(entry.Value, v)));
        foreach (var form in equations.Concat(steps))
        {
            var sum = new FormBuilder(space).Add(form.Terms, RationalFunction.One);
            while (sum.TakeHighest() is var (jet, coefficient))
            {
                var cone = Assert.Single(janet.Keys, cone => Holds(cone, jet));
                sum.Add(Prolong(space, janet[cone], Steps(cone, jet)).Terms.AsSpan(1), -coefficient);
            }
        }
    }

    // The equations of order 3 that three random polynomials satisfy come from linear algebra alone.
    [Theory, MemberData(nameof(Seeds))]
    public void Power_series_span_the_planted_solutions(int seed)
    {
        var (random, space) = (new Random(seed), new JetSpace(Plane, TermOrder.Orderly(2, 1)));
        var planted = Enumerable.Range(0, 3).Select(_ => Enumerable.Range(0, 4).Aggregate(Polynomial.Zero, (sum, _) =>
            sum + Polynomial.Of(Monomial.FromExponents([random.Next(3), random.Next(3)]), random.Next(1, 9)))).ToArray();
        var equations = new RuleSet(space, []).ParametricJets(3).Select(jet => space.Form((jet, RationalFunction.One))).ToList();
        foreach (var function in planted) Annihilate(space, equations, function);

        var basis = Completion.Of(space, equations, Solving.NewWork(), certify: true);
        var series = PowerSeries.AtSimplePoint(basis, [])!;
        var found = series.Solutions(order: 5, Solving.Cancel)
            .Select(solution => solution.Aggregate(Polynomial.Zero, (sum, term) =>
            sum + Shifted(series.Point, term.Jet.Orders) * term.Coefficient.Content)).ToArray();

        Assert.Equal(Rank(planted), basis.Hilbert(Solving.Cancel).Total);
        Assert.Equal((Rank(planted), Rank(planted)), (Rank(found), Rank([.. found, .. planted])));
    }

    // The image of the last equation is zero, since the prime divides it. Only the proof can notice.
    [Fact]
    public void A_misleading_modular_image_costs_no_consequence()
    {
        var space = new JetSpace(Plane, TermOrder.Orderly(2, 2));
        var large = Plane.Power(RationalFunction.One + X + Y, 25) * PrimeField.NthPrime(0);
        LinearForm[] equations = [space.Form((space.Jet(0, 0), X)), space.Form((space.Jet(1), large))];

        var basis = Completion.Of(space, equations, Solving.NewWork(), certify: false);

        Assert.All(equations[1].Image, residue => Assert.Equal(0u, residue));
        Assert.Equal([space.Jet(1), space.Jet(0, 0)], basis.Equations.Select(equation => equation.Leader));
    }

    // Three equations with arbitrary coefficients and no term in u itself, which swell under exact elimination.
    [Fact]
    public void A_modular_rank_proves_that_only_constants_solve_a_generic_system()
    {
        var (random, space) = (new Random(1), new JetSpace(Plane, TermOrder.Orderly(2, 1)));
        RationalFunction Coefficient() =>
            X * X * random.Next(1, 9) + X * Y * random.Next(1, 9) + Y * random.Next(1, 9) + RationalFunction.One;
        var jets = new RuleSet(space, []).ParametricJets(4).Skip(1).ToArray();
        var equations = Enumerable.Range(0, 3).Select(_ => space.Form(jets.Select(jet => (jet, Coefficient())))).ToArray();

        var basis = Completion.Of(space, equations, Solving.NewWork(), certify: true);

        Assert.Equal([space.Form((space.Jet(0, 1), RationalFunction.One)), space.Form((space.Jet(0, 0), RationalFunction.One))],
            basis.Equations);
    }

    // The solution is exp(p·x) for the prime p of the image, where it looks constant. That guess must be rejected.
    [Fact]
    public void A_wrong_guess_costs_no_solution()
    {
        var space = new JetSpace(Plane, TermOrder.Orderly(2, 2));
        var (prime, large) = ((Rational)PrimeField.NthPrime(0), Plane.Power(RationalFunction.One + X + Y, 25));
        LinearForm[] equations =
        [
            space.Form((space.Jet(0), RationalFunction.One), (space.Jet(1), large)),
            space.Form((space.Jet(1, 0), RationalFunction.One), (space.Jet(1), -prime)),
            space.Form((space.Jet(1, 1), RationalFunction.One)),
            space.Form((space.Jet(1, 0, 0), large), (space.Jet(1, 0), large * -prime)),
        ];

        Assert.Contains(
            space.Form((space.Jet(1, 0), RationalFunction.One)), new RankBound(space, equations).Run(Solving.NewWork())!.Guesses);
        Assert.Equal(1, Completion.Of(space, equations, Solving.NewWork(), certify: true).Hilbert(Solving.Cancel).Total);
    }

    private static LinearForm[] RandomSystem(Random random, JetSpace space, RationalFunction[] coefficients, int count) =>
    [
        .. Enumerable.Range(0, count).Select(_ => space.Form(random.GetItems(coefficients, 3).Select(coefficient =>
            (space.Jet(random.Next(space.Unknowns), random.GetItems([0, 1], random.Next(3))), coefficient)))),
    ];

    private static LinearForm Prolong(JetSpace space, LinearForm form, int[] orders) =>
        orders.SelectMany((order, variable) => Enumerable.Repeat(variable, order)).Aggregate(form, space.Derivative);

    /// <summary>Keeps the combinations of some forms that vanish on a function.</summary>
    private static void Annihilate(JetSpace space, List<LinearForm> forms, Polynomial function)
    {
        RationalFunction Value(LinearForm form) =>
            RationalFunction.Sum([.. form.Terms.Select(term => term.Coefficient * RationalFunction.Of(
            term.Jet.Orders.SelectMany((order, variable) => Enumerable.Repeat(variable, order))
                .Aggregate(function, (f, v) => f.Derivative(v))))]);
        if (forms.Find(form => !Value(form).IsZero) is not { } pivot) return;
        forms.Remove(pivot);
        for (var i = 0; i < forms.Count; i++)
            forms[i] = new FormBuilder(space).Add(forms[i].Terms, RationalFunction.One)
                .Add(pivot.Terms, -Value(forms[i]) / Value(pivot)).Build();
    }

    private static Polynomial Shifted(Rational[] point, int[] orders) =>
        orders.Index().Aggregate(Polynomial.One, (product, power) =>
        product * (Polynomial.Variable(power.Index) - Polynomial.Constant(point[power.Index])).Power(power.Item));

    private static int Rank(Polynomial[] polynomials) => polynomials.Length - Kernel.OfColumns(
        Array.ConvertAll(polynomials, polynomial => SparseVector.FromEntries(polynomial.Terms.ToArray()
            .Select(term => (10 * term.Monomial.Exponent(0) + term.Monomial.Exponent(1), term.Coefficient.Re)))),
        Solving.NewWork()).Length;
}
