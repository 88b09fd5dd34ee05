using System.Text;

namespace Prolong.Engine.Problems.Syntax;

/// <summary>
/// Text with its LaTeX commands and typographic characters spelt out plainly, and where each character came from.
/// </summary>
internal sealed class Transliteration
{
    private const string WordParts = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 ";

    private readonly string _source;
    private readonly StringBuilder _plain = new();
    private readonly List<int> _origins = [];
    private int _next;
    private int _start; // of what is being transliterated
    private int _environments; // within \begin and \end, only \\ ends a line

    public Transliteration(string source)
    {
        Text = _source = source;
        if (Ascii.IsValid(source) && !source.Contains('\\')) return;
        while (_next < source.Length) Step();
        _origins.Add(source.Length);
        Text = _plain.ToString();
    }

    public string Text { get; }

    private ReadOnlySpan<char> Rest => _source.AsSpan(_next);

    public int Origin(int position) => _origins.Count == 0 ? position : _origins[position];

    private void Step()
    {
        _start = _next;
        var character = _source[_next];
        if (character is '#' or '%') Take(next => next != '\n');
        else if (Accept("\\")) Command();
        else if (_environments > 0 && Accept("\n")) Emit(" ");
        else if (character is '¯' or '‾' or 'ˉ') LooseBar();
        else if (Alphabet.Superscript(character) is not null) Emit($"^{{{Script(Alphabet.Superscript)}}}");
        else if (Alphabet.Subscript(character) is not null) Emit($"_{{{Script(Alphabet.Subscript)}}}");
        else Character();
    }

    private void Character()
    {
        Rune.DecodeFromUtf16(Rest, out var rune, out var length);
        _next += length;
        Emit(rune.IsAscii ? _source[_start.._next] : Alphabet.Plain(rune.Value) ?? _source[_start.._next]);
    }

    private string Script(Func<char, char?> value) => string.Concat(Take(next => value(next) is not null).Select(value));

    /// <summary>A PDF gives the bar of a letter as a character of its own, on either side.</summary>
    private void LooseBar()
    {
        _next++;
        var (before, after) = (_plain.Length > 0 && char.IsLetter(_plain[^1]), Rest is [var next, ..] && IsLetter(next));
        if (before == after) throw new InputException("it is unclear which letter this bar is over; write conj(z)", _start);
        Emit(before ? $"{Alphabet.Macron}" : $"{_source[_next++]}{Alphabet.Macron}");
    }

    private void Command()
    {
        var name = Take(char.IsAsciiLetter);
        if (name.Length == 0 && !Rest.IsEmpty) name = $"{_source[_next++]}";
        switch (name)
        {
            case "\\" or "cr":
                LineBreak();
                break;
            case "begin" or "end":
                Environment(name == "begin");
                break;
            case "label" or "tag" or "hspace" or "phantom":
                Word();
                break;
            case "left" or "right":
                // A lone \left\{ ... \right. only gathers a system.
                if (!Accept(".") && Rest.StartsWith("\\{") && Rest[2..].TrimStart().StartsWith("\\begin")) _next += 2;
                break;
            case "mathrm" or "mathit" or "mathbf" or "mathsf" or "mathfrak" or "operatorname":
            case "text" or "textrm" or "textit" or "mbox":
                // Braces that hold more than a word stay, as a bracket.
                var isWord = Rest is ['{', .. var inside] && inside.TrimStart(WordParts) is ['}', ..];
                Emit($" {Letter()?.ToString() ?? (isWord ? Word() : "")} ");
                break;
            case "bar" or "overline" or "widebar":
                Emit(Letter() is { } barred ? $" {barred}{Alphabet.Macron}" : " conj");
                break;
            case "dot" or "ddot":
                var dotted = Letter() ?? throw new InputException($"\\{name} stands over one letter", _start);
                Emit($" {dotted}{(name == "dot" ? Alphabet.Dot : Alphabet.TwoDots)}");
                break;
            case "frac" or "tfrac" or "dfrac":
                var isOfDigits = Rest is [>= '0' and <= '9', >= '0' and <= '9', ..];
                Emit(isOfDigits ? $"({_source[_next++]}/{_source[_next++]})" : $" {Lexer.Fraction}");
                break;
            case "[" when Rest.IndexOf(']') is > 0 and < 10 and var end
                && Alphabet.GreekLetter(Rest[..end].ToString().ToLowerInvariant()) is { } greek:
                _next += end + 1; // Mathematica's \[Alpha]
                Emit($"{greek}");
                break;
            default:
                Emit(Symbol(name) ?? throw new InputException($"the LaTeX command \\{name} is not understood", _start));
                break;
        }
    }

