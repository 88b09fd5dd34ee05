using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Indices;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Pde;

/// <summary>A linear system as its file states it, and what is asked about it.</summary>
/// <param name="Unknowns">The unknown functions.</param>
/// <param name="Space">The field and the ranking.</param>
/// <param name="Equations">Each is zero.</param>
/// <param name="Divisors">What must not vanish for the file to have a meaning.</param>
/// <param name="Queries">The expressions to reduce.</param>
/// <param name="SeriesOrder">How far the power series go, if any are wanted.</param>
/// <param name="Point">Their centre, if the file chooses it.</param>
internal sealed record PdeSystem(
    Unknowns Unknowns,
    JetSpace Space,
    LinearForm[] Equations,
    RationalFunction[] Divisors,
    LinearForm[] Queries,
    int? SeriesOrder,
    Rational[]? Point)
{
    private const int MostDerivativesInSeries = 200_000;
    private const int HighestSeriesOrder = 200;

    public bool IsHomogeneous => Space.Unknowns == Unknowns.Count;

    /// <param name="file">The problem.</param>
    /// <param name="parameters">The names of its parameters.</param>
    /// <param name="values">The numbers that stand for some of them.</param>
    public static PdeSystem Read(ProblemFile file, string[] parameters, (string Name, Gaussian Value)[] values)
    {
        var (independent, declared) = (file.Names("independent"), file.Names("unknowns"));
        CheckNames(file, independent, declared);
        var (names, blocks) = ReadRanking(file, Array.ConvertAll(declared, name => name.Text));
        var queries = file.Has("reduce") ? file.Value("reduce", line => line.List(item => item.Equation())) : [];
        Expression[] all = [.. file.Body.Concat(queries).Select(equation => equation.Difference)];
        var nameSet = names.ToHashSet();
        var unknowns = new Unknowns(names, all.Any(expression => FormReader.Conjugates(expression, nameSet)));

        return FieldReader.Reading(Array.ConvertAll(independent, name => name.Text), parameters, reader =>
        {
            foreach (var (name, value) in values) reader.Define(name, reader.Field.Constant(value));
            reader.Adjoin(all);
            var terms = Array.ConvertAll(all, new FormReader(reader, unknowns).Read);
            var forms = Array.ConvertAll(terms, unknowns.Space(reader.Field, blocks, hasOne: true).Form);
            var hasOne = forms.Any(form => !form.IsZero && form.Terms[^1].Jet.Unknown == unknowns.Count);
            var space = unknowns.Space(reader.Field, blocks, hasOne);
            var (equations, asked) = (forms[..file.Body.Length], forms[file.Body.Length..]);
            return new PdeSystem(
                unknowns, space, equations, [.. reader.Divisors], asked, ReadOrder(file, space), ReadPoint(file, reader));
        });
    }

    /// <summary>The system on a stratum of its parameters; null if a divisor vanishes on all of it.</summary>
    public PdeSystem? On(Stratum stratum, WorkContext work)
    {
        try
        {
            var space = Space.On(stratum, work);
            var divisors = Array.ConvertAll(Divisors, space.Field.Import);
            return divisors.Any(divisor => divisor.IsZero) ? null : this with
            {
                Space = space,
                Equations = Array.ConvertAll(Equations, space.Import),
                Divisors = divisors,
                Queries = Array.ConvertAll(Queries, space.Import),
            };
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    public string Format(LinearForm form) => Unknowns.Format(form, Space.Field);

    public string Format(Jet jet) => Unknowns.Format(jet, Space.Field);

    private static void CheckNames(ProblemFile file, Name[] independent, Name[] unknowns)
    {
        if (independent.Length > Cone.MaxAxes)
            throw file.Error("independent", $"this list passes the limit of {Cone.MaxAxes} variables");
        HashSet<string> seen = [];
        if (independent.Concat(unknowns).FirstOrDefault(name => !seen.Add(name.Text)) is { } twice)
            throw new InputException($"'{twice.Text}' is declared twice", twice.Position);
    }

    /// <summary>The unknowns from the highest down, and the block of each; no blocks for the elimination ranking.</summary>
    private static (string[] Names, int[]? Blocks) ReadRanking(ProblemFile file, string[] names)
    {
        var entries = file.Has("ranking") ? file.Value("ranking", line => line.List(item => item.Expression())) : [];
        if (entries is [] || entries is [Name word] && !names.Contains(word.Text))
            return (names, file.Choice("ranking", "orderly", "elimination") == "orderly" ? new int[names.Length] : null);

        OrderedDictionary<string, int> blocks = [];
        foreach (var (block, entry) in entries.Index())
        {
            foreach (var member in entry is Vector vector ? vector.Entries : [entry])
            {
                if (member is not Name name || !names.Contains(name.Text))
                    throw new InputException(
                        "a block ranking lists unknowns, highest first, like (u, v), (p, q)", member.Position);
                if (!blocks.TryAdd(name.Text, block)) throw new InputException($"'{name.Text}' is ranked twice", name.Position);
            }
        }

        return names.Except(blocks.Keys).FirstOrDefault() is { } missing
            ? throw file.Error("ranking", $"this ranking leaves out '{missing}'")
            : ([.. blocks.Keys], [.. blocks.Values]);
    }

    private static int? ReadOrder(ProblemFile file, JetSpace space)
    {
        if (file.Integer("series-order", 0, HighestSeriesOrder) is not { } order) return null;
        var derivatives = new HilbertSeries(Polynomial.Constant(space.Unknowns), space.Variables + 1).Counts(order)[order];
        return derivatives <= MostDerivativesInSeries
            ? order
            : throw file.Error(
                "series-order", $"series of this order pass the limit of {MostDerivativesInSeries:N0} derivatives");
    }

    private static Rational[]? ReadPoint(ProblemFile file, FieldReader reader)
    {
        if (!file.Has("point")) return null;
        if (!file.Has("series-order"))
            throw file.Error("point", "a point is the centre of power series, so it needs 'series-order: ...'");
        var entries = file.Value("point", line => line.List(item => item.Expression()));
        if (entries is [Vector vector]) entries = vector.Entries;
        if (entries.Length != reader.Field.Variables)
            throw file.Error("point", $"a point has one coordinate for each of {string.Join(", ", reader.Field.Independent)}");
        return Array.ConvertAll(entries, entry => reader.Read(entry) is { IsRational: true } number
            ? number.Content
            : throw new InputException("a coordinate is a rational number", entry.Position));
    }
}
