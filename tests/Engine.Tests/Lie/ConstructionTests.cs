using Prolong.Engine.Arithmetic;
using Prolong.Engine.Lie;
using Prolong.Engine.Lie.Presentations;
using Prolong.Engine.Lie.Structure;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Problems.Lie;
using Prolong.Engine.Problems.Syntax;
using static Prolong.Engine.Tests.Lie.LieAnswers;

namespace Prolong.Engine.Tests.Lie;

public class ConstructionTests
{
    private static readonly int[][] FeingoldFrenkel = [[2, -2, 0], [-2, 2, -1], [0, -1, 2]];

    public static TheoryData<int> Seeds => Solving.Seeds(30);

    [Theory]
    [InlineData("G2", 14, 2, "0>1*3")]
    [InlineData("B3", 21, 3, "0>1 2>1*2")]
    [InlineData("C3", 21, 3, "0>1 1>2*2")]
    [InlineData("F4", 52, 4, "0>1 1>2*2 2>3")]
    [InlineData("E6", 78, 6, "0>1 1>2 2>3 3>4 2>5")]
    [InlineData("B6", 78, 6, "0>1 1>2 2>3 3>4 5>4*2")]
    [InlineData("E7", 133, 7, "0>1 1>2 2>3 3>4 4>5 2>6")]
    [InlineData("E8", 248, 8, "0>1 1>2 2>3 3>4 4>5 5>6 2>7")]
    [InlineData("A2 + A1", 11, 3, "0>1")]
    public void Serre_relations_give_the_algebra_of_their_diagram(string type, int dimension, int rank, string edges)
    {
        var cartan = Enumerable.Range(0, rank).Select(i => Enumerable.Range(0, rank).Select(j => i == j ? 2 : 0).ToArray())
            .ToArray();
        foreach (var edge in edges.Split(' ').Select(edge => Array.ConvertAll($"{edge}*1".Split('>', '*'), int.Parse)))
            (cartan[edge[0]][edge[1]], cartan[edge[1]][edge[0]]) = (-edge[2], -1);
        var pairs = cartan.SelectMany((row, i) => row.Select((a, j) =>
            $"[h{i},h{j}]\n[e{i},f{j}] = {(i == j ? 1 : 0)}*h{i}\n[h{i},e{j}] = ({a})*e{j}\n[f{j},h{i}] = ({a})*f{j}"));

        var result = Solving.OnlyCase(
            Problem($"e0..e{rank - 1}, h0..h{rank - 1}, f0..f{rank - 1}", [.. pairs, .. Serre(cartan), .. Serre(cartan, 'f')]));

        Assert.Equal($"{type}, dimension {dimension}", result.Summary);
        Assert.True(JacobiCheck.Holds(result.Table(), Solving.NewWork()));
        if (type[0] is not ('E' or 'F' or 'G')) return;
        var disguised = Algebras.Disguise(result.Table(), seed: rank, steps: rank <= 4 ? 1 : 0);
        Assert.Equal(
            $"{type.ToLowerInvariant()}({rank}), dimension {dimension}",
            StructureAnswer.Of(disguised, Naming.RealForms, Solving.NewWork()).Summary);
    }

