using Prolong.Engine.Arithmetic;
using Prolong.Engine.Cr;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Cr;

/// <summary>The equations of a CR problem, each solved for its w: <c>v = Heights[w]</c> in the variables of the chart.</summary>
/// <param name="Names">The free parameters, then the coordinates.</param>
/// <param name="Chart">Which coordinates are w's, and how their equations begin.</param>
/// <param name="Heights">The right side for each w, with denominators multiplied out; zero for the others.</param>
/// <param name="Sources">The line of each w.</param>
internal sealed record CrEquations(string[] Names, Chart Chart, Polynomial[] Heights, SortedDictionary<int, Equation> Sources)
{
    public string[] Coordinates => Names[Chart.Parameters..];

    /// <summary>
    /// Reads every line twice: its linear part, to learn the chart, and then the whole in the chart's variables.
    /// </summary>
    /// <param name="file">The problem.</param>
    /// <param name="free">The parameters that stay.</param>
    /// <param name="values">The parameters that are numbers.</param>
    public static CrEquations Read(ProblemFile file, string[] free, Dictionary<string, Gaussian> values)
    {
        var lines = file.Body;
        if (lines.Length == 0) throw new InputException("there is no equation; a model looks like 'Im(w) = abs(z)^2'");
        var coordinates = file.Has("coordinates")
            ? file.Names("coordinates").Select(name => name.Text)
            : NamesIn(lines).Except([.. free, .. values.Keys]);
        string[] names = [.. free, .. coordinates];
        var linear = LinearParts.Read(lines, names, free.Length, values);
        if (!file.Has("coordinates"))
        {
            names = [.. free, .. linear.Chart.Zs.Concat(linear.Chart.Ws).Select(c => names[c])];
            linear = LinearParts.Read(lines, names, free.Length, values);
        }

        var chart = linear.Chart;
        var known = names.Index().ToDictionary(entry => entry.Item, entry => chart.InRealVariables(entry.Index));
        var reader = new QuotientReader(chart, lines, name => known.GetValueOrDefault(name) ?? Polynomial.Constant(values[name]));
        var (heights, sources) = (Array.ConvertAll(names, _ => Polynomial.Zero), new SortedDictionary<int, Equation>());
        foreach (var (line, (w, factor)) in lines.Zip(linear.Solved))
        {
            var real = reader.Numerator(line.Difference) * factor;
            if (!real.Equals(real.Conjugate(chart.Conjugates))) throw LinearParts.NotReal(line);
            (heights[w], sources[w]) = (chart.Defining(w, real), line);
            if (!heights[w].Keep(monomial => chart.Geometric(monomial).Degree <= 1).IsZero)
                throw new InputException(
                    "a parameter must not change the constant or the linear terms; give it a value with --at", line.Position);
        }

        return new(names, chart, heights, sources);
    }

    /// <summary>A term of a height in the input syntax, up to its sign.</summary>
    public string Format(Monomial term) => term.Format([.. Enumerable.Range(0, 2 * Names.Length).Select(variable =>
    {
        // Re(i w) = −Im w, and Im(i w) = Re w.
        var (c, isSecond) = (variable % Names.Length, variable >= Names.Length);
        if (!Chart.IsW[c]) return isSecond ? $"conj({Names[c]})" : Names[c];
        var isTurned = Chart.Forms[c].Equals(Polynomial.Variable(c) * Gaussian.I);
        return $"{(isSecond != isTurned ? "Im" : "Re")}({(isTurned ? Names[c] : Chart.Forms[c].Format(Names))})";
    })]);

    /// <summary>The names that occur, in natural order: z2 before z10.</summary>
    private static string[] NamesIn(Equation[] lines)
    {
        string[] names =
        [
            .. lines.SelectMany(line => line.Difference.Walk()).OfType<Name>().Select(name => name.Text).Distinct()
                .OrderBy(name => name.AsSpan().TrimEnd("0123456789").ToString(), StringComparer.Ordinal)
                .ThenBy(name => name.Length).ThenBy(name => name, StringComparer.Ordinal),
        ];
        return names.Length <= Limits.Names
            ? names
            : throw new InputException($"the model passes the limit of {Limits.Names} coordinates");
    }
}
