using Prolong.Engine.Arithmetic;
using Prolong.Engine.Groebner;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;
using static Prolong.Engine.Tests.Groebner.Systems;

namespace Prolong.Engine.Tests.Parameters;

public class CaseTreeTests
{
    public static TheoryData<int> Seeds => Solving.Seeds(40);

    [Theory, MemberData(nameof(Seeds))]
    public void A_kernel_is_right_at_points_on_and_off_the_special_strata(int seed)
    {
        var (random, isReal) = (new Random(seed), seed % 3 == 0);
        Polynomial[] Row() =>
            [.. Enumerable.Range(0, 4).Select(_ => RandomPolynomial(random, 2, random.Next(3), 2, isComplex: seed % 5 == 0))];
        Polynomial[][] matrix = [Row(), Row(), Row()];
        var tree = Kernels(Stratum.Everything(2, isReal), matrix);
        foreach (var point in Points.Grid.Where(point => !isReal || point.All(value => value.IsReal)))
        {
            var rows = Array.ConvertAll(matrix, row => Array.ConvertAll(row, entry => At(entry, point).ConstantTerm));
            var kernel = Array.ConvertAll(tree.At(point), vector => Values(vector, point));
            Assert.Equal(4 - Rank(rows), kernel.Length);
            Assert.Equal(kernel.Length, Rank(kernel));
            Assert.All(
                rows, row => Assert.All(kernel, x => Assert.True(row.Zip(x, (u, v) => u * v).Aggregate((u, v) => u + v).IsZero)));
        }
    }

    [Theory]
    [InlineData("a, a + 1; a - 1, a", false, "0 if |")]
    [InlineData("a, b", false, "1 if | a, b", "2 if b, a |")]
    [InlineData("a, 2; 1, a", false, "0 if | a^2 - 2", "1 if a^2 - 2 |")]
    [InlineData("a, -1; 1, a", true, "0 if |")]
    [InlineData("a, -b; b, a", true, "0 if | a, b", "2 if b, a |")]
    [InlineData("a*b", false, "0 if | a; b", "1 if a |", "1 if b | a")]
    [InlineData("a, 0; 0, b", false, "0 if | a; b", "1 if a | b", "1 if b | a", "2 if b, a |")]
    [InlineData("a^2 - 2, 0, 0; 0, b^2 - 2, 0; 0, 0, a - b", true, "3 if a - b, b^2 - 2 |", "2 if a + b, b^2 - 2 |",
        "0 if | a - b; a^2 - 2; b^2 - 2", "1 if a - b | b^2 - 2", "1 if a^2 - 2 | b^2 - 2", "1 if b^2 - 2 | a^2 - 2")]
    public void A_pivot_leaves_a_case_only_where_the_answer_changes(string rows, bool isReal, params string[] expected)
    {
        var tree = Kernels(Stratum.Everything(2, isReal), [.. rows.Split(';').Select(row => Read("ab", row))]);
        Assert.Equal(expected.Order(), tree.Cases.Select(found => $"{found.Answer.Length} if {found.Stratum.Text()}").Order());
    }

