using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Elimination;

/// <summary>Gauss's algorithm over a field of functions, where the choice of pivots decides how far the entries swell.</summary>
internal static class SquareSystem
{
    /// <summary>X with A·X = B, for the rows of (A | B) with A invertible. The rows are overwritten.</summary>
    public static RationalFunction[][] Solve(DifferentialField field, RationalFunction[][] rows, CancellationToken cancel)
    {
        var (pending, solved) = (rows.ToList(), new Stack<(int Unknown, RationalFunction[] Row)>());
        while (pending.Count > 0)
        {
            var (number, unknown) = CheapestPivot(pending, rows.Length);
            var (pivot, inverse) = (pending[number], field.Inverse(pending[number][unknown]));
            pending.RemoveAt(number);
            pivot[unknown] = RationalFunction.Zero;
            int[] support = [.. Enumerable.Range(0, pivot.Length).Where(column => !pivot[column].IsZero)];
            foreach (var column in support) pivot[column] = field.Multiply(pivot[column], inverse);
            foreach (var row in pending.Where(row => !row[unknown].IsZero))
            {
                cancel.ThrowIfCancellationRequested();
                var multiple = -row[unknown];
                foreach (var column in support) row[column] = field.Reduce(row[column] + multiple * pivot[column]);
                row[unknown] = RationalFunction.Zero;
            }

            solved.Push((unknown, pivot));
        }

        return BackSubstitute(field, solved, cancel);
    }

    // Markowitz's rule, with each entry counted by its size.
    private static (int Row, int Unknown) CheapestPivot(List<RationalFunction[]> rows, int unknowns)
    {
        var (sizes, inColumn) = (new long[rows.Count][], new long[unknowns]);
        for (var r = 0; r < rows.Count; r++)
        {
            sizes[r] = new long[unknowns];
            for (var c = 0; c < unknowns; c++)
                if (!rows[r][c].IsZero) inColumn[c] += sizes[r][c] = rows[r][c].Size;
        }

        var (best, least) = ((0, 0), double.MaxValue);
        for (var r = 0; r < rows.Count; r++)
        {
            var inRow = sizes[r].Sum();
            for (var c = 0; c < unknowns; c++)
            {
                var size = sizes[r][c];
                var cost = (double)(inRow - size) * (inColumn[c] - size) * size * size;
                if (size > 0 && cost < least) (best, least) = ((r, c), cost);
            }
        }

        return best;
    }

    private static RationalFunction[][] BackSubstitute(
        DifferentialField field, Stack<(int Unknown, RationalFunction[] Row)> solved, CancellationToken cancel)
    {
        var solution = new RationalFunction[solved.Count][];
        foreach (var (unknown, row) in solved)
        {
            cancel.ThrowIfCancellationRequested();
            int[] known = [.. Enumerable.Range(0, solution.Length).Where(other => !row[other].IsZero)];
            solution[unknown] = [.. row[solution.Length..].Select((side, k) => field.Reduce(
                RationalFunction.SumOfProducts(
                    [(side, RationalFunction.One), .. known.Select(other => (-row[other], solution[other][k]))])))];
        }

        return solution;
    }
}
