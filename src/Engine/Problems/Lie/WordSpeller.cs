using System.Buffers;
using System.Text;
using System.Text.Json.Nodes;
using Prolong.Engine.Lie.Presentations;

namespace Prolong.Engine.Problems.Lie;

/// <summary>Writes the words of a table in the input syntax. It keeps the text of the lightest, which the others hold.</summary>
internal sealed class WordSpeller
{
    private const int MostKept = 1 << 24; // bytes

    private readonly Word[] _table;
    private readonly byte[][] _letters;
    private readonly long[] _starts; // where each word would begin, and the last end, if all were kept
    private readonly byte[] _text;
    private readonly int _kept;

    public WordSpeller(Word[] table, string[] names)
    {
        (_table, _letters, _starts) = (table, Array.ConvertAll(names, Encoding.UTF8.GetBytes), new long[table.Length + 1]);
        var parts = 0;
        for (var i = 0; i < table.Length; i++)
        {
            var (left, right, _, _) = table[i];
            var length = table[i].IsGenerator ? _letters[left].Length : Length(left) + Length(right) + "[,]".Length;
            _starts[i + 1] = _starts[i] + length;
            if (!table[i].IsGenerator && _starts[right + 1] <= MostKept) parts = Math.Max(parts, right + 1);
        }

        for (_text = new byte[_starts[parts]]; _kept < parts; _kept++) Write(_kept, _text.AsSpan((int)_starts[_kept]));
    }

    /// <summary>A member of a case. A long list is spelled as it is written, with no string for each word.</summary>
    public static JsonArray List(WordList words, string[] names) => words.Count <= AnswerWriter.LongestInlineList
        ? AnswerJson.Strings(words.Numbers.Select(new WordSpeller(words.Table, names).Spell))
        : AnswerWriter.Verbatim(words.Numbers, new WordSpeller(words.Table, Array.ConvertAll(names, AnswerWriter.Escape)).Quote);

    public string Spell(int word)
    {
        var text = new byte[Length(word)];
        Write(word, text);
        return Encoding.UTF8.GetString(text);
    }

    private int Length(int word) => (int)(_starts[word + 1] - _starts[word]);

    private void Quote(IBufferWriter<byte> output, int word)
    {
        var text = output.GetSpan(Length(word) + 2);
        text[0] = text[Length(word) + 1] = (byte)'"';
        Write(word, text[1..]);
        output.Advance(Length(word) + 2);
    }

    private void Write(int word, Span<byte> text)
    {
        if (word < _kept) _text.AsSpan((int)_starts[word], Length(word)).CopyTo(text);
        else if (_table[word] is { IsGenerator: true } generator) _letters[generator.Left].CopyTo(text);
        else
        {
            var (left, right, _, _) = _table[word];
            (text[0], text[Length(left) + 1], text[Length(word) - 1]) = ((byte)'[', (byte)',', (byte)']');
            Write(left, text[1..]);
            Write(right, text[(Length(left) + 2)..]);
        }
    }
}
