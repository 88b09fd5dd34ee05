using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

/// <summary>A matrix with only the rows that did not reduce to zero, and the columns of each row of its echelon form.</summary>
internal sealed record TraceStep(MacaulayMatrix Matrix, int[][] Results);

/// <summary>
/// A run of F4 as pure linear algebra (Traverso 1988). Polynomials are numbered as they arise: the generators, then the
/// results of each step. The last ones are the basis.
/// </summary>
/// <param name="Generators">The coefficients of each generator, by descending term.</param>
/// <param name="Steps">The matrices that gave something new.</param>
/// <param name="Change">The change of order that ends the run, if there is one.</param>
/// <param name="Basis">The terms of each basis element, descending.</param>
/// <param name="Cost">The entries of all matrices of the run that was recorded.</param>
internal sealed record Trace(BigInteger[][] Generators, TraceStep[] Steps, Fglm? Change, Monomial[][] Basis, long Cost)
{
    /// <summary>The monic image of a polynomial, unless the prime divides its leading coefficient.</summary>
    public static uint[]? Image(BigInteger[] coefficients, PrimeField field)
    {
        var image = Array.ConvertAll(coefficients, coefficient => ((Rational)coefficient).Residues(field.Prime).Numerator);
        if (image[0] == 0) return null;
        var inverse = field.Inverse(image[0]);
        foreach (ref var value in image.AsSpan()) value = field.Multiply(value, inverse);
        return image;
    }

    /// <summary>The coefficients of the monic basis modulo another prime, or null if the run takes another shape there.</summary>
    public uint[][]? Replay(PrimeField field, CancellationToken cancel)
    {
        List<uint[]> values = [];
        foreach (var generator in Generators)
        {
            if (Image(generator, field) is not { } image) return null;
            values.Add(image);
        }

        foreach (var (matrix, results) in Steps)
        {
            var echelon = MacaulayMatrix.Echelon(matrix.Reduce(values, field, null, cancel), matrix.ColumnCount, field, cancel);
            if (!Adjoin(echelon, results, values)) return null;
        }

        if (Change is not null && !Adjoin(Change.Relations(values, field, cancel), Change.Results, values)) return null;
        return [.. values[^Basis.Length..]];
    }

    private static bool Adjoin(ModularRow[] echelon, int[][] expected, List<uint[]> values)
    {
        if (echelon.Length != expected.Length) return false;
        for (var i = 0; i < expected.Length; i++)
        {
            if (Spread(echelon[i].Columns, echelon[i].Values, expected[i]) is not { } row) return false;
            values.Add(row);
        }

        return true;
    }

    // A coefficient may vanish modulo this prime by chance, but not the leading one, and no new term may appear.
    private static uint[]? Spread(int[] columns, uint[] values, int[] expected)
    {
        if (columns.AsSpan().SequenceEqual(expected)) return values;
        var spread = new uint[expected.Length];
        for (var k = 0; k < columns.Length; k++)
        {
            if (Array.BinarySearch(expected, columns[k]) is not (>= 0 and var place)) return null;
            spread[place] = values[k];
        }

        return spread[0] == 0 ? null : spread;
    }
}