    [Fact]
    public void An_echelon_form_takes_its_pivots_from_the_left()
    {
        var field = new StratumField(Stratum.Everything(1), new(Solving.NewWork()));
        var rows = new[] { "a, 1, 1", "2*a, 2, a" }.Select(row => ParametricVector.Of(Read("a", row).Index(), field));
        var echelon = ParametricMatrix.Echelon(rows, field, Solving.Cancel);
        Assert.Equal(["0:1 1:1/a", "2:1"], echelon.Select(
            row => string.Join(' ', row.Entries.Select(e => $"{e.Index}:{e.Value.Format(["a"])}"))));
        Assert.Equal(Read("a", "a, a - 2"), field.Assumptions.Select(list => list.Single()));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void A_comprehensive_system_specialises_to_the_reduced_basis(int seed)
    {
        var (random, order) = (new Random(seed), seed % 2 == 0 ? TermOrder.Grevlex(2) : TermOrder.Lex(2));
        Polynomial[] generators =
            [.. Enumerable.Range(0, 2 + seed % 3 / 2).Select(_ => RandomPolynomial(random, 4, 4, 3, isComplex: seed % 10 == 0))];
        var tree = ComprehensiveSystem.Of(generators, order, Stratum.Everything(2), Solving.NewWork(), certify: seed % 4 == 0);
        Assert.All(tree.Cases, found => Assert.False(new Strata(Solving.NewWork()).IsEmpty(found.Stratum)));
        AssertSpecialises(tree, generators, order, Points.Grid);
    }

    /// <summary>The binomial edge ideals of all graphs on four vertices. One item explores many of these branches.</summary>
    [Fact]
    public void A_tree_of_many_quick_branches_has_each_case_once_and_breadth_first()
    {
        var generators = Read(
            "abcdefpqrsPQRS", "a*(p*Q - q*P), b*(p*R - r*P), c*(p*S - s*P), d*(q*R - r*Q), e*(q*S - s*Q), f*(r*S - s*R)");
        var (order, pool) = (TermOrder.Grevlex(8), new WirePool());

        var tree = ComprehensiveSystem.Of(generators, order, Stratum.Everything(6), new(pool, Solving.Cancel), certify: true);

        int[] missingEdges = [.. tree.Cases.Select(found => found.Stratum.Zero.Length)];
        Assert.Equal([1, 6, 15, 20, 15, 6, 1], missingEdges.CountBy(count => count).Select(level => level.Value));
        Assert.Equal(missingEdges.Order(), missingEdges);
        Assert.InRange(pool.Keys.Count - CaseTree.Cut(tree.Cases).Count(), 2, 8); // less the items that tidy
        AssertSpecialises(tree, generators, order, Enumerable.Range(0, 64)
            .Select(graph => Enumerable.Range(0, 6).Select(i => (Gaussian)(graph >> i & 1) * (i + 2)).ToArray()));
    }

    /// <summary>Its merging meets ideals whose projection in general coordinates is far too large to find.</summary>
    [Fact]
    public void A_system_with_nine_parameters_is_right_on_its_special_strata()
    {
        var (random, order) = (new Random(1), TermOrder.Grevlex(3));
        var generators = Read("abcdefghkxyz", "a*x^2 + b*y*z + g*x, c*y^2 + d*z*x + h*y, e*z^2 + f*y*x + k*z");

        var tree = ComprehensiveSystem.Of(generators, order, Stratum.Everything(9), Solving.NewWork(), certify: false);

        AssertSpecialises(
            tree, generators, order, Enumerable.Range(0, 200).Select(_ => random.GetItems<Gaussian>([0, 1, 1, -1], 9)));
    }

    private static void AssertSpecialises(
        CaseTree<ParametricPolynomial[]> tree, Polynomial[] generators, TermOrder order, IEnumerable<Gaussian[]> points)
    {
        foreach (var point in points)
        {
            var basis = tree.At(point).Select(g => g.Terms.Aggregate(Polynomial.Zero, (sum, term) =>
                sum + Polynomial.Of(
                    term.Monomial, At(term.Coefficient, point).ConstantTerm / At(g.Initial, point).ConstantTerm)));
            Assert.Equal(TextbookBasis(generators.Select(f => At(f, point)), order), basis);
        }
    }

    private static CaseTree<ParametricVector[]> Kernels(Stratum root, Polynomial[][] matrix) =>
        CaseTree.Explore<ParametricVector[]>(
        root,
        stratum => new KernelOn(stratum, matrix),
        (general, special, field) => ParametricMatrix.Specialises(general, special, field, Solving.Cancel),
        Solving.NewWork());

    private static Gaussian[] Values(ParametricVector vector, Gaussian[] point)
    {
        var values = new Gaussian[4];
        foreach (var (index, (top, bottom)) in vector.Entries)
            values[index] = At(top, point).ConstantTerm / At(bottom, point).ConstantTerm;
        return values;
    }

    private static int Rank(Gaussian[][] rows) => TextbookBasis(
        rows.Select(row => row.Select((value, i) => Polynomial.Variable(i) * value).Aggregate((x, y) => x + y)),
        TermOrder.Grevlex(4)).Length;

    private sealed record KernelOn(Stratum Stratum, Polynomial[][] Matrix) : BranchItem<ParametricVector[]>(Stratum)
    {
        protected override ParametricVector[] Solve(StratumField field, WorkContext work) => Array.ConvertAll(
            ParametricMatrix.Kernel(
                Matrix.Select(row => ParametricVector.Of(row.Index(), field)), Matrix[0].Length, field, work.Cancel),
            vector => vector.WithoutDenominators(field));
    }
}
