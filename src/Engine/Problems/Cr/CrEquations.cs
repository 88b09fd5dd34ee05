using Prolong.Engine.Arithmetic;
using Prolong.Engine.Cr;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Cr;

/// <summary>The equations of a CR problem, each solved for its w: <c>v = Heights[w]</c> in the variables of the chart.</summary>
/// <param name="Names">The coordinates.</param>
/// <param name="Chart">Which coordinates are w's, and how their equations begin.</param>
/// <param name="Heights">The right side for each w, and zero for each z.</param>
/// <param name="Sources">The line of each w, and none for each z.</param>
internal sealed record CrEquations(string[] Names, Chart Chart, Polynomial[] Heights, Equation?[] Sources)
{
    /// <summary>Reads every line twice: its linear part, to learn the chart, and then the whole in the chart's variables.</summary>
    public static CrEquations Read(ProblemFile file)
    {
        var lines = file.Body;
        if (lines.Length == 0) throw new InputException("there is no equation; a model looks like 'Im(w) = abs(z)^2'");
        var names = file.Has("coordinates") ? Array.ConvertAll(file.Names("coordinates"), name => name.Text) : NamesIn(lines);
        var linear = LinearParts.Read(lines, names);
        if (!file.Has("coordinates"))
        {
            names = [.. names.Index().OrderBy(entry => linear.Chart.IsW[entry.Index]).Select(entry => entry.Item)];
            linear = LinearParts.Read(lines, names);
        }

        var chart = linear.Chart;
        var coordinates = names.Index().ToDictionary(entry => entry.Item, entry => chart.InRealVariables(entry.Index));
        var reader = new PolynomialReader(node => coordinates[((Name)node).Text]) { Conjugates = chart.Conjugates };
        var (heights, sources) = (Array.ConvertAll(names, _ => Polynomial.Zero), new Equation?[names.Length]);
        foreach (var (line, (w, factor)) in lines.Zip(linear.Solved))
        {
            var real = reader.Read(line.Difference) * factor;
            if (!real.Equals(real.Conjugate(chart.Conjugates))) throw LinearParts.NotReal(line);
            (heights[w], sources[w]) = (Polynomial.Variable(names.Length + w) - real, line);
        }

        return new(names, chart, heights, sources);
    }

    /// <summary>The input syntax for each variable of a real function. A variable of a w may stand for minus what is written.</summary>
    public (string Text, bool Negated)[] RealVariables()
    {
        (string, bool) Part(int c, bool imaginary)
        {
            // Re(i w) = −Im w, and Im(i w) = Re w.
            if (!Chart.IsW[c]) return (imaginary ? $"conj({Names[c]})" : Names[c], false);
            return Chart.Forms[c].Equals(Polynomial.Variable(c) * Gaussian.I)
                ? (imaginary ? $"Re({Names[c]})" : $"Im({Names[c]})", !imaginary)
                : ($"{(imaginary ? "Im" : "Re")}({Chart.Forms[c].Format(Names)})", false);
        }

        return [.. Enumerable.Range(0, 2 * Names.Length).Select(variable => Part(variable % Names.Length, variable >= Names.Length))];
    }

    /// <summary>The equations as they were understood, in the input syntax.</summary>
    public IEnumerable<string> Format()
    {
        var variables = RealVariables();
        var texts = Array.ConvertAll(variables, variable => variable.Text);
        return Chart.Ws.Select(w => $"{texts[Names.Length + w]} = " + LinearCombination.Format(Heights[w].Terms.ToArray().Select(term =>
            (term.Monomial.Keep(v => variables[v].Negated).Degree % 2 == 0 ? term.Coefficient : -term.Coefficient, term.Monomial.Format(texts)))));
    }

    /// <summary>The names that occur, in natural order: z2 before z10.</summary>
    private static string[] NamesIn(Equation[] lines)
    {
        string[] names =
        [
            .. lines.SelectMany(line => line.Difference.Walk()).OfType<Name>().Select(name => name.Text).Distinct()
                .OrderBy(name => name.AsSpan().TrimEnd("0123456789").ToString(), StringComparer.Ordinal)
                .ThenBy(name => name.Length).ThenBy(name => name, StringComparer.Ordinal),
        ];
        return names.Length <= Limits.Names ? names : throw new InputException($"the model passes the limit of {Limits.Names} coordinates");
    }
}
