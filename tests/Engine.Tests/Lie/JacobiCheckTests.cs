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
}
