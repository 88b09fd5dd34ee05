using System.Collections.Concurrent;
using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Elimination;

/// <summary>g·f(α): an unknown function f of independent arguments α, times a nonzero factor g.</summary>
internal sealed record Summand(string Name, RationalFunction Factor, RationalFunction[] Arguments, Frame Frame)
{
    /// <summary>What the arguments of f are called when it stands alone.</summary>
    public string[] Slots => [.. Arguments.Select((_, slot) => $"t{slot + 1}")];
}

/// <summary>
/// The functions u = Σ gᵢ·fᵢ(αᵢ) of Plesken and Robertz, "Linear differential elimination for analytic functions". The
/// numbers of theorems and remarks in this folder are theirs.
/// </summary>
internal sealed record Form(DifferentialField Field, Summand[] Summands)
{
    private readonly ConcurrentDictionary<Jet, LinearForm> _rows = new();

    private readonly RationalFunction[][][] _jacobians =
        Array.ConvertAll(Summands, summand => Array.ConvertAll(summand.Arguments, Field.Gradient));

    /// <summary>The linear forms in u.</summary>
    public JetSpace Space { get; } = new(Field, TermOrder.Orderly(Field.Variables, 1));

    /// <summary>The linear forms in the fᵢ, differentiated by their own arguments. Orders past the last argument are 0.</summary>
    public JetSpace Columns { get; } = new(Field, TermOrder.Orderly(Field.Variables, Summands.Length));

    /// <summary>A row of the matrices Δ_d: a derivative of u, by the product rule and the chain rule.</summary>
    public LinearForm Row(Jet jet) => _rows.GetOrAdd(jet, NewRow);

    /// <summary>The equations that make unknown i of a space a function of αᵢ, for each i.</summary>
    public IEnumerable<LinearForm> Constancy(JetSpace space) =>
        Summands.SelectMany((summand, i) => summand.Frame.Fibres.Select(fibre => Frame.Along(fibre, i, space)));

    /// <summary>Σ gᵢ·(unknown i) less a multiple of the next unknown.</summary>
    public LinearForm SumLess(RationalFunction multiple, JetSpace space) =>
        space.Form(Summands.Select((summand, i) => (space.Jet(i), summand.Factor))
            .Append((space.Jet(Summands.Length), -multiple)));

    /// <summary>The left side of an equation in u, with a function put in.</summary>
    public RationalFunction Substitute(LinearForm equation, RationalFunction function, CancellationToken cancel)
    {
        Dictionary<Jet, RationalFunction> known = new() { [Space.Jet(0)] = function };
        RationalFunction Derivative(Jet jet)
        {
            cancel.ThrowIfCancellationRequested();
            if (known.TryGetValue(jet, out var value)) return value;
            var variable = FirstVariable(jet);
            return known[jet] = Field.Derivative(Derivative(jet.Lower(variable)), variable);
        }

        return Field.Reduce(RationalFunction.SumOfProducts(
            [.. equation.Terms.Select(term => (term.Coefficient, Derivative(term.Jet)))]));
    }

    private static int FirstVariable(Jet jet) => jet.Orders.AsSpan().IndexOfAnyExcept(0);

    private LinearForm NewRow(Jet jet)
    {
        if (jet.Order == 0) return Columns.Form(Summands.Select((summand, i) => (Columns.Jet(i), summand.Factor)));
        var (variable, sum) = (FirstVariable(jet), new FormBuilder(Columns));
        foreach (var (column, entry) in Row(jet.Lower(variable)).Terms)
        {
            sum.Add(column, Field.Derivative(entry, variable));
            foreach (var (slot, gradient) in _jacobians[column.Unknown].Index())
                sum.Add([(column.Raise(slot), entry)], gradient[variable]);
        }

        return sum.Build();
    }
}
