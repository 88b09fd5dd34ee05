using Prolong.Engine.Lie;
using Prolong.Engine.Lie.Structure;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Problems.Lie;
using static Prolong.Engine.Tests.Lie.Algebras;

namespace Prolong.Engine.Tests.Lie;

public class StructureTests
{
    private static readonly Dictionary<string, (Func<LieAlgebra> Make, string Types)> Small = new()
    {
        ["su(2)"] = (() => Unitary(3, 0, 1), "A1"),
        ["sl(2,R)"] = (() => Unitary(1, 1, 2), "A1"),
        ["sl(2,C)"] = (() => Unitary(3, 1, 1), "A1 + A1"),
        ["su(2) + su(2)"] = (() => Unitary(4, 0, 1), "A1 + A1"),
        ["sl(2,R) + su(2)"] = (CompactAndSplit, "A1 + A1"),
        ["sl(2,C) + sl(2,R)"] = (() => Extend(SpecialLinear(2, 1), 3, 2), "A1 + A1 + A1"),
        ["sl(2,C) + su(2) + su(2)"] = (() => Extend(Unitary(3, 0, 1), 4, 3), "A1 + A1 + A1 + A1"),
        ["su(2,1)"] = (() => Unitary(2, 1, 2), "A2"),
        ["sl(3,C)"] = (() => SpecialLinear(3, 2), "A2 + A2"),
        ["su(2,1) + su(2,1)"] = (() => Extend(Unitary(2, 1, 2), 2, 5), "A2 + A2"),
        ["sl(3,R) + su(3) + su(2)"] = (() => Sum(Unitary(3, 0, 2), Unitary(2, 0, 2), SpecialLinear(3, 1)), "A2 + A2 + A1"),
        ["so(3,2)"] = (() => Symplectic(2, 1), "B2"),
        ["so(4,1)"] = (() => Unitary(1, 1, 4), "B2"),
        ["su(2,2)"] = (() => Unitary(4, 2, 1), "A3"),
        ["so(5,1)"] = (() => Unitary(5, 1, 1), "A3"),
        ["su(3,1)"] = (() => SkewUnitary(3), "A3"),
        ["so(5,2)"] = (() => Unitary(5, 2, 1), "B3"),
        ["sp(2,1)"] = (() => Unitary(2, 1, 4), "C3"),
    };

    private static readonly Dictionary<string, Func<LieAlgebra>> Large = new()
    {
        ["sp(6,R)"] = () => Symplectic(3, 1),
        ["sp(6,C)"] = () => Extend(Symplectic(3, 1), 2, -1),
        ["so(6,2)"] = () => Symplectic(2, 4),
        ["so*(10)"] = () => SkewUnitary(5),
        ["so(7,6)"] = () => Unitary(7, 6, 1),
        ["sp(4,2)"] = () => Unitary(4, 2, 4),
        ["su(6,5)"] = () => Unitary(6, 5, 2),
        ["so(9,7)"] = () => Unitary(9, 7, 1),
        ["su(9,5)"] = () => Unitary(9, 5, 2),
        ["su*(14)"] = () => SpecialLinear(7, 4),
        ["so(12,6)"] = () => Unitary(12, 6, 1),
        ["so*(18)"] = () => SkewUnitary(9),
        ["su(21,11)"] = () => Unitary(21, 11, 2),
    };

    public static TheoryData<string> SmallNames => [.. Small.Keys];

    public static TheoryData<string> LargeNames => [.. Large.Keys];

    [Theory, MemberData(nameof(SmallNames))]
    public void Factors_keep_their_names_in_a_random_basis(string name)
    {
        var (algebra, types) = (Small[name].Make(), Small[name].Types);
        foreach (var steps in (int[])[0, 1, 2])
        {
            var disguised = Disguise(algebra, seed: name.Length, steps);
            Assert.Equal($"{name}, dimension {algebra.Dimension}", Summary(disguised));
            Assert.Equal($"{types}, dimension {algebra.Dimension}", Summary(disguised, Naming.ComplexTypes));
        }
    }

