using System.Diagnostics;
using System.Runtime.InteropServices;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;

namespace Prolong.Bench;

/// <summary>The reduced echelon form of a random square matrix beside FLINT's rank, on one thread with the same prime.</summary>
internal sealed unsafe class DenseKernelBenchmark : IBenchmark
{
    private const int Size = 2000;
    private const int Nullity = 7;

    public string Name => "dense-kernel";

    public void Run()
    {
        Measurement.Install("libflint-dev");
        var flint = NativeLibrary.Load("libflint.so");
        var (field, random) = (new PrimeField(PrimeField.NthPrime(0)), new Random(1));
        int[] columns = [.. Enumerable.Range(0, Size)];
        var rows = Array.ConvertAll(columns, _ =>
            new ModularRow(columns, Array.ConvertAll(columns, _ => (uint)random.Next(1, (int)field.Prime))));
        for (var i = 1; i <= Nullity; i++) rows[^i] = rows[i];

        var forms = RowArithmetic.Supported().ToArray();
        var rounds = Enumerable.Range(0, Measurement.Repeats)
            .Select(_ => (double[])[Flint(flint, rows, field.Prime), .. forms.Select(form => Ours(rows, field, form))]).ToArray();
        var seconds = rounds[0].Select((_, i) => Measurement.Median(rounds.Select(round => round[i]))).ToArray();
        string[] names = ["FLINT `nmod_mat_rank`",
            .. ((string[])["prolong, Vector512", "prolong, Vector256", "prolong, scalar"])[^forms.Length..]];
        Console.WriteLine("| Kernel | Seconds | Times FLINT's speed |\n|---|--:|--:|");
        foreach (var (name, time) in names.Zip(seconds))
            Console.WriteLine($"| {name} | {time:0.000} | {seconds[0] / time:0.0} |");
    }

    private static double Ours(ModularRow[] rows, PrimeField field, RowArithmetic form) => Time(() =>
    {
        var echelon = new DenseEchelon(Size, field, form, default);
        echelon.AddRows(rows);
        return echelon.Rank;
    });

    private static double Flint(nint library, ModularRow[] rows, uint prime)
    {
        nint Function(string name) => NativeLibrary.GetExport(library, name);
        var matrix = (nint)NativeMemory.AllocZeroed(256);
        ((delegate* unmanaged<nint, long, long, ulong, void>)Function("nmod_mat_init"))(matrix, Size, Size, prime);
        var setEntry = (delegate* unmanaged<nint, long, long, ulong, void>)Function("nmod_mat_set_entry");
        for (var i = 0; i < Size; i++)
            for (var j = 0; j < Size; j++) setEntry(matrix, i, j, rows[i].Values[j]);
        var seconds = Time(() => ((delegate* unmanaged<nint, long>)Function("nmod_mat_rank"))(matrix));
        ((delegate* unmanaged<nint, void>)Function("nmod_mat_clear"))(matrix);
        NativeMemory.Free((void*)matrix);
        return seconds;
    }

    private static double Time(Func<long> rank)
    {
        var clock = Stopwatch.StartNew();
        Measurement.Require(rank() == Size - Nullity, "The rank is not the planted one.");
        return clock.Elapsed.TotalSeconds;
    }
}
