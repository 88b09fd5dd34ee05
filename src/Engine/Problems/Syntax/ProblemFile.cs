namespace Prolong.Engine.Problems.Syntax;

/// <summary>The <c>key: value</c> lines and the equations of a problem, before its kind gives them a meaning.</summary>
internal sealed class ProblemFile
{
    private readonly OrderedDictionary<string, Token[]> _keys = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Token[]> _body = [];

    private ProblemFile()
    {
    }

    public Equation[] Body =>
        field ??= [.. _body.SelectMany(line => new Parser(line, Vocabulary).Whole(parser => parser.Equations()))];

    /// <summary>Where a rule chose between readings, in what has been read so far.</summary>
    public IEnumerable<string> Notes => Vocabulary.Notes;

    private Vocabulary Vocabulary => field ??= Declarations();

    public static ProblemFile Parse(string text)
    {
        if (text.Length > Limits.FileBytes) throw ProblemText.TooLarge();
        var file = new ProblemFile();
        foreach (var line in Lexer.Lines(text))
        {
            if (line[0].Kind != TokenKind.Key) file._body.Add(line);
            else if (!file._keys.TryAdd(line[0].Text, line))
                throw new InputException($"the key {line[0]} is given twice", line[0].Position);
        }

        return file;
    }

    /// <summary>Refuses every key but <c>problem</c> and these.</summary>
    public void AllowKeys(params string[] keys)
    {
        string[] allowed = ["problem", .. keys];
        foreach (var (key, line) in _keys)
        {
            if (!allowed.Contains(key, StringComparer.OrdinalIgnoreCase))
                throw new InputException($"unknown key '{key}'; {Spelling.Hint(key, allowed)}", line[0].Position);
        }
    }

    public bool Has(string key) => _keys.ContainsKey(key);

    /// <summary>An error at a key's value, or with no place if the key is absent.</summary>
    public InputException Error(string key, string message) => new(message, _keys.GetValueOrDefault(key)?[1].Position);

    /// <summary>The value of a key that must be there, read by a rule of the grammar.</summary>
    public T Value<T>(string key, Func<Parser, T> rule) => Value(key, Vocabulary, rule);

    /// <summary>The distinct names under a key that must be there, with ranges written out.</summary>
    public Name[] Names(string key)
    {
        HashSet<string> seen = [];
        Name Declare(Name name) =>
            name.Text == "I" ? throw new InputException("I is the imaginary unit, and cannot be declared", name.Position)
            : !seen.Add(name.Text) ? throw new InputException($"'{name.Text}' is listed twice", name.Position)
            : seen.Count > Limits.Names
                ? throw new InputException($"this list passes the limit of {Limits.Names} names", name.Position)
            : name;
        return [.. Value(key, Vocabulary.Literal, line => line.List(item => Array.ConvertAll(item.NameOrRange(), Declare)))
            .SelectMany(names => names)];
    }

    /// <summary>As <see cref="Names"/>, but none if the key is absent or empty.</summary>
    public Name[] OptionalNames(string key) => _keys.TryGetValue(key, out var line) && line.Length > 2 ? Names(key) : [];

    public int[]? Integers(string key, int min, int max) =>
        Has(key) ? Value(key, line => line.List(item => Integer(item.Expression(), min, max))) : null;

    public int? Integer(string key, int min, int max) =>
        Has(key) ? Value(key, line => Integer(line.Expression(), min, max)) : null;

    /// <summary>One of some lower-case words. The first is the default.</summary>
    public string Choice(string key, params string[] choices)
    {
        if (!Has(key)) return choices[0];
        var word = Value(key, Vocabulary.Literal, line => line.Name());
        return Array.Find(choices, choice => choice.Equals(word.Text, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"unknown {key} '{word.Text}'; {Spelling.Hint(word.Text, choices)}", word.Position);
    }

    /// <summary>The value of a whole number as written, with or without a sign.</summary>
    public static int Integer(Expression expression, int min, int max)
    {
        var value = expression switch
        {
            Number number => number.Value,
            Sum { Terms: [(true, Number number)] } => -number.Value,
            _ => throw new InputException("expected a whole number", expression.Position),
        };
        return value >= min && value <= max
            ? (int)value
            : throw new InputException($"this number is outside its limits, {min} to {max}", expression.Position);
    }

    private T Value<T>(string key, Vocabulary vocabulary, Func<Parser, T> rule) => _keys.TryGetValue(key, out var line)
        ? new Parser(line, vocabulary, start: 1).Whole(rule)
        : throw new InputException($"this problem needs a line '{key}: ...'", _keys.GetValueOrDefault("problem")?[0].Position);

    private Vocabulary Declarations()
    {
        string[] Declared(params string[] keys) => [.. keys.SelectMany(OptionalNames).Select(name => name.Text)];

        var names = Declared("coordinates", "independent", "dependent", "unknowns", "variables", "generators");
        var (bare, isMathematica) = (new HashSet<string>(), false);
        foreach (var line in _body)
        {
            for (var i = 0; i + 1 < line.Length; i++)
            {
                if (line[i].Kind == TokenKind.Name && line[i + 1].Nesting <= 0) bare.Add(line[i].Text);
                isMathematica |= line[i].Text is "'" or "D" or "Derivative" && line[i + 1].Is("[")
                    && !names.Contains(line[i].Text);
            }
        }

        return new([.. names, .. Declared("parameters")], isOpen: names.Length == 0)
        {
            Independent = Declared("independent"),
            Unknowns = Declared("dependent", "unknowns"),
            HasLieBrackets = Has("generators"),
            IsMathematica = isMathematica,
            BareWords = bare,
        };
    }
}
