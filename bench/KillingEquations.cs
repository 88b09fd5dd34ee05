using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Pde;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Bench;

/// <summary>
/// Writes the equations for the Killing tensors of a charged, rotating black hole: K = Σ kᵢ…ⱼ pᵢ⋯pⱼ has a zero Poisson
/// bracket with H = gⁱʲpᵢpⱼ. The coordinates are those of Boyer and Lindquist, with c = cos θ.
/// </summary>
internal static class KillingEquations
{
    private static readonly string[] Coordinates = ["t", "r", "c", "f"];

    public static string Of(int mass, int spin, int charge, int valence) => FieldReader.Reading(Coordinates, [], reader =>
    {
        var (sigma, delta) = ($"(r^2 + {spin}^2*c^2)", $"(r^2 - 2*{mass}*r + {spin}^2 + {charge}^2)");
        (int I, int J, string Text)[] metric =
        [
            (0, 0, $"{spin}^2*(1 - c^2) - (r^2 + {spin}^2)^2/{delta}"),
            (0, 3, $"2*{spin}*(1 - (r^2 + {spin}^2)/{delta})"),
            (3, 3, $"1/(1 - c^2) - {spin}^2/{delta}"),
            (1, 1, delta),
            (2, 2, "1 - c^2"),
        ];
        var hamiltonian =
            metric.Select(term => (term.I, term.J, reader.Read(Parser.ParseEquation($"({term.Text})/{sigma}").Left))).ToArray();
        var components = Enumerable.Range(0, valence).Aggregate((IEnumerable<int[]>)[[]], (shorter, _) =>
            shorter.SelectMany(start =>
                Enumerable.Range(0, 4).Where(i => i >= start.LastOrDefault()).Select(i => (int[])[.. start, i]))).ToArray();
        var unknowns = new Unknowns([.. components.Select(indices => $"k{string.Concat(indices.Select(i => i + 1))}")]);
        var space = new JetSpace(reader.Field, TermOrder.Orderly(4, components.Length));
        var equations = Bracket(space, hamiltonian, components)
            .GroupBy(term => string.Concat(term.Momenta.Order()), term => (term.Jet, term.Coefficient))
            .OrderBy(terms => terms.Key, StringComparer.Ordinal)
            .Select(terms => unknowns.Format(space.WithoutDenominators(space.Monic(space.Form(terms))), reader.Field));
        return $"problem: pde\nindependent: {string.Join(", ", Coordinates)}\nunknowns: {string.Join(", ", unknowns.Names)}\n"
            + string.Concat(equations.Select(equation => $"{equation} = 0\n"));
    });

    private static IEnumerable<(int[] Momenta, Jet Jet, RationalFunction Coefficient)> Bracket(
        JetSpace space, (int I, int J, RationalFunction Value)[] hamiltonian, int[][] components)
    {
        foreach (var (i, j, value) in hamiltonian)
        {
            foreach (var (unknown, indices) in components.Index())
            {
                yield return ([.. indices, j], space.Jet(unknown, i), value);
                yield return ([.. indices, i], space.Jet(unknown, j), value);
                for (var k = 0; k < indices.Length; k++)
                    yield return ([.. indices[..k], .. indices[(k + 1)..], i, j],
                        space.Jet(unknown), -value.Derivative(indices[k]));
            }
        }
    }
}
