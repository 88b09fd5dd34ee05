using System.Text.Json.Nodes;
using Prolong.Engine.Differential;
using Prolong.Engine.Elimination;
using Prolong.Engine.Indices;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Indices;
using Prolong.Engine.Problems.Pde;

namespace Prolong.Engine.Problems.Represent;

/// <summary>Writes the one case of <c>problem: represent</c>.</summary>
internal sealed class RepresentAnswer(Form form, int? seriesOrder, CancellationToken cancel)
{
    private const int DefaultSeriesOrder = 4;

    /// <summary>u, unless a variable has that name.</summary>
    public string Unknown { get; } =
        Enumerable.Range(0, int.MaxValue).Select(i => i == 0 ? "u" : $"u{i}").Except(form.Field.Independent).First();

    public JsonObject Case(Characterisation found, Representation? representation)
    {
        var (equations, u) = (found.Basis.Equations, new Unknowns([Unknown]));
        var answer = AnswerJson.Case(representation is null ? Summary(found) : Summary(representation));
        answer["basis"] = Equations(equations, u, form.Space);
        answer["leaders"] = AnswerJson.Strings(equations.Select(equation => u.Format(equation.Leader, form.Field)));
        HilbertJson.Add(answer, found.Basis.Hilbert(cancel));
        answer["complete"] = found.Proof != Proof.None;
        if (found.Proof != Proof.None) answer["proof"] = found.Proof.ToString().ToLowerInvariant();
        if (found.Order is { } order) answer["order"] = order;
        if (representation is null) return answer;

        answer["representable"] = representation.Freedom is not null;
        if (representation.Failure is var (number, equation, remainder))
        {
            answer["fails"] = new JsonObject
            {
                ["number"] = number + 1,
                ["equation"] = u.Format(equation, form.Field),
                ["remainder"] = form.Field.Format([(remainder, "")]),
            };
        }

        if (representation.ClosedForm is { } closed) AddClosedForm(answer, closed);
        if (representation.Freedom is { } freedom) AddFreedom(answer, freedom);
        if (representation.System is { } system) AddSystem(answer, system);
        return answer;
    }

    private static string Plural(object count, string noun) => $"{count} {noun}" + (count.ToString() == "1" ? "" : "s");

    private static string Summary(Characterisation found) => (found.Basis.Equations, found.Proof) switch
    {
        (var part, Proof.None) => $"{Plural(part.Length, "equation")} up to order {found.Order}, not proved complete",
        (var all, _) => $"characterised by {Plural(all.Length, "equation")} of order "
            + string.Join(" to ", new[] { all[0].Leader.Order, all[^1].Leader.Order }.Distinct()),
    };

    private static string Summary(Representation representation) => representation.Freedom switch
    {
        null => "not representable",
        { Total.IsZero: true } => "representable, with unique coefficients",
        { Total: { } total } => $"representable, with coefficients unique up to {Plural(total, "constant")}",
        var free => $"representable, with {Plural(free.Multiplicity, "free function")} of {Plural(free.Pole, "variable")}"
            + " in the coefficients",
    };

    private static void AddFreedom(JsonObject answer, HilbertSeries freedom)
    {
        JsonObject counts = new() { ["dimension"] = HilbertJson.Dimension(freedom) };
        HilbertJson.Add(counts, freedom);
        answer["freedom"] = counts;
    }

    private static string Format(TaylorPolynomial series, string[] slots)
    {
        string Shifted(string slot, RationalFunction centre) => centre.IsZero ? slot
            : series.Field.Format(-centre) is var shift && shift.StartsWith('-')
                ? $"({slot} - {shift[1..]})"
                : $"({slot} + {shift})";
        string[] shifted = [.. slots.Zip(series.Centre, Shifted)];
        return series.Field.Format(series.Terms.Select(term => (term.Value, term.Powers.Format(shifted))));
    }

    private JsonArray Equations(IEnumerable<LinearForm> equations, Unknowns unknowns, JetSpace space) =>
        AnswerJson.Strings(equations.Select(equation =>
        {
            cancel.ThrowIfCancellationRequested();
            return unknowns.Format(space.WithoutDenominators(equation), form.Field);
        }));

    private JsonObject ByName(Func<int, string> value) =>
        new(form.Summands.Select((summand, i) => KeyValuePair.Create(summand.Name, (JsonNode?)value(i))));

    private void AddClosedForm(JsonObject answer, ClosedForm closed)
    {
        answer["coefficients"] = ByName(i => closed.Coefficients[i].Field.Format(closed.Coefficients[i].Value));
        if (closed.Positive.Length > 0)
            answer["positive"] = AnswerJson.Strings(closed.Positive.Select(variable => form.Field.Independent[variable]));
    }

    private void AddSystem(JsonObject answer, CoefficientSystem system)
    {
        answer["determining"] =
            Equations(system.Equations, new([.. form.Summands.Select(summand => summand.Name)]), system.Basis.Space);
        var order = seriesOrder ?? DefaultSeriesOrder;
        if (system.Series(order, cancel) is not var (point, coefficients)) return;
        answer["point"] = AnswerJson.Strings(point.Select(coordinate => coordinate.ToString()));
        answer["seriesOrder"] = order;
        answer["series"] = ByName(i => Format(coefficients[i], form.Summands[i].Slots));
    }
}
