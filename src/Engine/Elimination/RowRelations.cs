using Prolong.Engine.Differential;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Elimination;

/// <summary>
/// Reduces some rows of Δ exactly, and names each result by the operator that gives it. The point tells which rows take
/// part and which columns fix their multiples; substitution then checks every column. Null if the point has misled.
/// </summary>
/// <param name="Form">Whose matrix it is.</param>
/// <param name="Point">Where the rank profile was taken.</param>
/// <param name="Targets">The rows to reduce.</param>
/// <param name="Reducers">The rows to reduce them by. They are independent in the columns that are to be cleared.</param>
/// <param name="Leader">The highest column that is to remain; null if none is.</param>
[WorkKind("represent.rows")]
internal sealed record RowRelations(Shared<Form> Form, ModularPoint Point, Jet[] Targets, Jet[] Reducers, Jet? Leader)
    : WorkItem<LinearForm[]?>
{
    private const int FewRows = 8;

    public override bool IsSmall => Reducers.Length < FewRows;

    public override LinearForm[]? Run(WorkContext work)
    {
        var (form, cancel) = (Form.Value, work.Cancel);
        var echelon = Echelon(Reducers, cancel).Echelon;
        var needed = echelon.Pivots.Where((pivot, row) => pivot < Reducers.Length && echelon.Row(row).ContainsAnyExcept(0u));
        Jet[] used = [.. needed.Order().Select(pivot => Reducers[pivot])];
        var (square, equations) = Echelon(used, cancel);
        if (square.Rank != used.Length || square.Pivots.Any(pivot => pivot >= used.Length)) return null;

        var multiples = SquareSystem.Solve(form.Field, equations, cancel);
        LinearForm[] relations = [.. Targets.Select((target, t) =>
            form.Space.Form(used.Select((jet, r) => (jet, -multiples[r][t])).Append((target, RationalFunction.One))))];
        return relations.Zip(Targets).All(pair =>
            pair.First.Leader.Equals(pair.Second) && Equals(LeaderOfImage(pair.First, cancel), Leader))
            ? relations
            : null;
    }

    /// <summary>The transposed system at the point, and a basis of its equations that takes the shortest first.</summary>
    private (DenseEchelon Echelon, RationalFunction[][] Basis) Echelon(Jet[] reducers, CancellationToken cancel)
    {
        var (form, width) = (Form.Value, reducers.Length + Targets.Length);
        var columns = reducers.Concat(Targets)
            .SelectMany((jet, place) =>
                form.Row(jet).Terms.Select(term => (Column: term.Jet, Place: place, Entry: term.Coefficient)))
            .Where(cell => Leader is null || form.Columns.Descending.Compare(cell.Column, Leader) < 0)
            .GroupBy(cell => cell.Column, (_, cells) => cells.ToArray())
            .OrderByDescending(cells => cells[0].Column.Order).ThenBy(cells => cells.Sum(cell => cell.Entry.Size));
        var echelon = new DenseEchelon(width, Point.Prime, RowArithmetic.Best, cancel);
        List<RationalFunction[]> basis = [];
        foreach (var cells in columns)
        {
            echelon.AddRows(
                [new(Array.ConvertAll(cells, cell => cell.Place), Array.ConvertAll(cells, cell => Point.Of(cell.Entry)))]);
            if (echelon.Rank == basis.Count) continue;
            basis.Add([.. Enumerable.Repeat(RationalFunction.Zero, width)]);
            foreach (var (_, place, entry) in cells) basis[^1][place] = entry;
        }

        return (echelon, [.. basis]);
    }

    /// <summary>The highest derivative of an fᵢ that is left when the form is put into an operator.</summary>
    private Jet? LeaderOfImage(LinearForm relation, CancellationToken cancel)
    {
        var common = RationalFunction.Of(Denominator.Of(relation.Terms.Select(term => term.Coefficient)).Expand());
        var image = new FormBuilder(Form.Value.Columns);
        foreach (var (jet, coefficient) in relation.Terms)
        {
            cancel.ThrowIfCancellationRequested();
            image.Add(Form.Value.Row(jet).Terms, coefficient * common);
        }

        return image.TakeHighest()?.Jet;
    }
}