    [Fact]
    public void A_hyperbolic_algebra_obeys_the_denominator_identity()
    {
        const int Height = 17;
        var result = Solving.OnlyCase(Problem("e0..e2", [$"max-weight: {Height}", .. Serre(FeingoldFrenkel)]));
        var product = new long[Height + 1];
        product[0] = 1;
        foreach (var height in result.Words.Select(word => word.Count('e')))
            for (var k = Height; k >= height; k--) product[k] -= product[k - height];

        // The sum of sign(w) t^height(ρ − wρ) over the Weyl group, whose elements are found as the images of ρ.
        var sum = new long[Height + 1];
        for (var (orbit, sign) = (new[] { (Rho: (1, 1, 1), Height: 0) }, 1); orbit.Length > 0; sign = -sign)
        {
            foreach (var (_, height) in orbit) sum[height] += sign;
            orbit = [.. orbit.SelectMany(point => Reflections(point.Rho, point.Height)).Where(point => point.Height <= Height)
                .Distinct()];
        }

        Assert.Equal(sum, product);
        Assert.Equal(Height, result.GetProperty("exactThroughWeight").GetInt32());

        static IEnumerable<((int, int, int) Rho, int Height)> Reflections((int A, int B, int C) rho, int height) =>
            from entry in new[] { rho.A, rho.B, rho.C }.Index()
            where entry.Item > 0
            let root = FeingoldFrenkel[entry.Index]
            select ((rho.A - entry.Item * root[0], rho.B - entry.Item * root[1], rho.C - entry.Item * root[2]),
                height + entry.Item);
    }

    [Theory]
    [InlineData("1, 1, 1, 1, 2", 5)]
    [InlineData("1, 1, 1, 1, 7", 6)]
    public void The_words_of_a_last_weight_are_those_of_a_longer_run(string weights, int last)
    {
        var simplex = Bench.LiePresentations.Complete(5);
        string Through(int weight) => Problem("e0..e4", [$"weights: {weights}", $"max-weight: {weight}", .. Serre(simplex)]);
        var (shorter, longer) = (Solving.OnlyCase(Through(last + 1)), Solving.OnlyCase(Through(last + 2)));

        Assert.True(shorter.Counts[..^1].Sum() > 100);
        Assert.Equal(longer.Counts[..^1], shorter.Counts);
        Assert.Equal(longer.Words[..shorter.Words.Length], shorter.Words);
        Assert.Equal(Solving.Bytes(Through(last)), Solving.Bytes(Through(last), pool: new WirePool()));
    }

    /// <summary>The Serre relations in other generators: the counts are the same, but the fractions swell.</summary>
    [Fact]
    public void Counts_that_are_found_modulo_a_prime_are_labelled_and_can_be_certified()
    {
        var disguised = Serre(FeingoldFrenkel).Select(relation => relation.Replace("e2", "(e2 + 10^90*e1)"));
        var problem = Problem("e0..e2", ["max-weight: 13", .. disguised]);
        var (quick, certified) = (Solving.OnlyCase(problem), Solving.OnlyCase(problem, new(Certify: true)));

        Assert.Equal(Solving.OnlyCase(Problem("e0..e2", ["max-weight: 13", .. Serre(FeingoldFrenkel)])).Counts, quick.Counts);
        Assert.Equal(certified.Words, quick.Words);
        Assert.Equal((11, 13),
            (quick.GetProperty("exactThroughWeight").GetInt32(), certified.GetProperty("exactThroughWeight").GetInt32()));
        Assert.Equal("not proved finite, with dimension at most 258 up to weight 13", quick.Summary);
        Assert.Equal(Solving.Bytes(problem), Solving.Bytes(problem, pool: new WirePool()));
    }

