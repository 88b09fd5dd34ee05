namespace Prolong.Engine.Lie.Structure;

/// <summary>A complex simple Lie algebra, under its first name among Aₙ, Bₙ, Cₙ and Dₙ.</summary>
internal sealed record SimpleType(char Series, int Rank)
{
    private static readonly Dictionary<(char, int), (int Beta, int Gamma, int[] Characters)> Exceptional = new()
    {
        [('G', 2)] = (10, 8, [2, -14]),
        [('F', 4)] = (15, 18, [4, -20, -52]),
        [('E', 6)] = (18, 24, [6, 2, -14, -26, -78]),
        [('E', 7)] = (24, 36, [7, -5, -25, -133]),
        [('E', 8)] = (36, 60, [8, -24, -248]),
    };

    /// <summary>The dimension is that of the compact form, whose character is its negative.</summary>
    public int Dimension => Series switch
    {
        'A' => Size * Size - 1,
        'B' or 'D' => Size * (Size - 1) / 2,
        'C' => Size * (Size + 1) / 2,
        _ => -Exceptional[(Series, Rank)].Characters[^1],
    };

    /// <summary>Vogel's parameters (α, β, γ), scaled to α = −6 so that all are integers.</summary>
    public int[] Vogel => Series switch
    {
        'A' => [-6, 6, 3 * Size],
        'B' or 'D' => [-6, 12, 3 * (Size - 4)],
        'C' => [-6, 3, 3 * (Rank + 2)],
        _ => [-6, Exceptional[(Series, Rank)].Beta, Exceptional[(Series, Rank)].Gamma],
    };

    /// <summary>The name of the complex algebra seen as a real one.</summary>
    public string Realification => Series switch
    {
        'A' => $"sl({Size},C)",
        'B' or 'D' => $"so({Size},C)",
        'C' => $"sp({Size},C)",
        _ => $"{LowerName}(C)",
    };

    /// <summary>The size of the matrices of a classical type.</summary>
    private int Size => Series switch { 'A' => Rank + 1, 'B' => 2 * Rank + 1, _ => 2 * Rank };

    private string LowerName => $"{char.ToLowerInvariant(Series)}{Rank}";

    public static SimpleType[] OfDimension(int dimension)
    {
        IEnumerable<SimpleType> Family(char series, int firstRank) => Enumerable.Range(firstRank, dimension)
            .Select(rank => new SimpleType(series, rank)).TakeWhile(type => type.Dimension <= dimension);
        SimpleType[] types = [.. Family('A', 1), .. Family('B', 2), .. Family('C', 3), .. Family('D', 4)];
        return [.. types.Concat(Exceptional.Keys.Select(key => new SimpleType(key.Item1, key.Item2)))
            .Where(type => type.Dimension == dimension)];
    }

    /// <summary>
    /// The real forms whose Killing form has this many more positive than negative squares. There is one, but for pairs
    /// such as su(9,5) and su*(14), or so(12,6) and so*(18), of which the quaternionic form comes second.
    /// </summary>
    public string[] RealForms(int character) =>
        [.. RealForms().Where(form => form.Character == character).Select(form => form.Name)];

    public override string ToString() => $"{Series}{Rank}";

    private IEnumerable<(string Name, int Character)> RealForms()
    {
        var n = Size;
        return Series switch
        {
            'A' when n == 2 => [("su(2)", -3), ("sl(2,R)", 1)],
            'A' when n == 4 => [.. Indefinite("su", n, d => 1 - d * d), ("sl(4,R)", 3), ("so(5,1)", -5)],
            'A' => [.. Indefinite("su", n, d => 1 - d * d), ($"sl({n},R)", n - 1), .. Quaternionic("su", -n - 1)],
            'B' or 'D' => [.. Indefinite("so", n, d => (n - d * d) / 2), .. n == 8 ? [] : Quaternionic("so", -Rank)],
            'C' => [.. Indefinite("sp", Rank, d => -Rank - 2 * d * d), ($"sp({n},R)", Rank)],
            _ => Exceptional[(Series, Rank)].Characters.Select(character => ($"{LowerName}({character})", character)),
        };
    }

    private (string, int)[] Quaternionic(string family, int character) =>
        Size % 2 == 0 ? [($"{family}*({Size})", character)] : [];

    /// <summary>The forms of signature (p, q) with p ≥ q, whose character is a function of p − q.</summary>
    private static IEnumerable<(string, int)> Indefinite(string family, int size, Func<int, int> character) =>
        Enumerable.Range(0, size / 2 + 1)
            .Select(q => (q == 0 ? $"{family}({size})" : $"{family}({size - q},{q})", character(size - 2 * q)));
}
