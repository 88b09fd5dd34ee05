namespace Prolong.Engine.Problems.Syntax;

/// <summary>The characters beyond ASCII that mathematics is typed or pasted with.</summary>
internal static class Alphabet
{
    public const char Macron = '\u0304';
    public const char Dot = '\u0307';
    public const char TwoDots = '\u0308';
    public const char Partial = '∂';

    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱˣʸᵗ", SuperscriptValues = "0123456789+-()nixyt";
    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", SubscriptValues = "0123456789aehijklmnoprstuvx";
    private const string Greek = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] GreekNames =
        ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega "
        + "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega").Split(' ');

    public static char? GreekLetter(string name) => Array.IndexOf(GreekNames, name) is >= 0 and var index ? Greek[index] : null;

    public static string? GreekName(char letter) => Greek.IndexOf(letter) is >= 0 and var index ? GreekNames[index] : null;

    public static char? Superscript(char character) => Lookup(character, Superscripts, SuperscriptValues);

    public static char? Subscript(char character) => Lookup(character, Subscripts, SubscriptValues);

    /// <summary>
    /// What a character stands for, in ASCII, Greek letters and the accents above; none if it stands for itself.
    /// </summary>
    public static string? Plain(int character) => character switch
    {
        '−' or '–' or '—' or '‐' or '‑' or '‒' or '﹣' => "-",
        '×' or '·' or '⋅' or '∗' or '∙' or '•' or '\u2062' => "*",
        '÷' or '⁄' or '∕' => "/",
        '′' or '’' or 'ʹ' or '´' => "'",
        '″' => "''",
        '‴' => "'''",
        '⁗' => "''''",
        '∣' or '│' => "|",
        '\u0305' => $"{Macron}",
        '\u00AD' or '\u200B' or '\u200C' or '\u200D' or '\u200E' or '\u200F' or '\u2060' or '\u2061' or '\uFEFF' => "",
        'ℜ' => " Re ",
        'ℑ' => " Im ",
        'ⅈ' => " I ",
        'ⅇ' => " e ",
        'ℎ' => "h",
        '√' => " sqrt ",
        '≔' => ":=",
        'ˆ' => "^",
        '…' => "..",
        '½' or '⅓' or '¼' or '⅕' or '⅙' => $"(1/{"½⅓¼⅕⅙".IndexOf((char)character) + 2})",
        '⅔' => "(2/3)",
        '¾' => "(3/4)",
        0x1D715 => $"{Partial}",
        >= '！' and <= '～' => $"{(char)(character - '！' + '!')}",
        >= 0x1D400 and <= 0x1D6A3 => (character - 0x1D400) % 52 is var latin && latin < 26
            ? $"{(char)('A' + latin)}"
            : $"{(char)('a' + latin - 26)}",
        >= 0x1D6FC and <= 0x1D714 => $"{(char)(character - 0x1D6FC + 'α')}",
        > char.MaxValue => null,
        _ => Lookup((char)character, "ϕϑϵϱµ", "φθερμ")?.ToString()
            ?? Accented((char)character, "āēīōūȳḡĀĒĪŌŪȲ", "aeiouygAEIOUY", Macron)
            ?? Accented((char)character, "ẋẏżẇṙṗṡṫ", "xyzwrpst", Dot)
            ?? Accented((char)character, "ẍÿẅ", "xyw", TwoDots),
    };

    private static string? Accented(char character, string composed, string letters, char accent) =>
        Lookup(character, composed, letters) is { } letter ? $"{letter}{accent}" : null;

    private static char? Lookup(char character, string keys, string values) =>
        keys.IndexOf(character) is >= 0 and var index ? values[index] : null;
}
