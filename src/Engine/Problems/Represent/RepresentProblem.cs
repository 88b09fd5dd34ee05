using System.Text.Json.Nodes;
using Prolong.Engine.Differential;
using Prolong.Engine.Elimination;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Pde;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Represent;

/// <summary><c>problem: represent</c>: the equations that characterise a form, and whether a function is of that form.</summary>
internal sealed class RepresentProblem : Problem
{
    private const int HighestSeriesOrder = 30;

    private readonly Expression _writtenForm;
    private readonly Expression? _writtenFunction;
    private readonly RationalFunction? _function;
    private readonly string _method;
    private readonly int? _maxOrder;
    private readonly int? _seriesOrder;

    private RepresentProblem(ProblemFile file)
    {
        string[] independent = [.. file.Names("independent").Select(name => name.Text)];
        _writtenForm = file.Value("form", line => line.Expression());
        _writtenFunction = file.Has("function") ? file.Value("function", line => line.Expression()) : null;
        _method = file.Choice("method", "jets", "intersection", "elimination");
        _maxOrder = file.Integer("max-order", 0, Limits.DerivativeOrder);
        _seriesOrder = file.Integer("series-order", 0, HighestSeriesOrder);
        if (_maxOrder is not null && _method != "jets") throw file.Error("max-order", "only 'method: jets' can stop at an order");
        if (_seriesOrder is not null && _writtenFunction is null)
            throw file.Error("series-order", "a series needs a line 'function: ...'");

        (Form, _function) = FieldReader.Reading(independent, [], reader =>
        {
            reader.Adjoin(new[] { _writtenForm, _writtenFunction }.OfType<Expression>());
            var summands = new SummandReader(reader).Read(_writtenForm);
            var function = _writtenFunction is null ? null : reader.Read(_writtenFunction);
            return (new Form(reader.Field, summands), function);
        });
    }

    public Form Form { get; }

    public static Problem Read(ProblemFile file)
    {
        file.AllowKeys("independent", "form", "function", "method", "max-order", "series-order");
        if (file.Body is [var line, ..])
            throw new InputException("'problem: represent' takes no equations, only 'form:' and 'function:'", line.Position);
        return Decided(() => new RepresentProblem(file));
    }

    protected override JsonObject Answer(WorkContext work) => Decided(() =>
    {
        var found = _method switch
        {
            "jets" => Characterisation.ByJets(Form, _maxOrder ?? int.MaxValue, work),
            "intersection" => IdealMethods.ByIntersection(Form, work),
            _ => IdealMethods.ByElimination(Form, work),
        };
        var representation = _function is null ? null : Representation.Of(Form, _function, found, _seriesOrder is not null, work);
        work.Phase = "writing the answer";
        var writer = new RepresentAnswer(Form, _seriesOrder, work.Cancel);
        JsonObject answer = new()
        {
            ["problem"] = "represent",
            ["independent"] = AnswerJson.Strings(Form.Field.Independent),
            ["unknown"] = writer.Unknown,
            ["form"] = _writtenForm.Format(),
        };
        if (_writtenFunction is not null) answer["function"] = _writtenFunction.Format();
        answer["method"] = _method;
        answer["cases"] = new JsonArray(writer.Case(found, representation));
        return answer;
    });

    private static T Decided<T>(Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (UndecidableException error)
        {
            throw new InputException(error.Message);
        }
    }
}