    private static string? Symbol(string command) => command switch
    {
        "," or ";" or ":" or "!" or " " or "\n" or "quad" or "qquad" or "[" or "]" or "(" or ")" => " ",
        "displaystyle" or "nonumber" or "notag" or "rm" => " ",
        "big" or "Big" or "bigg" or "Bigg" or "bigl" or "bigr" or "Bigl" or "Bigr" or "biggl" or "biggr" => " ",
        "{" or "}" => command,
        "cdot" or "times" or "ast" => "*",
        "lvert" or "rvert" or "vert" or "mid" => "|",
        "coloneqq" => ":=",
        "equiv" => "=",
        "prime" => "'",
        "ldots" or "dots" => "..",
        "imath" => " i ",
        "partial" => $"{Alphabet.Partial}",
        _ when Greek(command) is { } letter => $" {letter} ",
        _ => Vocabulary.CanonicalFunction(command) is null ? null : $" {command} ",
    };

    private static char? Greek(string command) =>
        Alphabet.GreekLetter(command.StartsWith("var", StringComparison.Ordinal) ? command[3..] : command);

    private static bool IsLetter(char character) => char.IsAsciiLetter(character) || Alphabet.GreekName(character) is not null;

    private void Environment(bool opens)
    {
        if (Word() is "array" or "alignat" or "alignedat" && opens) Word();
        _environments = Math.Max(0, _environments + (opens ? 1 : -1));
        Emit("\n");
    }

    /// <summary>A row whose first cell is empty and which goes on with a sign continues the equation above it.</summary>
    private void LineBreak()
    {
        if (Rest is ['[', >= '0' and <= '9' or '-', ..] && Rest.IndexOf(']') is > 0 and var end) _next += end + 1;
        Take(char.IsWhiteSpace);
        var isIndented = false;
        while (Accept("&") || Accept("\\quad") || Accept("\\qquad") || Accept("{}") || Accept(" ")) isIndented = true;
        Emit(Rest is ['+' or '=', ..] || (isIndented && Rest is ['-', ..]) ? " " : "\n");
    }

    /// <summary>An argument that is one letter, with or without braces. Nothing is taken if it is more.</summary>
    private char? Letter()
    {
        var from = _next;
        Take(char.IsWhiteSpace);
        var isBraced = Accept("{");
        var letter = Accept("\\") ? Greek(Take(char.IsAsciiLetter))
            : Rest is [var next, ..] && IsLetter(next) ? _source[_next++]
            : null;
        if (letter is not null && (!isBraced || Accept("}"))) return letter;
        _next = from;
        return null;
    }

    /// <summary>An argument in braces that holds no further braces.</summary>
    private string Word()
    {
        Take(char.IsWhiteSpace);
        var word = Accept("{") ? Take(next => next is not ('{' or '}')) : null;
        return word is not null && Accept("}")
            ? word
            : throw new InputException("this LaTeX command needs a word in braces", _start);
    }

    private bool Accept(string text)
    {
        var found = Rest.StartsWith(text);
        if (found) _next += text.Length;
        return found;
    }

    private string Take(Func<char, bool> wanted)
    {
        var from = _next;
        while (_next < _source.Length && wanted(_source[_next])) _next++;
        return _source[from.._next];
    }

    private void Emit(string text)
    {
        _plain.Append(text);
        for (var i = 0; i < text.Length; i++) _origins.Add(_start);
    }
}
