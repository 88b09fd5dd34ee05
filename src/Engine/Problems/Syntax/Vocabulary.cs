namespace Prolong.Engine.Problems.Syntax;

/// <summary>
/// The names of one problem, which decide what a word means: whether <c>i</c> is the imaginary unit, <c>xy</c> a
/// product, <c>u_xx</c> a derivative, or <c>a(b + c)</c> a call. A declared name always means itself.
/// </summary>
internal sealed class Vocabulary
{
    private const int LongestRun = 40;

    private readonly HashSet<string> _names;
    private readonly Dictionary<string, string> _spellings = []; // z1 for z_1, alpha for α, and the reverse
    private readonly Dictionary<string, string[]?> _factors = [];

    /// <param name="names">The declared names.</param>
    /// <param name="isOpen">Whether other words are names too, as in a CR problem that does not list its coordinates.</param>
    public Vocabulary(IEnumerable<string> names, bool isOpen = false)
    {
        (_names, IsOpen) = ([.. names], isOpen);
        foreach (var name in _names) _spellings.TryAdd(Normalise(name), name);
    }

    /// <summary>For text that the engine wrote, in which every word is a name or a function as it stands.</summary>
    public static Vocabulary Literal { get; } = new([]);

    public bool IsOpen { get; }

    public string[] Independent { get; init; } = [];

    public string[] Unknowns { get; init; } = [];

    /// <summary>Whether <c>a[x, y]</c> is a multiple of a Lie bracket.</summary>
    public bool HasLieBrackets { get; init; }

    /// <summary>Whether <c>y[x]</c> is the function itself, as Mathematica writes it, and not its derivative.</summary>
    public bool IsMathematica { get; init; }

    /// <summary>The words that stand somewhere in the problem with no bracket after them, so are no functions.</summary>
    public HashSet<string> BareWords { get; init; } = [];

    /// <summary>Each place where a documented rule chose between readings that the user might have meant.</summary>
    public SortedSet<string> Notes { get; } = new(StringComparer.Ordinal);

    public static string? CanonicalFunction(string word) => word.ToLowerInvariant() switch
    {
        "conj" or "conjugate" or "bar" => "conj",
        "re" or "real" => "Re",
        "im" or "imag" => "Im",
        "ln" => "log",
        ("abs" or "exp" or "log" or "sin" or "cos" or "tan" or "sinh" or "cosh" or "sqrt") and var name => name,
        _ => null,
    };

    /// <summary>The declared name that a word spells, if any.</summary>
    public string? Declared(string word) => _names.Contains(word) ? word : _spellings.GetValueOrDefault(Normalise(word));

    /// <summary>Whether the word has no declaration that would override its usual meaning.</summary>
    public bool IsFree(string word) => this != Literal && Declared(word) is null;

    public string? Function(string word) => IsFree(word) ? CanonicalFunction(word) : null;

    public bool IsVariable(string word) =>
        Declared(word) is not null || (IsOpen && (BareWords.Contains(word) || IsIndexedLetter(word, "zw")));

    /// <summary>The one spelling that the answer uses for a word.</summary>
    public string Spell(string word)
    {
        if (Declared(word) is { } name) return name;
        if (!IsOpen) return word;
        var stem = word.AsSpan().TrimEnd("23456789").ToString();
        if (stem.Length == word.Length - 1 && BareWords.Contains(stem))
            Notes.Add($"{word} is read as a name of its own, not as a power of {stem}");
        _names.Add(word);
        return _spellings[Normalise(word)] = word;
    }

    /// <summary>The variables of a subscript such as the xxt of <c>u_xxt</c>.</summary>
    public string[]? Directions(string subscript, int position)
    {
        var letters = subscript.Replace("_", "", StringComparison.Ordinal);
        return Split(letters, piece => Independent.Contains(Declared(piece)), position)?.Select(Spell).ToArray();
    }

