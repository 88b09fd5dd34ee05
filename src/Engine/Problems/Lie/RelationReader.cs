using System.Runtime.InteropServices;
using Prolong.Engine.Lie.Presentations;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Lie;

/// <summary>
/// Expands relations into combinations of words, whose coefficients are polynomials in the parameters. While a relation
/// is read, each word is one more variable, numbered after the parameters.
/// </summary>
internal sealed class RelationReader
{
    private const int MostWords = 200_000;
    private const int HeaviestWord = 100_000_000;

    private readonly List<Word> _words;
    private readonly Dictionary<(int, int), int> _brackets = [];
    private readonly Dictionary<string, int> _variables;
    private readonly PolynomialReader _reader;
    private readonly int _parameters;

    public RelationReader(string[] parameters, string[] generators, int[] weights)
    {
        _words = [.. weights.Select((weight, x) => Word.Generator(x, weight))];
        _variables = parameters.Concat(generators).Index().ToDictionary(name => name.Item, name => name.Index);
        (_parameters, _reader) = (parameters.Length, new(ValueOf));
    }

    /// <summary>The generators, and then every bracket met so far.</summary>
    public Word[] Words => [.. _words];

    /// <summary>The terms of an element of the free Lie algebra.</summary>
    public (int Word, Polynomial Coefficient)[] Read(Expression expression)
    {
        HoldsElement(expression);
        return Terms(expression);
    }

    /// <summary>Refuses a product of elements before it is expanded, since x*y − y*x would vanish unseen.</summary>
    private bool HoldsElement(Expression expression)
    {
        if (expression is Name name) return _variables.GetValueOrDefault(name.Text, -1) >= _parameters;
        var elements = expression.Parts.Count(HoldsElement);
        return (expression is Product && elements > 1) || (expression is Power && elements > 0)
            ? throw new InputException("elements are multiplied here; write their bracket, as in [x, y]", expression.Position)
            : elements > 0;
    }

    private (int Word, Polynomial Coefficient)[] Terms(Expression expression)
    {
        OrderedDictionary<int, List<Term>> terms = [];
        foreach (var (monomial, coefficient) in _reader.Read(expression).Terms)
        {
            var word = -1;
            foreach (var (variable, _) in monomial) word = Math.Max(word, variable - _parameters);
            if (word < 0) throw new InputException("a term here is a scalar; each must hold a generator", expression.Position);
            terms.TryAdd(word, []);
            terms[word].Add(new(monomial.Lower(word + _parameters), coefficient));
        }

        return [.. terms.Select(entry => (entry.Key, Polynomial.FromDistinctTerms([.. entry.Value])))];
    }

    private Polynomial ValueOf(Expression expression) => expression switch
    {
        Name name => _variables.TryGetValue(name.Text, out var variable)
            ? Polynomial.Variable(variable)
            : throw new InputException($"unknown name '{name.Text}'; {Spelling.Hint(name.Text, _variables.Keys)}", name.Position),
        Bracket bracket => Expand(bracket),
        Derivative => throw new InputException("a '*' is missing between a scalar and a bracket", expression.Position),
        _ => throw new InputException("a relation is made of generators, brackets [x, y] and scalars", expression.Position),
    };

    private Polynomial Expand(Bracket bracket)
    {
        var (left, right, sum) = (Terms(bracket.Left), Terms(bracket.Right), new PolynomialBuilder());
        var products = left.Sum(term => (long)term.Coefficient.Count) * right.Sum(term => (long)term.Coefficient.Count);
        if (_words.Count + products > MostWords)
            throw new InputException($"expanding this passes the limit of {MostWords:N0} brackets", bracket.Position);
        foreach (var (u, a) in left)
        {
            foreach (var (v, b) in right.Where(term => term.Word != u))
                sum.Add(a * b * Polynomial.Variable(_parameters + Number(Math.Min(u, v), Math.Max(u, v), bracket)),
                    u < v ? 1 : -1);
        }

        return sum.Build();
    }

    private int Number(int left, int right, Bracket at)
    {
        if (_brackets.TryAdd((left, right), _words.Count))
            _words.Add(Word.Bracket(CollectionsMarshal.AsSpan(_words), left, right));
        return _words[^1].Weight <= HeaviestWord
            ? _brackets[(left, right)]
            : throw new InputException($"the weight of this bracket passes the limit of {HeaviestWord:N0}", at.Position);
    }
}
