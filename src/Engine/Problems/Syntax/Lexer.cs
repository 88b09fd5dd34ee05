namespace Prolong.Engine.Problems.Syntax;

internal enum TokenKind { Number, Name, Subscript, Key, Symbol, EndOfLine }

internal readonly record struct Token(TokenKind Kind, string Text, int Position)
{
    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;

    /// <summary>How the token changes the number of open brackets.</summary>
    public int Nesting => Kind != TokenKind.Symbol ? 0 : Text is "(" or "[" or "{" ? 1 : Text is ")" or "]" or "}" ? -1 : 0;

    public override string ToString() => Kind == TokenKind.EndOfLine ? "the end of the line" : $"'{Text}'";
}

/// <summary>
/// Cuts text into logical lines of tokens. A line continues while a bracket is open or after an operator, and every
/// line that it returns has matching brackets and ends with <see cref="TokenKind.EndOfLine"/>.
/// </summary>
internal sealed class Lexer
{
    /// <summary>The symbol for LaTeX's \frac. Its two arguments follow.</summary>
    public const string Fraction = "⌿";

    /// <summary>The symbol that follows a name which had a bar over it.</summary>
    public const string Bar = "¯";

    private const string Operators = "+-*/^=,";
    private const string Openers = "([{";
    private const string Closers = ")]}";
    private const string OtherSymbols = "|'$.∂" + Fraction;

    private readonly Transliteration _source;
    private readonly string _text;
    private readonly List<Token[]> _lines = [];
    private readonly List<Token> _line = [];
    private readonly Stack<Token> _open = new();
    private int _position;

    private Lexer(string text) => _text = (_source = new(text)).Text;

    private ReadOnlySpan<char> Rest => _text.AsSpan(_position);

    public static List<Token[]> Lines(string text)
    {
        var lexer = new Lexer(text);
        while (!lexer.Rest.IsEmpty) lexer.Step();
        lexer.EndLine();
        return lexer._lines;
    }

    private void Step()
    {
        var end = _position + 1;
        switch (Rest)
        {
            case ['#' or '%', ..]: _position = Skip(_position, next => next != '\n'); break;
            case ['(', '*', ..]: Comment(); break;
            case ['\n', ..] when _open.Count == 0 && !EndsInOperator(): EndLine(end); break;
            case [':', '=', ..]: Emit(TokenKind.Symbol, end + 1); break;
            case ['.', '.', ..]: Emit(TokenKind.Symbol, Skip(end, next => next == '.'), ".."); break;
            case ['*', '*', ..]: Emit(TokenKind.Symbol, end + 1, "^"); break;
            case ['=', '=', ..]: Emit(TokenKind.Symbol, end + 1, "="); break;
            case [';', ..] or [':'] or [':', '\n', ..]: EndLine(end); break;
            case ['$', ..] when !IsRepetition(): _position = end; break;
            case ['&' or '~', ..]: _position = end; break;
            case [>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..]: Number(); break;
            case ['_', ..]: Subscript(); break;
            case [var space, ..] when char.IsWhiteSpace(space): _position = end; break;
            case [var letter, ..] when char.IsLetter(letter): KeyOrWord(); break;
            default: Symbol(Rest[0]); break;
        }
    }

    private bool EndsInOperator() =>
        _line is [.., { Kind: TokenKind.Symbol } last] && (Operators.Contains(last.Text[0]) || last.Is(":="));

    // Maple's x$2, as against the dollars around LaTeX.
    private bool IsRepetition() =>
        _open.Count > 0 && _line[^1].Kind == TokenKind.Name && Rest[1..].TrimStart(' ') is [>= '0' and <= '9', ..];

    private void Comment() => _position += Rest[2..].IndexOf("*)") is >= 0 and var length
        ? length + 4
        : throw Error("this comment is never closed with '*)'");

    private void Number()
    {
        var end = Skip(_position, char.IsAsciiDigit);
        if (_text.AsSpan(end) is ['.', >= '0' and <= '9', ..]) end = Skip(end + 1, char.IsAsciiDigit);
        Emit(TokenKind.Number, end);
    }

    private void KeyOrWord()
    {
        var end = _line.Count == 0 ? Skip(_position, next => char.IsLetter(next) || next is '-' or '_') : _position;
        var colon = Skip(end, next => next != '\n' && char.IsWhiteSpace(next));
        if (_text.AsSpan(colon) is [':'] or [':', not '=', ..])
            Emit(TokenKind.Key, colon + 1, _text[_position..end].Replace('_', '-'));
        else Word();
    }

