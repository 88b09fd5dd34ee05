using Prolong.Engine.Arithmetic;
using Prolong.Engine.Groebner;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using static Prolong.Engine.Tests.Groebner.Systems;

namespace Prolong.Engine.Tests.Groebner;

public class GroebnerBasisTests
{
    private static readonly TermOrder[] Orders =
    [
        TermOrder.Grevlex(3), TermOrder.Lex(3), TermOrder.OfBlocks(1, 2),
        TermOrder.Orderly(2, 3), TermOrder.Elimination(2, 2), TermOrder.OfTiers(2, [0, 0, 1]), TermOrder.Orderly(3, 1),
    ];

    public static TheoryData<int> Seeds => Solving.Seeds(70);

    [Theory, MemberData(nameof(Seeds))]
    public void Every_route_gives_the_textbook_basis(int seed)
    {
        var (generators, order) = RandomSystem(seed, isComplex: false);
        var (expected, work) = (TextbookBasis(generators, order), Solving.NewWork());
        Polynomial[][] routes =
        [
            Buchberger.Within(long.MaxValue, new(generators, order), whileShort: 0, Solving.Cancel)!,
            MultiModular.Candidates(new(generators, order), work).First().Elements,
            MultiModular.Candidates(new(generators, order, Trial: 0), work).First().Elements,
            Certificate.ProvedBasis(generators, order, work),
        ];
        Assert.All(routes, basis => Assert.Equal(expected, basis.Select(g => Monic(g, order))));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Bases_and_normal_forms_are_right_over_the_Gaussian_rationals(int seed)
    {
        var (generators, order) = RandomSystem(seed, isComplex: true);
        var (expected, basis) =
            (TextbookBasis(generators[1..], order), GroebnerBasis.Of(generators[1..], order, Solving.NewWork()));
        Assert.Equal(expected, basis.Elements.Select(g => Monic(g, order)));
        Assert.Equal(Remainder(generators[0], expected, order), GroebnerBasis.NormalForms(basis.Elements, order, Solving.Cancel)(
            generators[0]));
    }

    // These are large enough for the Hilbert series to skip degrees, and for FGLM to meet a staircase in several variables.
    [Theory]
    [InlineData("stxyz", "x - s^3 - s*t^2 - t + 1, y - t^3 + s^2*t - 2*s, z - s^2*t - t^2 + s*t", 2, 3)]
    [InlineData("wxyz", "w^2 + x*y - z, x^3 + w*z - 1, y^2 - w*x + z^2, z^3 - w - y", 2, 2)]
    public void A_converted_basis_is_the_one_found_directly(string letters, string system, params int[] blocks)
    {
        var (request, work) = (new BasisRequest(Read(letters, system), TermOrder.OfBlocks(blocks)), Solving.NewWork());
        Assert.Equal(
            MultiModular.Candidates(request with { Trial = long.MaxValue }, work).First().Elements,
            MultiModular.Candidates(request with { Trial = 0 }, work).First().Elements);
    }

    [Fact]
    public void A_prime_that_hides_a_generator_does_not_reach_a_proved_basis()
    {
        var generators = Read("xyz", $"x + y + z, x + {PrimeField.NthPrime(0) + 1}*y + z");
        Assert.Equal(Read("xyz", "y, x + z"), Certificate.ProvedBasis(generators, TermOrder.Grevlex(3), Solving.NewWork()));
    }

    [Fact]
    public void A_trace_from_a_prime_that_hides_a_term_is_given_up()
    {
        var (generators, work) = (Read("xyz", $"x + y + z, x + 2*y + {PrimeField.NthPrime(0) + 1}*z"), Solving.NewWork());
        var order = TermOrder.Grevlex(3);
        Assert.Equal(TextbookBasis(generators, order), MultiModular.Candidates(new(generators, order), work).First().Elements);
    }

    [Fact]
    public void The_certificate_refuses_what_is_no_basis_or_misses_a_generator()
    {
        var (generators, order, work) = (Read("xyz", "x*y - z^2, x^2 - y*z"), TermOrder.Grevlex(3), Solving.NewWork());
        Assert.False(Certificate.IsBasisHolding(generators, generators, order, work));
        Assert.False(Certificate.IsBasisHolding(generators, generators[..1], order, work));
        Assert.True(Certificate.IsBasisHolding(generators, TextbookBasis(generators, order), order, work));
    }

    [Fact]
    public void The_short_proof_takes_only_the_basis_of_a_regular_sequence()
    {
        var (order, work) = (TermOrder.Grevlex(4), Solving.NewWork());
        var regular = Read("wxyz", "w^2 + 2*x*y - z^2, w*x + y^2 - 3*w*z, x^3 + w*y*z + z^3");
        var (basis, cubic) = (TextbookBasis(regular, order), Read("wxyz", "w*y - x^2, x*z - y^2, w*z - x*y"));
        Assert.True(CompleteIntersection.Proves(regular, basis, order, work));
        Assert.False(CompleteIntersection.Proves(regular, basis[..^1], order, work));
        Assert.False(CompleteIntersection.Proves(cubic, TextbookBasis(cubic, order), order, work));

        // The first prime does not see this error, and the leaders stay as they are.
        foreach (var (place, element) in basis.Index())
        {
            var wrong = element + Polynomial.Of(Monomial.Of(3, element.Degree), PrimeField.NthPrime(0));
            Assert.False(CompleteIntersection.Proves(regular, [.. basis[..place], wrong, .. basis[(place + 1)..]], order, work));
        }
    }

    [Theory, MemberData(nameof(Seeds))]
    public void A_known_basis_among_the_generators_changes_nothing(int seed)
    {
        var (random, order, work) = (new Random(seed), TermOrder.OfBlocks(1, 2), Solving.NewWork());
        Polynomial Draw(int variables, int degree) => RandomPolynomial(random, variables, terms: 3, degree, isComplex: false);
        var conditions = Enumerable.Range(0, 2).Select(_ => Draw(2, 3).Rename([1, 2]) * Polynomial.Variable(1));
        var known = GroebnerBasis.Of(conditions, order, work).Elements;
        var other = Draw(3, 2) * Polynomial.Variable(0) - Polynomial.One;
        var request = new BasisRequest([.. known, other], order, Known: known.Length);
        Polynomial[][] routes =
        [
            Buchberger.Within(long.MaxValue, request, whileShort: 0, Solving.Cancel)!,
            MultiModular.Candidates(request, work).First().Elements,
            MultiModular.Candidates(request with { Trial = 0 }, work).First().Elements,
        ];
        Assert.All(routes, basis => Assert.Equal(TextbookBasis(request.Generators, order), basis.Select(g => Monic(g, order))));
    }

    // Some exponents pass what a digit of a key holds, and forty variables pass what the word holds.
    [Fact]
    public void A_table_sorts_terms_as_their_order_compares_them()
    {
        var random = new Random(1);
        foreach (var order in Orders.Concat([TermOrder.Lex(12), TermOrder.OfBlocks(5, 35), TermOrder.OfTiers(9, [7, 0, 9, 7])]))
        {
            int Exponent() => random.Next(4) > 0 ? random.Next(2) : random.Next(1 << random.Next(17));
            var table = new TermTable(order);
            int Draw() => table.Find(random.Next(order.Components), Array.ConvertAll(new int[order.Variables], _ => Exponent()));
            int[] terms = [.. Enumerable.Range(0, 500).Select(_ => Draw()).Distinct()];
            int[] expected = [.. terms.OrderByDescending(table.MonomialOf, Comparer<Monomial>.Create(order.Compare))];
            Assert.Equal(expected, terms.Order(table));
            table.Sort(terms);
            Assert.Equal(expected, terms);
        }
    }

    [Fact]
    public void Every_vector_width_sweeps_rows_alike()
    {
        // Entries near p in 1200 reducers that all meet the last columns would overflow a sum that was never folded.
        var (field, random) = (new PrimeField(PrimeField.NthPrime(0)), new Random(1));
        ModularRow From(int first) =>
            new([.. Enumerable.Range(first, 1210 - first)], [1, .. Enumerable.Range(first, 1209 - first).Select(
                _ => field.Prime - (uint)random.Next(1, 9))]);
        ModularRow[] reducers =
            [.. Enumerable.Range(0, 1200).Select(From), .. new ModularRow[10]], rows = [.. Enumerable.Range(0, 11).Select(From)];
        var expected = Array.ConvertAll(rows, row =>
        {
            uint[] dense = [.. new uint[row.Columns[0]], .. row.Values];
            for (var column = 0; column < 1200; column++)
                RowArithmetic.Scalar.AddMultiple(
                    dense.AsSpan(column), field.Negate(dense[column]), reducers[column].Values, field);
            return dense.Where(value => value != 0).ToArray();
        });
        Assert.All(RowSweep.Supported(), sweep =>
            Assert.Equal(expected, sweep.Reduce(rows, reducers, field, null, Solving.Cancel).Select(row => row.Values)));
    }

    private static (Polynomial[] Generators, TermOrder Order) RandomSystem(int seed, bool isComplex)
    {
        var (random, order) = (new Random(seed), Orders[seed % Orders.Length]);
        Polynomial Entry(int terms) =>
            RandomPolynomial(random, order.Variables, terms, degree: order.Blocks.Length > 1 ? 2 : 3, isComplex);
        Polynomial Element() => order.Components == 0 ? Entry(4)
            : Enumerable.Range(0, 3).Select(_ => Entry(1) * Polynomial.Variable(order.Variables + random.Next(order.Components)))
                .Aggregate((x, y) => x + y);
        return ([.. Enumerable.Range(0, 3 + order.Components / 2).Select(_ => Element()).Where(f => !f.IsZero)], order);
    }
}
