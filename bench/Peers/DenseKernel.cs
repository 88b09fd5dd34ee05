using System.Diagnostics;
using System.Runtime.InteropServices;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;

namespace Prolong.Bench.Peers;

/// <summary>
/// The reduced echelon form of a random square matrix beside FLINT's rank, with the same prime. Both run in this process, so
/// there is no figure for memory.
/// </summary>
internal static unsafe class DenseKernel
{
    private const int Size = 2000;
    private const int Nullity = 7;

    private static readonly PrimeField Field = new(PrimeField.NthPrime(0));

    public static Contest Contest
    {
        get
        {
            var (rows, forms) = (Matrix(), RowArithmetic.Supported().ToArray());
            var names = ((string[])["with AVX-512", "with AVX2", "scalar"])[^forms.Length..];
            return new(
                $"dense kernel: {Size} by {Size},",
                [.. names.Zip(forms, (name, form) => new Entrant(name, () => Ours(rows, form), rank => rank))],
                [new("FLINT `nmod_mat_rank`", () => Flint(rows), rank => rank)]);
        }
    }

    private static ModularRow[] Matrix()
    {
        var random = new Random(1);
        int[] columns = [.. Enumerable.Range(0, Size)];
        var rows = Array.ConvertAll(columns, _ =>
            new ModularRow(columns, Array.ConvertAll(columns, _ => (uint)random.Next(1, (int)Field.Prime))));
        for (var i = 1; i <= Nullity; i++) rows[^i] = rows[i];
        return rows;
    }

    private static Measurement Ours(ModularRow[] rows, RowArithmetic form)
    {
        long Rank()
        {
            var echelon = new DenseEchelon(Size, Field, form, default);
            echelon.AddRows(rows);
            return echelon.Rank;
        }

        Rank(); // so that the JIT has optimised it, as the native compiler does for the tool
        return Time(Rank);
    }

    private static Measurement Flint(ModularRow[] rows)
    {
        var library = NativeLibrary.Load("libflint.so");
        nint Function(string name) => NativeLibrary.GetExport(library, name);
        var matrix = (nint)NativeMemory.AllocZeroed(256);
        ((delegate* unmanaged<nint, long, long, ulong, void>)Function("nmod_mat_init"))(matrix, Size, Size, Field.Prime);
        var setEntry = (delegate* unmanaged<nint, long, long, ulong, void>)Function("nmod_mat_set_entry");
        for (var i = 0; i < Size; i++)
            for (var j = 0; j < Size; j++) setEntry(matrix, i, j, rows[i].Values[j]);
        var run = Time(() => ((delegate* unmanaged<nint, long>)Function("nmod_mat_rank"))(matrix));
        ((delegate* unmanaged<nint, void>)Function("nmod_mat_clear"))(matrix);
        NativeMemory.Free((void*)matrix);
        return run;
    }

    private static Measurement Time(Func<long> findRank)
    {
        var (clock, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var rank = findRank();
        Measurement.Require(rank == Size - Nullity, "The rank is not the planted one.");
        return new(clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds, double.NaN, $"{rank}");
    }
}
