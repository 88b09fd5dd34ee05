using Prolong.Engine.Differential;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Elimination;

/// <summary>A function of t1, t2, …, in a field of its own.</summary>
internal sealed record Coefficient(DifferentialField Field, RationalFunction Value);

/// <summary>Coefficients that give a function when they are put into a form.</summary>
/// <param name="Coefficients">One for each summand.</param>
/// <param name="Positive">The variables that must be positive for the roots in them to take the right branch.</param>
internal sealed record ClosedForm(Coefficient[] Coefficients, int[] Positive)
{
    private const int SlicesTried = 8;

    /// <summary>
    /// The closed form among the polynomials and the terms of u/gᵢ, which differs from fᵢ by the other summands.
    /// </summary>
    public static ClosedForm? Evident(Form form, RationalFunction function, WorkContext work) =>
        work.Run(new Search(form, function, null));

    /// <summary>The closed form among the terms of the right sides that a completed system has for each fᵢ.</summary>
    public static ClosedForm? From(CoefficientSystem system, WorkContext work) =>
        work.Run(new Search(system.Form, system.Function, [.. system.Form.Summands.Select((_, i) => system.RightSides(i))]));

    /// <summary>The rational combination of trial functions that gives the function, with as few late ones as can be.</summary>
    private static ClosedForm? Fit(Form form, RationalFunction function, TrialFunctions[] trials, WorkContext work)
    {
        var columns = trials
            .SelectMany((trial, i) => trial.Functions.Select((value, rank) => (Summand: i, Value: value, Rank: rank)))
            .OrderBy(column => column.Rank).Reverse().ToArray();
        DifferentialField[] fields = [.. trials.Select(trial => trial.Field)];
        var values = Substituting<RationalFunction?[]>(form, function, fields, (target, summand, _) =>
        [
            target,
            .. Enumerable.Reverse(columns).Select(column =>
            {
                work.ThrowIfCancelled();
                return Composition.Attempt(() => summand(column.Summand, column.Value));
            }).Reverse(),
        ]);
        if (values is null || FirstRelation(values, work) is not { } relation) return null;
        var terms = relation.Entries.Skip(1)
            .ToLookup(entry => columns[entry.Index - 1].Summand, entry => columns[entry.Index - 1].Value * -entry.Value);
        return Verified(form, function,
            [.. fields.Select((field, i) => new Coefficient(field, RationalFunction.Sum([.. terms[i]])))]);
    }

    /// <summary>
    /// The rational relation that is 1 at the first value and avoids the next ones as far as it can. A null takes no part.
    /// </summary>
    private static SparseVector? FirstRelation(RationalFunction?[] values, WorkContext work)
    {
        int[] places = [.. Enumerable.Range(0, values.Length).Where(place => values[place] is not null)];
        var relations = RationalRelations.Among([.. places.Select(place => new[] { values[place]! })], work);
        return relations.Any(relation => relation.Indices[0] == 0)
            ? Subspace.SpanOf(relations, work.Cancel).Basis[0].Renumber(places)
            : null;
    }

    // The field is new, so no rejected trial function has a say in the branch of a root.
    private static ClosedForm? Verified(Form form, RationalFunction function, Coefficient[] coefficients) =>
        Substituting(form, function, [.. coefficients.Select(coefficient => coefficient.Field)], (target, summand, positive) =>
            RationalFunction.Sum([-target, .. coefficients.Select((coefficient, i) => summand(i, coefficient.Value))]).IsZero
                ? new ClosedForm(coefficients, [.. positive.Distinct().Order()])
                : null);

    /// <summary>
    /// Computes in one field with the function, with gᵢ·f(αᵢ) for any f of the i-th field, and with what is assumed positive.
    /// </summary>
    private static T? Substituting<T>(
        Form form, RationalFunction function, DifferentialField[] fields,
        Func<RationalFunction, Func<int, RationalFunction, RationalFunction>, IEnumerable<int>, T?> compute)
        where T : class => Composition.Attempt(() => FieldBuilder.Build(form.Field.Independent, [], builder =>
    {
        var copy = new Composition(form.Field, Composition.Identity(form.Field.Variables), builder);
        for (var symbol = form.Field.FirstGenerator; symbol < form.Field.Symbols; symbol++)
            copy.Of(RationalFunction.Variable(symbol));
        var factors = Array.ConvertAll(form.Summands, summand => copy.Of(summand.Factor));
        Composition[] inner = [.. form.Summands.Select((summand, i) =>
            new Composition(fields[i], Array.ConvertAll(summand.Arguments, copy.Of), builder))];
        RationalFunction Summand(int i, RationalFunction f)
        {
            var composite = inner[i].Of(f);
            return builder.Field.Multiply(factors[i], composite);
        }

        return compute(copy.Of(function), Summand, inner.SelectMany(composition => composition.Positive));
    }));

    /// <param name="Form">The form.</param>
    /// <param name="Function">What it is to equal.</param>
    /// <param name="Hints">For each summand, further functions whose terms are worth trying.</param>
    [WorkKind("represent.closed-form")]
    public sealed record Search(Form Form, RationalFunction Function, RationalFunction[][]? Hints) : WorkItem<ClosedForm?>
    {
        public override ClosedForm? Run(WorkContext work) =>
            Trials(work).Select(trials => Fit(Form, Function, trials, work)).FirstOrDefault(found => found is not null);

        private IEnumerable<TrialFunctions[]> Trials(WorkContext work)
        {
            // Summands can cancel in their highest terms, so the search with hints goes past the degree of the function.
            var given = Form.Summands.SelectMany(summand => summand.Arguments.Append(summand.Factor));
            var excess = Hints is null ? 0 : 2 * given.Max(x => TrialFunctions.Degree(x, Form.Field));
            var degree = TrialFunctions.Degree(Function, Form.Field) + excess;
            yield return Array.ConvertAll(Form.Summands, summand =>
                TrialFunctions.Polynomials(Form, summand, Function, degree, work.Cancel));

            var choices = Form.Summands.Select((summand, i) => Choices(summand, Hints?[i] ?? [], work)).ToArray();
            for (var round = 0; round < choices.Max(trials => trials.Length); round++)
                yield return Array.ConvertAll(choices, trials => trials[round % trials.Length]);
        }

        private TrialFunctions[] Choices(Summand summand, RationalFunction[] hints, WorkContext work)
        {
            // A single right side is often fᵢ itself, which further terms would only obscure.
            RationalFunction[] all = hints.Length == 1 ? hints : [.. hints, Form.Field.Divide(Function, summand.Factor)];
            var sliced = Slice.All(Form.Field.Variables, summand.Arguments.Length)
                .Select(slice => TrialFunctions.OnSlice(Form, summand, Function, all, slice, work.Cancel))
                .OfType<TrialFunctions>().Take(SlicesTried).ToArray();
            if (sliced.Length > 0) return sliced;

            var alone = new Form(Form.Field, [summand with { Factor = RationalFunction.One }]);
            Coefficient? AsPolynomial(RationalFunction x)
            {
                var monomials = TrialFunctions.Polynomials(alone, summand, x, TrialFunctions.Degree(x, Form.Field), work.Cancel);
                return Fit(alone, x, [monomials], work)?.Coefficients[0];
            }

            return [TrialFunctions.FromParts(Form, summand, Function, AsPolynomial, work.Cancel)];
        }
    }
}
