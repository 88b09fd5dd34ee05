using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Symmetry;

/// <summary>
/// The coordinates of the infinite jet space of a system. A derivative that its field does not have gets a further symbol
/// when it is first needed. It serves one thread.
/// </summary>
internal sealed class JetCoordinates(DifferentialSystem system)
{
    private readonly Dictionary<Jet, int> _symbols = system.Jets.Index()
        .ToDictionary(jet => jet.Item, jet => system.Independent + jet.Index);
    private readonly List<Jet> _further = [];

    public DifferentialField Field => system.Field;

    public int Independent => system.Independent;

    /// <summary>How many independent and dependent variables there are. They are the first symbols.</summary>
    public int Count { get; } = system.Coordinates;

    /// <summary>The derivatives that stand within a function, where nothing can be put in for them.</summary>
    public Jet[] Enclosed =>
        field ??= [.. Field.Generators.SelectMany(generator => DerivativesIn(generator.Argument)).Distinct()];

    public int SymbolOf(Jet jet)
    {
        if (_symbols.TryAdd(jet, Field.Symbols + _further.Count)) _further.Add(jet);
        return _symbols[jet];
    }

    public RationalFunction Variable(Jet jet) => RationalFunction.Variable(SymbolOf(jet));

    /// <summary>The dependent variable or the derivative that a symbol stands for, if it is one.</summary>
    public Jet? JetAt(int symbol) =>
        symbol >= Field.Symbols ? _further[symbol - Field.Symbols]
        : symbol >= Independent && symbol < Field.Variables ? system.Jets[symbol - Independent]
        : null;

    public IEnumerable<Jet> DerivativesIn(RationalFunction f) =>
        Field.ArgumentsOf(f).Where(symbol => symbol >= Count).Select(symbol => JetAt(symbol)!);

    public RationalFunction Partial(RationalFunction f, int symbol) =>
        symbol < Field.Variables ? Field.Derivative(f, symbol) : Field.Reduce(f.Derivative(symbol));

    /// <summary>D_i f = ∂f/∂xⁱ + Σ u_(J,i) ∂f/∂u_J.</summary>
    public RationalFunction TotalDerivative(RationalFunction f, int variable) => Field.Reduce(RationalFunction.SumOfProducts(
    [
        (Partial(f, variable), RationalFunction.One),
        .. Field.ArgumentsOf(f).Where(symbol => symbol >= Independent)
            .Select(symbol => (Partial(f, symbol), Variable(JetAt(symbol)!.Raise(variable)))),
    ]));

    public string Format(Jet jet) => jet.Format(Field.Independent[Independent + jet.Unknown], Field.Independent);

    public string Format(RationalFunction f)
    {
        if (f.Symbols().All(symbol => symbol < Field.Symbols)) return Field.Format(f);
        string[] names =
            [.. Field.Independent, .. Field.Parameters, "I", .. Field.Generators.Select(generator => generator.Name)];
        return DifferentialField.Of([.. names, .. _further.Select(Format)], []).Format(f);
    }
}
