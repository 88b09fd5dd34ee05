using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Prolong.Engine.Work;

namespace Prolong.Engine.Polynomials;

/// <summary>
/// The functions of FLINT 2.9 and 3 that <see cref="IntegerPolynomial"/> calls. The library is loaded on first use.
/// An error inside it aborts the process, so callers check every argument.
/// </summary>
internal static unsafe partial class Flint
{
    private const string Library = "flint";

    private static readonly ConcurrentDictionary<int, nint> Contexts = new();

    private static readonly Lazy<nint> Handle = new(() =>
    {
        var handle = Load(FileNames());
        NativeLibrary.SetDllImportResolver(typeof(Flint).Assembly, (name, _, _) => name == Library ? handle : 0);
        AlgebraThread.Ending += flint_cleanup;
        return handle;
    });

    /// <summary>The ring of integer polynomials in so many variables, in lexicographic order. It lives for ever.</summary>
    public static nint Context(int variables) => Contexts.GetOrAdd(variables, static variables =>
    {
        _ = Handle.Value;
        var context = (nint)NativeMemory.AllocZeroed(1024); // an fmpz_mpoly_ctx_struct takes 608 bytes
        fmpz_mpoly_ctx_init(context, variables, 0);
        return context;
    });

    /// <summary>The first of these libraries that the system has.</summary>
    public static nint Load(IEnumerable<string> fileNames)
    {
        foreach (var name in fileNames)
            if (NativeLibrary.TryLoad(name, out var handle)) return handle;
        throw new DllNotFoundException(
            "This problem needs the FLINT library, 2.9 or 3. Install it: sudo apt-get install libflint-dev");
    }

    // Version 2.9 has the number 17, and versions 3.0 to 3.6 have 18 to 24.
    private static IEnumerable<string> FileNames() =>
        Enumerable.Range(17, 16).Select(number => $"libflint.so.{number}")
            .Concat(["libflint.dylib", "/opt/homebrew/lib/libflint.dylib"]);

    /// <summary>
    /// An <c>fmpz_mpoly_struct</c>. A coefficient below 2⁶² in size is stored as itself, and any other as a tagged pointer.
    /// </summary>
    public struct Poly
    {
        public long* Coefficients;
        public ulong* Exponents;
        public long Capacity;
        public long Length;
        public long Bits;
    }

    /// <summary>An <c>fmpz_mpoly_factor_struct</c>.</summary>
    public struct Factors
    {
        public long Numerator;
        public long Denominator;
        public Poly* Bases;
        public long* Exponents;
        public long Count;
        public long Capacity;
    }

#pragma warning disable IDE1006 // FLINT's own names, so that its manual applies
    [LibraryImport(Library)]
    private static partial void flint_cleanup();

    [LibraryImport(Library)]
    public static partial void fmpz_clear(long* x);

    [LibraryImport(Library)]
    public static partial void fmpz_set_signed_ui_array(long* x, long* words, long count);

    [LibraryImport(Library)]
    public static partial void fmpz_get_signed_ui_array(long* words, long count, long* x);

    [LibraryImport(Library)]
    public static partial long _fmpz_vec_max_bits(long* vector, long length);

    [LibraryImport(Library)]
    public static partial void _fmpz_vec_content(long* content, long* vector, long length);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_clear(Poly* x, nint ring);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_push_term_fmpz_ui(Poly* x, long* value, long* powers, nint ring);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_sort_terms(Poly* x, nint ring);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_combine_like_terms(Poly* x, nint ring);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_neg(Poly* result, Poly* x, nint ring);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_scalar_divexact_fmpz(Poly* result, Poly* x, long* c, nint ring);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_scalar_fmma(Poly* sum, Poly* x, long* a, Poly* y, long* b, nint ring);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_mul(Poly* product, Poly* x, Poly* y, nint ring);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_derivative(Poly* result, Poly* x, long variable, nint ring);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_quasidivrem(long* c, Poly* q, Poly* r, Poly* x, Poly* y, nint ring);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_get_coeff_vars_ui(Poly* c, Poly* x, long* v, long* e, long n, nint ring);

    [LibraryImport(Library)]
    public static partial int fmpz_mpoly_divides(Poly* quotient, Poly* x, Poly* y, nint ring);

    [LibraryImport(Library)]
    public static partial int fmpz_mpoly_gcd(Poly* gcd, Poly* x, Poly* y, nint ring);

    [LibraryImport(Library)]
    public static partial int fmpz_mpoly_factor(Factors* factors, Poly* x, nint ring);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_factor_init(Factors* factors, nint ring);

    [LibraryImport(Library)]
    public static partial void fmpz_mpoly_factor_clear(Factors* factors, nint ring);

    [LibraryImport(Library)]
    private static partial void fmpz_mpoly_ctx_init(nint ring, long variables, int order);
#pragma warning restore IDE1006
}
