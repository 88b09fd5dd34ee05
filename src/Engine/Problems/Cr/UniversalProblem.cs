using System.Text;
using Prolong.Engine.Cr;

namespace Prolong.Engine.Problems.Cr;

/// <summary>The problem file of a <see cref="UniversalModel"/>.</summary>
internal static class UniversalProblem
{
    public const int MaxCrDimension = 100;
    public const int MaxCodimension = 5_000;

    public static string Text(int n, int k, CancellationToken cancel)
    {
        var (zs, ws) = (Names("z", n), Names("w", k));
        string[] variables = [.. zs, .. ws.Select(w => $"Re({w})"), .. zs.Select(z => $"conj({z})")];
        var conjugates = Chart.Identity([.. zs.Select(_ => false), .. ws.Select(_ => true)]).Conjugates;
        var text = new StringBuilder($"# A universal model of CR dimension {n} and codimension {k}\nproblem: cr\n");
        text.Append($"coordinates: {Range(zs)}, {Range(ws)}\n");
        foreach (var (w, (monomial, isImaginaryPart)) in ws.Zip(UniversalModel.Heights(n, k, cancel)))
        {
            var (real, mixed) = (monomial.Keep(v => v >= n && v < n + k), monomial.Keep(v => v < n || v >= n + k));
            var part = mixed.Rename(conjugates) == mixed
                ? mixed.Format(variables)
                : $"{(isImaginaryPart ? "Im" : "Re")}({mixed.Format(variables)})";
            text.Append($"Im({w}) = {(real.IsOne ? "" : $"{real.Format(variables)}*")}{part}\n");
        }

        return text.ToString();
    }

    private static string[] Names(string letter, int count) =>
        count == 1 ? [letter] : [.. Enumerable.Range(1, count).Select(i => $"{letter}{i}")];

    private static string Range(string[] names) => names.Length == 1 ? names[0] : $"{names[0]}..{names[^1]}";
}
