using Prolong.Engine.Arithmetic;
using Prolong.Engine.Lie;
using Prolong.Engine.LinearAlgebra;

namespace Prolong.Engine.Tests.Lie;

public class JacobiCheckTests
{
    [Fact]
    public void The_table_of_gl3_passes_and_fails_with_any_one_bracket_doubled()
    {
        // [E_ij, E_kl] = δ_jk E_il − δ_li E_kj, with E_ij numbered 3i + j.
        Commutator[] table =
        [
            .. from a in Enumerable.Range(0, 9)
               from b in Enumerable.Range(a + 1, 8 - a)
               let value = SparseVector.FromEntries(
                   [(a / 3 * 3 + b % 3, a % 3 == b / 3 ? 1 : 0), (b / 3 * 3 + a % 3, b % 3 == a / 3 ? -1 : 0)])
               where !value.IsZero
               select new Commutator(a, b, value),
        ];

        var (work, field) = (Solving.NewWork(), new PrimeField(PrimeField.NthPrime(0)));
        (bool Exactly, bool ModuloPrime) Check(IEnumerable<Commutator> entries) =>
            (JacobiCheck.Holds(new(9, [.. entries]), work), JacobiCheck.HoldsModulo(new(9, [.. entries]), field, work));

        Assert.Equal((true, true), Check(table));
        Assert.All(table, wrong => Assert.Equal(
            (false, false), Check(table.Select(entry => entry == wrong ? entry with { Value = entry.Value * 2 } : entry))));
    }

    [Fact]
    public void Sparse_tables_pass_exactly_where_they_pass_at_generic_elements()
    {
        var (random, work, field) = (new Random(1), Solving.NewWork(), new PrimeField(PrimeField.NthPrime(0)));
        (int Left, int Right)[] pairs =
            [.. from a in Enumerable.Range(0, 7) from b in Enumerable.Range(a + 1, 6 - a) select (a, b)];
        LieAlgebra[] tables = [.. Enumerable.Range(0, 2000).Select(_ => new LieAlgebra(7, [.. random.GetItems(pairs, 3).Distinct()
            .Order().Select(pair => new Commutator(pair.Left, pair.Right, SparseVector.Unit(random.Next(7))))]))];

        var verdicts = Array.ConvertAll(tables, table => JacobiCheck.Holds(table, work));

        Assert.Equal(tables.Select(table => JacobiCheck.HoldsModulo(table, field, work)), verdicts);
        Assert.InRange(verdicts.Count(true), 200, 1800);
    }
}