    /// <summary>
    /// The tokens that an undeclared word stands for, if it is more than a name: <c>zbar</c>, <c>u_xx</c>, <c>dx</c>, or a
    /// run of known words such as <c>ixy</c>.
    /// </summary>
    public Token[]? Expand(Token token)
    {
        var word = token.Text;
        if (word.Length > LongestRun || !IsFree(word) || Function(word) is not null || Alphabet.GreekLetter(word) is not null)
            return null;
        Token Name(string text) => token with { Text = text };
        Token Symbol(string text) => new(TokenKind.Symbol, text, token.Position);

        if (word.Split("bar") is [[_, ..] stem, var index] && index.TrimStart('_').All(char.IsAsciiDigit))
        {
            var name = stem.TrimEnd('_') + index;
            if (IsOpen || Declared(name) is not null || Factors(name, token.Position) is not null)
                return [Name(name), Symbol(Lexer.Bar)];
        }

        var underscore = Enumerable.Range(1, Math.Max(0, word.Length - 2))
            .FirstOrDefault(i => word[i] == '_' && char.IsLetter(word[i + 1]));
        if (underscore > 0 && Unknowns.Length > 0)
            return [Name(word[..underscore]), new(TokenKind.Subscript, word[(underscore + 1)..], token.Position)];
        if (Unknowns.Length > 0 && IsFree("d") && word[0] == 'd' && (word.Length == 1 || Declared(word[1..]) is not null))
            return word.Length == 1 ? [Symbol($"{Alphabet.Partial}")] : [Symbol($"{Alphabet.Partial}"), Name(word[1..])];
        return Factors(word, token.Position)?.Select(Name).ToArray();
    }

    private static string Normalise(string word) => word.AsSpan().ContainsAnyExceptInRange('0', 'z') || word.Contains('_')
        ? string.Concat(word.Select((letter, i) =>
            letter == '_' && i + 1 < word.Length && char.IsAsciiDigit(word[i + 1])
                ? ""
                : Alphabet.GreekName(letter) ?? $"{letter}"))
        : word;

    private static bool IsIndexedLetter(string word, string letters) =>
        letters.Contains(word[0]) && !word.AsSpan(1).ContainsAnyExceptInRange('0', '9');

    private string[]? Factors(string word, int position)
    {
        if (_factors.TryGetValue(word, out var known)) return known;
        var isForm = Independent.Length > 0 && Unknowns.Length == 0; // whose unknown functions f1, g, … are not declared
        bool IsKnown(string piece) => piece != word && (
            piece is "i" or "I" || CanonicalFunction(piece) is not (null or "conj")
            || (IsVariable(piece) && (!IsOpen || IsIndexedLetter(piece, piece[..1])))
            || (isForm && IsIndexedLetter(piece, "fg") && word.EndsWith(piece, StringComparison.Ordinal)));
        var factors = _factors[word] = Split(word, IsKnown, position);
        if (factors is not null && IsOpen) Notes.Add($"{word} is read as {string.Join(' ', factors)}");
        return factors;
    }

    /// <summary>The only way to cut a word into known pieces, none of which ends inside a number.</summary>
    private static string[]? Split(string word, Func<string, bool> isKnown, int position)
    {
        if (word.Length is 0 or > LongestRun) return null;
        var ways = new List<string[]>[word.Length + 1]; // at most two ways to cut each prefix
        ways[0] = [[]];
        for (var end = 1; end <= word.Length; end++)
        {
            ways[end] = [];
            if (end < word.Length && char.IsAsciiDigit(word[end])) continue;
            for (var start = 0; start < end && ways[end].Count < 2; start++)
                if (ways[start].Count > 0 && isKnown(word[start..end]))
                    ways[end].AddRange(ways[start].Select(way => (string[])[.. way, word[start..end]]));
        }

        return ways[^1] is [var one, var other, ..]
            ? throw new InputException(
                $"'{word}' is ambiguous: it may be {string.Join(' ', one)} or {string.Join(' ', other)}", position)
            : ways[^1].FirstOrDefault();
    }
}
