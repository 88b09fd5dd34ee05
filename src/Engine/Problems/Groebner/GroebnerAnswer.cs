using System.Text;
using System.Text.Json.Nodes;
using Prolong.Engine.Groebner;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Parameters;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Groebner;

[WorkKind("groebner.write", version: 2)]
internal sealed record GroebnerCases(
    Case<ParametricPolynomial[]>[] Cases, string[] Parameters, string[] Variables, TermOrder Order, Polynomial[] ToReduce,
    bool IsProved) : CaseWriter<ParametricPolynomial[]>(Cases, Parameters)
{
    public override JsonObject Describe(Case<ParametricPolynomial[]> found, WorkContext work) =>
        new GroebnerAnswer(Variables, Parameters, Order, work).Case(found, ToReduce, IsProved);
}

/// <summary>Writes the cases of a Gröbner problem, with the terms of each polynomial in the problem's order.</summary>
internal sealed class GroebnerAnswer(string[] variables, string[] parameters, TermOrder order, WorkContext work)
{
    public JsonObject Case(Case<ParametricPolynomial[]> found, Polynomial[] toReduce, bool isProved)
    {
        var basis = found.Answer;
        var result = AnswerJson.Case(work.Run(new CountSolutions(Array.ConvertAll(basis, g => g.Leader), variables.Length)));
        result["proved"] = isProved;
        result["leaders"] = AnswerJson.Strings(basis.Select(g => g.Leader.IsOne ? "1" : g.Leader.Format(variables)));
        result["basis"] = AnswerJson.ManyStrings(basis, Format);
        if (toReduce.Length > 0) result["normalForms"] = AnswerJson.Strings(toReduce.Select(NormalForms(found)));
        return result;
    }

    public string Format(Polynomial polynomial) => Format(ParametricPolynomial.Of(polynomial, parameters.Length, order));

    private string Format(ParametricPolynomial polynomial)
    {
        var text = new StringBuilder();
        foreach (var (monomial, coefficient) in polynomial.Terms)
        {
            var (name, (first, scalar)) = (monomial.Format(variables), coefficient.Terms[0]);
            var sign = scalar.Re.Sign < 0 ? -1 : 1;
            var term =
                coefficient.Count == 1 ? LinearCombination.Format([(scalar, $"{first.Format(parameters)}*{name}".Trim('*'))])
                : monomial.IsOne ? coefficient.Format(parameters)
                : $"{(sign < 0 ? "-" : "")}({(coefficient * sign).Format(parameters)})*{name}";
            if (text.Length == 0) text.Append(term);
            else text.Append(term[0] == '-' ? " - " : " + ").Append(term.AsSpan().TrimStart('-'));
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    private Func<Polynomial, string> NormalForms(Case<ParametricPolynomial[]> found)
    {
        if (parameters.Length == 0)
        {
            var basis = Array.ConvertAll(found.Answer, g => Polynomial.FromDistinctTerms(
                Array.ConvertAll(g.Terms, term => new Term(term.Monomial, term.Coefficient.ConstantTerm))));
            var normalForm = GroebnerBasis.NormalForms(basis, order, work.Cancel);
            return f => Format(normalForm(f));
        }

        var division = new PseudoDivision(new Strata(work).IdealOf(found.Stratum), order, work.Cancel);
        return f =>
        {
            var (remainder, multiplier) = division.Remainder(ParametricPolynomial.Of(f, parameters.Length, order), found.Answer);
            var parts = Divisibility.Primitive([multiplier, .. remainder.Terms.Select(term => term.Coefficient)]);
            var scale = parts[0].IsConstant ? parts[0].ConstantTerm.Inverse() : 1;
            var numerator = Format(new ParametricPolynomial(
                [.. remainder.Terms.Select((term, i) => term with { Coefficient = parts[i + 1] * scale })]));
            return parts[0].IsConstant
                ? numerator
                : $"{Bracketed(numerator, " ")}/{Bracketed(parts[0].Format(parameters), " *")}";
        };
    }

    private static string Bracketed(string text, string operators) => text.AsSpan().ContainsAny(operators) ? $"({text})" : text;
}