    [Theory, MemberData(nameof(LargeNames))]
    public void Forms_that_share_a_dimension_or_a_signature_are_told_apart(string name) =>
        Assert.StartsWith($"{name}, ", Summary(Large[name]()));

    [Fact]
    public void Mixed_factors_of_one_dimension_are_split() =>
        Assert.Equal(
            "so(4,3) + sp(6,R), dimension 42", Summary(Disguise(Sum(Unitary(4, 3, 1), Symplectic(3, 1)), seed: 3, steps: 1)));

    [Fact]
    public void A_form_that_the_invariants_leave_open_gets_both_names() =>
        Assert.Equal("(so(12,6) or so*(18)) + (so(12,6) or so*(18)), dimension 306", Summary(Extend(Unitary(12, 6, 1), 2, 2)));

    [Theory, MemberData(nameof(Solving.Seeds), 4, MemberType = typeof(Solving))]
    public void The_Levi_subalgebra_is_a_closed_complement_to_the_radical(int seed)
    {
        var algebra = Disguise(seed % 2 == 0 ? Parabolic(2, 1, 2) : Extend(Parabolic(2, 1), 2, 0), seed, steps: 1);
        var structure = AlgebraStructure.Of(algebra, Naming.RealForms, Solving.NewWork());
        var (levi, brackets) = (Subspace.SpanOf(structure.Levi, Solving.Cancel), new Subalgebras(algebra, Solving.NewWork()));
        Assert.Equal(seed % 2 == 0 ? 6 : 3, levi.Dimension);
        Assert.All(structure.Factors, factor => Assert.Equal(["sl(2,R)"], factor.Names));
        Assert.All(structure.Levi, x => Assert.All(structure.Levi, y => Assert.True(levi.Reduce(brackets.Bracket(x, y)).IsZero)));
        Assert.Equal(algebra.Dimension, Subspace.SpanOf([.. structure.Levi, .. structure.Radical], Solving.Cancel).Dimension);
        Assert.Empty(brackets.DerivedSeries(structure.Radical)[^1]);
    }

    [Fact]
    public void Triangular_matrices_have_their_textbook_invariants()
    {
        var structure = AlgebraStructure.Of(
            Disguise(Parabolic(1, 1, 1, 1, 1), seed: 1, steps: 1), Naming.RealForms, Solving.NewWork());
        Assert.Equal([15, 10, 6, 1, 0], structure.DerivedSeries);
        Assert.Equal([15, 10], structure.LowerCentralSeries);
        Assert.Equal(new Signature(4, 0, 11), structure.Signature);
        Assert.Single(structure.Centre);
    }

    [Fact]
    public void The_Killing_form_of_gl2_is_4_tr_xy_less_2_tr_x_tr_y() => Assert.Equal(
        """[{"1":"2","4":"-2"},{"3":"4"},{"2":"4"},{"1":"-2","4":"2"}]""",
        StructureAnswer.Of(Parabolic(2), Naming.RealForms, Solving.NewWork()).Json["killingForm"]!.ToJsonString());

    [Fact]
    public void The_summary_names_the_kind_of_algebra()
    {
        Assert.Equal("the zero algebra, dimension 0", Summary(new(0, [])));
        Assert.Equal("abelian, dimension 2", Summary(new(2, [])));
        Assert.Equal("nilpotent, dimension 3", Summary(new(3, [new(0, 1, SparseVector.Unit(2))])));
        Assert.Equal("solvable, dimension 465", Summary(Parabolic([.. Enumerable.Repeat(1, 30)])));
        Assert.Equal("sl(3,R) with a centre of dimension 1, dimension 9", Summary(Parabolic(3)));
        Assert.Equal("sl(2,R) with a radical of dimension 4, dimension 7", Summary(Parabolic(2, 1)));
    }

    private static string Summary(LieAlgebra algebra, Naming naming = Naming.RealForms) =>
        StructureAnswer.Of(algebra, naming, Solving.NewWork()).Summary;
}
