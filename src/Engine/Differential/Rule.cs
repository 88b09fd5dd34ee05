using System.Collections.Concurrent;
using Prolong.Engine.Work;

namespace Prolong.Engine.Differential;

/// <summary>
/// A monic equation, read as the rule that rewrites its leader. It remembers its derivatives, and is thread safe.
/// </summary>
internal sealed class Rule(LinearForm form) : IWire<Rule>
{
    private readonly ConcurrentDictionary<Jet, LinearForm> _prolongations = new(concurrencyLevel: 1, capacity: 3);

    public LinearForm Form => form;

    public Jet Leader => form.Leader;

    public static Rule Read(WireReader reader) => new(LinearForm.Read(reader));

    public void Write(WireWriter writer) => form.Write(writer);

    /// <summary>The derivative of the equation that has the given derivative of the leader as its own.</summary>
    public LinearForm ProlongTo(Jet jet, JetSpace space)
    {
        if (jet.Order == Leader.Order) return form;
        if (_prolongations.TryGetValue(jet, out var known)) return known;
        var variable = jet.Orders.AsSpan().CommonPrefixLength(Leader.Orders);
        return _prolongations.GetOrAdd(jet, space.Derivative(ProlongTo(jet.Lower(variable), space), variable));
    }
}