    /// <summary>
    /// A name with its subscripts, then its accent. An accent is over one letter, which starts a name of its own.
    /// </summary>
    private void Word()
    {
        static bool IsAccent(char character) => character is Alphabet.Macron or Alphabet.Dot or Alphabet.TwoDots;

        var end = Skip(_position, next => char.IsLetter(next) || char.IsAsciiDigit(next));
        var accent = end < _text.Length && IsAccent(_text[end]) ? _text[end] : default(char?);
        var lastLetter = _position + _text.AsSpan(_position..end).LastIndexOfAnyExceptInRange('0', '9');
        if (accent is not null && lastLetter > _position) Emit(TokenKind.Name, lastLetter);

        var (start, word) = (_source.Origin(_position), _text[_position..end]);
        _position = accent is null ? end : Skip(end + 1, char.IsAsciiDigit);
        if (accent is not null) word += _text[(end + 1).._position];
        while (Rest.TrimStart(' ') is ['_', ..]) word += Index();
        _line.Add(new(TokenKind.Name, word, start));
        if (accent is not null) _line.Add(new(TokenKind.Symbol, accent == Alphabet.Macron ? Bar : "'", start));
        if (accent == Alphabet.TwoDots) _line.Add(_line[^1]);
    }

    private void Subscript()
    {
        var start = _source.Origin(_position);
        _line.Add(new(TokenKind.Subscript, Index().TrimStart('_'), start));
    }

    /// <summary>A subscript with its underscore; but leading digits in braces lengthen the name: u_{1x} is u1_x.</summary>
    private string Index()
    {
        _position = _text.IndexOf('_', _position);
        var from = Skip(_position + 1, next => next == ' ');
        if (_text.AsSpan(from) is not ['{', ..])
        {
            // In z_1z_2 the digits end the subscript.
            var isNumber = _text.AsSpan(from) is [>= '0' and <= '9', ..];
            return $"_{_text[from..(_position = Skip(from, isNumber ? char.IsAsciiDigit : char.IsLetterOrDigit))]}";
        }

        var depth = 0;
        var close = Skip(from, next => (depth += next == '{' ? 1 : next == '}' ? -1 : 0) > 0);
        var content = string.Concat(_text[from..close].Where(next => next is not (' ' or '{' or '}' or '_' or ',')));
        if (close == _text.Length || content.Length == 0 || !content.All(char.IsLetterOrDigit))
            throw Error("a subscript holds letters and digits only, in closed braces");
        _position = close + 1;
        var digits = content.TakeWhile(char.IsAsciiDigit).Count();
        return digits == content.Length ? content : content.Insert(digits, "_");
    }

    private void Symbol(char character)
    {
        if (!(Operators + Openers + Closers + OtherSymbols).Contains(character))
        {
            var isVisible = !char.IsControl(character) && !char.IsSurrogate(character) && character != '\uFFFD';
            throw Error(isVisible
                ? $"unexpected character '{character}'"
                : $"unexpected character U+{(int)character:X4}; is the file plain text?");
        }

        Emit(TokenKind.Symbol, _position + 1);
        var token = _line[^1];
        if (token.Nesting > 0) _open.Push(token);
        if (token.Nesting >= 0) return;
        if (!_open.TryPop(out var opener)) throw new InputException($"this {token} closes no bracket", token.Position);
        if (opener.Text[0] != Openers[Closers.IndexOf(character)])
            throw new InputException($"this {opener} is closed by {token}", opener.Position);
    }

    private void Emit(TokenKind kind, int end, string? text = null)
    {
        _line.Add(new(kind, text ?? _text[_position..end], _source.Origin(_position)));
        _position = end;
    }

    private void EndLine(int? next = null)
    {
        if (_open.TryPeek(out var bracket)) throw new InputException($"this {bracket} is never closed", bracket.Position);
        _position = next ?? _position;
        if (_line is [_, .., var punctuation] && (punctuation.Is(".") || punctuation.Is(","))) _line.RemoveAt(_line.Count - 1);
        if (_line is not [.., var last]) return;
        _lines.Add([.. _line, new(TokenKind.EndOfLine, "", last.Position + last.Text.Length)]);
        _line.Clear();
    }

    private int Skip(int from, Func<char, bool> wanted)
    {
        while (from < _text.Length && wanted(_text[from])) from++;
        return from;
    }

    private InputException Error(string message) => new(message, _source.Origin(_position));
}