    /// <summary>A table that breaks the Jacobi identity presents its quotient by the ideal of the defects.</summary>
    [Theory, MemberData(nameof(Seeds))]
    public void A_damaged_table_collapses_by_the_ideal_of_its_defects(int seed)
    {
        var random = new Random(seed);
        var sound = Algebras.Sum(Algebras.Parabolic(1, 1, 1), Algebras.Parabolic(2, 1));
        var (damaged, n) = (random.Next(sound.Commutators.Length), sound.Dimension);
        var table = Algebras.Disguise(
            new(n, [.. sound.Commutators.Select((c, i) => i == damaged ? c with { Value = c.Value * 2 } : c)]), seed, seed % 2);
        var (brackets, units) = (new Subalgebras(table, Solving.NewWork()), LinearMaps.Identity(n));
        SparseVector Nested(SparseVector a, SparseVector b, SparseVector c) => brackets.Bracket(a, brackets.Bracket(b, c));
        var ideal = Subspace.SpanOf(
            from a in units
            from b in units
            from c in units
            select SparseVector.FromEntries(
                Nested(a, b, c).Entries.Concat(Nested(b, c, a).Entries).Concat(Nested(c, a, b).Entries)),
            Solving.Cancel);
        for (var round = 0; round < n; round++)
            foreach (var (_, value) in ideal.Basis.SelectMany(brackets.Adjoint).ToList()) ideal.Add(value);
        var relations = from i in Enumerable.Range(0, n)
                        from j in Enumerable.Range(0, i)
                        let terms = table.Bracket(i, j).Entries.Select(term => $" + ({term.Value})*x{term.Index}")
                        select $"[x{i},x{j}] = 0{string.Concat(terms)}";

        var result = Solving.OnlyCase(
            Problem($"x0..x{n - 1}", [$"weights: {string.Join(", ", units.Select(_ => random.Next(2, 5)))}", .. relations]));

        Assert.Equal(n - ideal.Dimension, result.GetProperty("dimension").GetInt32());
        Assert.True(JacobiCheck.Holds(result.Table(), Solving.NewWork()));
        var (images, found) =
            (units.Select((_, i) => result.Generator($"x{i}")).ToArray(), new Subalgebras(result.Table(), Solving.NewWork()));
        Assert.All(table.Commutators, c =>
            Assert.Equal(new SparseAccumulator().Apply(images, c.Value), found.Bracket(images[c.Left], images[c.Right])));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Counts_agree_with_elimination_among_associative_words(int seed)
    {
        const int Top = 6;
        var random = new Random(seed);
        var relators = Enumerable.Range(0, 1 + seed % 3).Select(_ => RandomRelator(random, random.Next(2, 5))).ToArray();
        var letters = Enumerable.Range(0, 3).Select(SparseVector.Unit).ToArray();
        var (free, ideal, counts) = (letters, Array.Empty<SparseVector>(), new List<int> { 3 });
        for (var weight = 2; weight <= Top; weight++)
        {
            SparseVector[] Raise(SparseVector[] level, IEnumerable<SparseVector> more) => Subspace.SpanOf(
                more.Concat(letters.SelectMany(x => level.Select(v => Commutator(x, 1, v, weight - 1)))), Solving.Cancel).Basis;
            (free, ideal) = (Raise(free, []),
                Raise(ideal, relators.Where(relator => relator.Weight == weight).Select(relator => relator.Value)));
            counts.Add(free.Length - ideal.Length);
        }

        var result = Solving.OnlyCase(Problem("x0..x2", [$"max-weight: {Top}", .. relators.Select(relator => relator.Text)]));

        Assert.Equal(counts.Where(count => count > 0), result.Counts);
        Assert.Equal(counts.Sum(), result.Words.Length);
    }

    [Theory]
    [InlineData("")]
    [InlineData("[x, [y, z]] = 3*[y, [x, z]] + [x, y] - z")]
    [InlineData("[x, [x, y]] = [y, [y, z]]\n[x, [x, z]] = [z, [z, y]]")]
    public void Words_that_a_formula_counts_are_a_basis_of_the_constructed_algebra(string relations)
    {
        var (names, work) = (new[] { "x", "y", "z" }, Solving.NewWork());
        var listed = Solving.OnlyCase(Problem("x, y, z", "weights: 1, 1, 2", "max-weight: 9", relations));
        var reader = new RelationReader([], names, [1, 1, 2]);
        Combination<RationalScalar> Read(string text) => Combination<RationalScalar>.Of(
            reader.Read(Parser.ParseEquation(text).Difference)
                .Select(term => (term.Word, new RationalScalar(term.Coefficient.ConstantTerm.Re))));
        var relators = Array.ConvertAll(relations.Split('\n', StringSplitOptions.RemoveEmptyEntries), Read);
        var words = Array.ConvertAll(listed.Words, word => Read(word).Words[0]);

        var construction = new Construction<RationalScalar>(Presentation<RationalScalar>.Of(reader.Words, relators, work), work);
        construction.Advance(9, _ => true);

        var action = new AdjointAction<RationalScalar>(construction.Algebra, Solving.Cancel);
        var values = words.Select(word => action.Bracket(word, construction.Algebra.Vacuum))
            .Select(value => new SparseVector(value.Words, Array.ConvertAll(value.Scalars, scalar => scalar.Value)));
        Assert.Equal(construction.Algebra.Dimension, words.Length);
        Assert.Equal(words.Length, Subspace.SpanOf(values, Solving.Cancel).Dimension);
    }

    [Fact]
    public void The_table_of_a_free_algebra_is_that_of_commutators_of_associative_words()
    {
        var result = Solving.OnlyCase(Problem("x0..x2", "max-weight: 5"));
        static (SparseVector Value, int Weight) Expand(Expression word) => word switch
        {
            Bracket(var left, var right, _) when (Expand(left), Expand(right)) is var (u, v) =>
                (Commutator(u.Value, u.Weight, v.Value, v.Weight), u.Weight + v.Weight),
            _ => (SparseVector.Unit(((Name)word).Text[1] - '0'), 1),
        };
        var (words, table) = (Array.ConvertAll(result.Words, word => Expand(Parser.ParseEquation(word).Left)),
            result.Table("knownBrackets"));
        foreach (var (i, u) in words.Index())
        {
            foreach (var (j, v) in words.Index().Where(other => other.Item.Weight + u.Weight <= 5))
                Assert.Equal(Commutator(u.Value, u.Weight, v.Value, v.Weight),
                    new SparseAccumulator().Apply([.. words.Select(w => w.Value)], table.Bracket(i, j)));
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(30)]
    [InlineData(61)]
    [InlineData(200)]
    public void Sums_over_one_denominator_agree_with_sums_of_fractions(int bits)
    {
        const int Words = 20;
        var random = new Random(bits);
        RationalScalar Next() => new(Rational.FromFraction(
            random.NextInt64(-1L << 61, 1L << 61) * System.Numerics.BigInteger.Pow(2, bits) >> 61 | 1, random.Next(1, 4)));
        var (quick, plain) = (RationalScalar.NewSummation(Words), new Summation<RationalScalar>(Words));
        for (var term = 0; term < 40; term++)
        {
            var (combination, scalar) =
                (Combination<RationalScalar>.Of(Enumerable.Range(0, Words).Select(word => (word, Next()))), Next());
            quick.Add(combination, scalar);
            plain.Add(combination, scalar);
        }

        Assert.Equal(
            plain.Since(0).Terms.Select(term => term.Scalar.Value), quick.Since(0).Terms.Select(term => term.Scalar.Value));
    }

    /// <summary>uv − vu, where an associative word in three letters is a numeral in base 3.</summary>
    private static SparseVector Commutator(SparseVector u, int uLength, SparseVector v, int vLength) => SparseVector.FromEntries(
        from a in u.Entries
        from b in v.Entries
        from term in new[]
        {
            (a.Index * (int)Math.Pow(3, vLength) + b.Index, a.Value * b.Value),
            (b.Index * (int)Math.Pow(3, uLength) + a.Index, -a.Value * b.Value),
        }
        select term);

    private static (string Text, SparseVector Value, int Weight) RandomRelator(Random random, int weight)
    {
        (string Text, SparseVector Value) Word(int length)
        {
            var (letter, split) = (random.Next(3), random.Next(1, Math.Max(length, 2)));
            if (length == 1) return ($"x{letter}", SparseVector.Unit(letter));
            var (u, v) = (Word(split), Word(length - split));
            return ($"[{u.Text},{v.Text}]", Commutator(u.Value, split, v.Value, length - split));
        }

        var (first, second, scalar) = (Word(weight), Word(weight), random.Next(1, 4));
        return ($"{first.Text} + {scalar}*{second.Text}", new SparseAccumulator().Plus(first.Value, scalar, second.Value),
            weight);
    }
}
