using Prolong.Engine.Lie.Structure;
using Prolong.Engine.LinearAlgebra;
using static Prolong.Engine.Tests.Lie.LieAnswers;

namespace Prolong.Engine.Tests.Lie;

/// <summary>The worked examples of Gerdt, Robuk and Severyanov (1994).</summary>
public class PaperTests
{
    [Fact]
    public void The_Hall_basis_on_three_letters_is_that_of_section_2_3() => Assert.Equal(
        "x y z xy xz yz xxy xxz yxy yxz yyz zxy zxz zyz "
        + "xxxy xxxz yxxy yxxz yyxy yyxz yyyz zxxy zxxz zyxy zyxz zyyz zzxy zzxz zzyz xyxz xyyz xzyz",
        string.Join(' ',
            Solving.OnlyCase(Repository.Example("lie-free")).Words.Select(word => string.Concat(word.Where(char.IsLetter)))));

    [Theory]
    [InlineData(1, new[] { 1 })]
    [InlineData(2, new[] { 2, 1, 2, 3, 6, 9, 18 })]
    [InlineData(5, new[] { 5, 10, 40, 150, 624, 2580, 11160 })]
    [InlineData(6, new[] { 6, 15, 70, 315, 1554, 7735, 39990 })]
    public void Hall_words_are_as_many_as_the_corrected_table_of_Witt_numbers_says(int generators, int[] counts)
    {
        var result = Solving.OnlyCase(Problem($"x1..x{generators}", "max-weight: 7"));
        Assert.Equal(counts, result.Counts);
        Assert.Equal(counts, result.Words.CountBy(word => word.Count('x')).Select(level => level.Value));
    }

    [Fact]
    public void The_KdV_algebra_obeys_the_closed_formulas_up_to_weight_20()
    {
        const int Top = 20;
        var result = Solving.OnlyCase(Repository.Example("lie-kdv"));
        Assert.Equal([2, 1, 3, .. Enumerable.Range(4, Top - 3).Select(weight => 1 + weight % 2)], result.Counts[..Top]);
        Assert.Equal(0, result.GetProperty("exactThroughWeight").GetInt32());

        var (brackets, sum, zero) = (new Subalgebras(result.Table("knownBrackets"), Solving.NewWork()), new SparseAccumulator(),
            SparseVector.Zero);
        var (x1, x4) = (result.Generator("X1"), result.Generator("X4"));
        SparseVector Y(int k) => k == 0 ? result.Generator("X2") : brackets.Bracket(x1, Y(k - 1));
        SparseVector Z(int k) => brackets.Bracket(Y(0), Y(2 * k + 1));
        void Holds(int weight, SparseVector left, SparseVector right, Func<SparseVector> value) =>
            Assert.True(weight > Top || value().Equals(brackets.Bracket(left, right)), $"[{left}, {right}]");

        SparseVector[] basis = [x1, x4, .. Enumerable.Range(0, Top).Select(Y), .. Enumerable.Range(0, Top / 2 - 1).Select(Z)];
        Assert.Equal(result.Counts[..Top].Sum(), Subspace.SpanOf(basis, Solving.Cancel).Dimension);
        for (var n = 0; n < Top; n++)
        {
            Holds(n + 4, Y(n), x4, () => -Y(n + 3));
            Holds(2 * n + 4, x1, Z(n), () => Y(2 * n + 1));
            Holds(2 * n + 6, x4, Z(n), () => Y(2 * n + 3));
            Holds(2 * n + 4, Y(0), Y(2 * n + 2), () => Y(2 * n + 1));
            for (var p = 0; p < Top; p++)
            {
                var (m, sign) = ((n + p) / 2, n % 2 == 0 ? 1 : -1);
                if (n > 0 && p > 0)
                    Holds(n + p + 2, Y(n), Y(p), () => (n + p) % 2 == 0 ? zero : sum.Plus(Z(m) * sign, -sign, Y(2 * m)));
                Holds(n + 2 * p + 4, Y(n), Z(p), () => n == 0 ? zero : n % 2 == 0 ? -Y(2 * p + n - 1) : -Z(p + n / 2));
                Holds(2 * (n + p) + 6, Z(n), Z(p), () => zero);
            }
        }
    }

    [Fact]
    public void The_Langmuir_algebra_has_the_table_of_section_5_2()
    {
        var result = Solving.OnlyCase(Repository.Example("lie-langmuir"));
        Assert.Equal("nilpotent, dimension 9", result.Summary);
        Assert.Equal("""{"x2":{},"x3":{}}""", result.Dependent);
        Assert.Equal(["x1", "x4", "x5", "x6", "[x1,x5]", "[x1,x6]", "[x4,x6]", "[x5,[x1,x6]]", "[x6,[x4,x6]]"], result.Words);
        Assert.Equal(
            ["13 5: 1", "14 6: 1", "24 7: 1", "35 7: -1/2", "36 8: 1", "38 9: -1/2", "45 8: 1", "46 7: -1/2", "47 9: 1"],
            result.Table().Commutators
                .Select(entry => $"{entry.Left + 1}{entry.Right + 1} {entry.Value.Shift(1).ToString().Trim('{', '}')}"));
    }

    [Fact]
    public void Every_KdV_quotient_has_dimension_12()
    {
        var result = Solving.OnlyCase(Repository.Example("lie-kdv-quotient"));
        Assert.Equal("dimension 12", result.Summary);
        Assert.Contains(
            """{"left":1,"right":11,"value":{"3":"c","7":"b","10":"a"}}""", result.GetProperty("brackets").GetRawText());
    }

    [Theory]
    [InlineData("a=14,b=-49,c=36", "A1 + A1 + A1 with a centre of dimension 3")]
    [InlineData("a=0,b=0,c=2", "A1 + A1 + A1 with a centre of dimension 3")]
    [InlineData("a=0,b=0,c=0", "A1 with a radical of dimension 9")]
    [InlineData("a=4,b=-5,c=2", "A1 + A1 with a radical of dimension 6")]
    public void A_KdV_quotient_has_one_sl2_for_each_root_of_its_cubic(string values, string structure) =>
        Assert.Equal(
            $"{structure}, dimension 12", Solving.OnlyCase(Repository.Example("lie-kdv-quotient"), new(At: values)).Summary);
}
