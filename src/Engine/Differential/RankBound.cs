using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Differential;

/// <summary>
/// Bounds the dimension of a system from above, and guesses its consequences with constant coefficients, by linear algebra
/// at one point modulo a prime.
/// </summary>
/// <remarks>
/// The equations and their derivatives up to order q are linear in the jets up to order q. Evaluating can only lower a
/// rank. So if the image fixes the jets of order q by the lower ones, the system does too; then a solution is fixed by its
/// q-jet, and the nullity of the image is at least the dimension. The nullity is final once one more order leaves it so.
/// </remarks>
[WorkKind("pde.rank")]
internal sealed record RankBound(JetSpace Space, LinearForm[] Equations) : WorkItem<RankBound.Result?>
{
    private const int MostJets = 20_000;
    private const int MostDerivatives = 30;
    private const int MostDerivativesForSymbol = 8;

    // One residue in some tens of thousands looks like so small a fraction by chance.
    private const int BitsOfSmallNumber = 10;

    /// <summary>Whether every symbol in these equations and their derivatives is free, and none is a parameter.</summary>
    public static bool Applies(DifferentialField field, LinearForm[] equations) => field.Relations.Length == 1
        && !equations.SelectMany(equation => equation.Terms)
            .Any(term => term.Coefficient.Holds(field.ImaginaryUnit) || field.DependsOnParameters(term.Coefficient));

    public override Result? Run(WorkContext work)
    {
        LinearForm[] equations = [.. Equations.Where(form => !form.IsZero).Select(Space.Cleared)];
        var highest = equations.Max(equation => equation.Order);
        var jetsUpTo = Enumerable.Range(highest, MostDerivatives).Select(JetsUpTo).TakeWhile(jets => jets.Length <= MostJets);
        var lowest = jetsUpTo.Take(MostDerivativesForSymbol)
            .FirstOrDefault(jets => FixesHighestOrder(equations, jets, work.Cancel));
        if (lowest is null) return null;

        var (forms, previous) = (equations.Select(form => (Form: form, NextVariable: (int?)0)).ToList(), -1);
        foreach (var jets in jetsUpTo.Skip(lowest[^1].Order - highest))
        {
            Prolong(forms, jets[^1].Order, work.Cancel);
            var rows = forms.ConvertAll(entry => entry.Form);
            if (!ModularImage.IsDefinedOn(rows)) break;
            var kernel = Kernel(rows.Select(Image), jets, work.Cancel);
            if (kernel.Length == previous || kernel.Length == 0) return new(kernel.Length, Guesses(kernel, jets, work.Cancel));
            previous = kernel.Length;
        }

        return null;
    }

    private static IEnumerable<(Jet Jet, uint Value)> Image(LinearForm form) =>
        form.Terms.Zip(form.Image, (term, value) => (term.Jet, value));

    private static ModularRow[] Kernel(IEnumerable<IEnumerable<(Jet Jet, uint Value)>> rows, Jet[] jets, CancellationToken cancel)
    {
        var columns = jets.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        ModularRow Row(IEnumerable<(Jet Jet, uint Value)> terms)
        {
            var entries = terms.Where(term => term.Value != 0).ToArray();
            var row = new ModularRow(
                Array.ConvertAll(entries, term => columns[term.Jet]), Array.ConvertAll(entries, term => term.Value));
            Array.Sort(row.Columns, row.Values);
            return row;
        }

        return SparseElimination.KernelOf([.. rows.Select(Row)], jets.Length, ModularImage.Prime, cancel).Vectors;
    }

    /// <summary>
    /// Whether the symbol is zero at the order of the last jet. Its rows are shifts of the equations' highest terms.
    /// </summary>
    private static bool FixesHighestOrder(LinearForm[] equations, Jet[] jets, CancellationToken cancel)
    {
        var order = jets[^1].Order;
        var shifts = jets.Where(jet => jet.Unknown == 0).ToLookup(jet => jet.Order, jet => jet.Orders);
        var rows = from equation in equations
                   let highest = equation.Order
                   from shift in shifts[order - highest]
                   select Image(equation).Where(term => term.Jet.Order == highest)
                       .Select(term => (new Jet(term.Jet.Unknown, [.. term.Jet.Orders.Zip(shift, (x, y) => x + y)]), term.Value));
        var columns = Array.FindAll(jets, jet => jet.Order == order);
        return rows.Count() >= columns.Length && Kernel(rows, columns, cancel).Length == 0;
    }

    /// <summary>Ascending by order and then by rank, but no more than one past the limit.</summary>
    private Jet[] JetsUpTo(int order) =>
        [.. new RuleSet(Space, []).ParametricJets(order).Take(MostJets + 1)
            .OrderBy(jet => jet.Order).ThenByDescending(jet => jet, Space.Descending)];

    /// <summary>
    /// Adds the derivatives of the forms up to an order. Each is reached once, by variables that never descend.
    /// </summary>
    private void Prolong(List<(LinearForm Form, int? NextVariable)> forms, int order, CancellationToken cancel)
    {
        for (var i = 0; i < forms.Count; i++)
        {
            cancel.ThrowIfCancellationRequested();
            if (forms[i] is not (var form, { } first) || form.Order >= order) continue;
            for (var variable = first; variable < Space.Variables; variable++)
                forms.Add((Space.Derivative(form, variable), variable));
            forms[i] = (form, null);
        }
    }

    /// <summary>
    /// The relations that give a jet in the parametric ones, if they hold small numbers only and no earlier one implies
    /// them.
    /// </summary>
    private LinearForm[] Guesses(ModularRow[] kernel, Jet[] jets, CancellationToken cancel)
    {
        var solutions = new DenseEchelon(jets.Length, ModularImage.Prime, RowArithmetic.Best, cancel);
        solutions.AddRows(kernel);
        var reconstruction = new RationalReconstruction([ModularImage.Prime.Prime]);
        List<(Jet Jet, LinearForm Relation)> guesses = [];
        foreach (var (place, column) in solutions.FreeColumns.Index().OrderBy(entry => entry.Item))
        {
            if (guesses.Exists(guess => guess.Jet.Divides(jets[column]))) continue;
            var numbers = solutions.Pivots.Select((_, row) => reconstruction.Lift([solutions.Row(row)[place]])).ToArray();
            if (!numbers.All(number => number is { BitLength: <= BitsOfSmallNumber })) continue;
            var terms = solutions.Pivots.Zip(numbers, (pivot, number) => (jets[pivot], (RationalFunction)(-number!.Value)));
            guesses.Add((jets[column], Space.Form(terms.Append((jets[column], RationalFunction.One)))));
        }

        return [.. guesses.Select(guess => guess.Relation)];
    }

    /// <param name="Dimension">The solution space has at most this dimension.</param>
    /// <param name="Guesses">Equations with constant coefficients that probably hold on it.</param>
    public sealed record Result(int Dimension, LinearForm[] Guesses);
}
