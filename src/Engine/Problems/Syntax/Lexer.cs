namespace Prolong.Engine.Problems.Syntax;

internal enum TokenKind { Number, Name, Key, Symbol, EndOfLine }

internal readonly record struct Token(TokenKind Kind, string Text, int Position)
{
    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;

    public override string ToString() => Kind == TokenKind.EndOfLine ? "the end of the line" : $"'{Text}'";
}

/// <summary>
/// Cuts text into logical lines of tokens. A line continues while a bracket is open or after an operator, and every
/// line that it returns has matching brackets and ends with <see cref="TokenKind.EndOfLine"/>.
/// </summary>
internal sealed class Lexer
{
    private const string Operators = "+-*/^=,";
    private const string Openers = "([";
    private const string Closers = ")]";

    private readonly string _text;
    private readonly List<Token[]> _lines = [];
    private readonly List<Token> _line = [];
    private readonly Stack<Token> _open = new();
    private int _position;

    private Lexer(string text) => _text = text;

    public static List<Token[]> Lines(string text)
    {
        var lexer = new Lexer(text);
        while (lexer._position < text.Length) lexer.Step();
        if (lexer._open.TryPeek(out var bracket)) throw new InputException($"this {bracket} is never closed", bracket.Position);
        lexer.EndLine();
        return lexer._lines;
    }

    private void Step()
    {
        var character = _text[_position];
        if (character == '#') _position = Skip(_position, next => next != '\n');
        else if (char.IsWhiteSpace(character)) Space(character);
        else if (char.IsAsciiDigit(character)) Emit(TokenKind.Number, Skip(_position, char.IsAsciiDigit));
        else if (char.IsLetter(character)) Word();
        else if (_text.AsSpan(_position).StartsWith("..")) Emit(TokenKind.Symbol, _position + 2);
        else Symbol(character);
    }

    private void Space(char character)
    {
        var continues = _open.Count > 0 || (_line is [.., { Kind: TokenKind.Symbol } last] && Operators.Contains(last.Text[0]));
        if (character == '\n' && !continues) EndLine();
        _position++;
    }

    private void Word()
    {
        var end = _line.Count == 0 ? Skip(_position, next => char.IsLetter(next) || next == '-') : _position;
        var colon = Skip(end, next => next is ' ' or '\t');
        if (colon < _text.Length && _text[colon] == ':')
        {
            Emit(TokenKind.Key, end);
            _position = colon + 1;
        }
        else
        {
            Emit(TokenKind.Name, Skip(_position, next => char.IsLetter(next) || char.IsAsciiDigit(next) || next == '_'));
        }
    }

    private void Symbol(char character)
    {
        if (!$"{Operators}{Openers}{Closers}".Contains(character))
            throw new InputException($"unexpected character {(char.IsControl(character) ? $"U+{(int)character:X4}" : $"'{character}'")}", _position);
        Emit(TokenKind.Symbol, _position + 1);
        var token = _line[^1];
        if (Openers.Contains(character)) _open.Push(token);
        if (Closers.IndexOf(character) is not (>= 0 and var shape)) return;
        if (!_open.TryPop(out var opener)) throw new InputException($"this {token} closes no bracket", token.Position);
        if (opener.Text[0] != Openers[shape]) throw new InputException($"this {opener} is closed by {token}", opener.Position);
    }

    private void Emit(TokenKind kind, int end)
    {
        _line.Add(new(kind, _text[_position..end], _position));
        _position = end;
    }

    private void EndLine()
    {
        if (_line is not [.., var last]) return;
        _lines.Add([.. _line, new(TokenKind.EndOfLine, "", last.Position + last.Text.Length)]);
        _line.Clear();
    }

    private int Skip(int from, Func<char, bool> wanted)
    {
        while (from < _text.Length && wanted(_text[from])) from++;
        return from;
    }
}
