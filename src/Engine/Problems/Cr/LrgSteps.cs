using System.Text.Json.Nodes;
using Prolong.Engine.Cr;
using Prolong.Engine.Differential;

namespace Prolong.Engine.Problems.Cr;

/// <summary>The system of <c>method: lrg</c> and its canonical basis, as <c>problem: pde</c> would take and give them.</summary>
internal static class LrgSteps
{
    public static JsonObject Of(CrEquations model, TangencyExpansion expansion, DifferentialBasis basis)
    {
        var (space, chart) = (expansion.Space, model.Chart);
        var field = DifferentialField.Of([.. chart.Ws.Select((_, j) => $"u{j + 1}")], []);
        string Format(LinearForm form) => field.Format(space.WithoutDenominators(form).Terms.Select(term =>
        {
            var derivative = term.Jet.Format($"F{term.Jet.Unknown / 2 + 1}", field.Independent);
            return (term.Coefficient, term.Jet.Unknown % 2 == 0 ? derivative : $"conj({derivative})");
        }));

        string Coordinate(int c) => chart.Forms[c].Format(model.Names);
        var components =
            from unknown in expansion.Unknowns.Index()
            let term = $"{unknown.Item.Power.Format(model.Names)}*F{unknown.Index + 1}".TrimStart('*')
            group term by unknown.Item.Coordinate into terms
            select $"X({Coordinate(terms.Key)}) = {string.Join(" + ", terms)}";
        return new()
        {
            ["independent"] = AnswerJson.Strings(field.Independent.Zip(chart.Ws, (u, w) => $"{u} = Re({Coordinate(w)})")),
            ["components"] = AnswerJson.Strings(components),
            ["system"] = AnswerJson.Strings(expansion.Equations.Select(Format)),
            ["basis"] = AnswerJson.Strings(basis.Equations.Select(Format)),
        };
    }
}
