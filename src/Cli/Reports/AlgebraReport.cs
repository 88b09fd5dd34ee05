using System.Text;

namespace Prolong.Cli.Reports;

/// <summary>The parts of a report that every Lie algebra has. Basis element k is named by a letter and k.</summary>
internal static class AlgebraReport
{
    // No page has room for a larger square, so it is not even built.
    private const int LargestTable = 60;

    public static IEnumerable<Block> Grading(JsonPart result)
    {
        var levels = result.Entries("grading");
        if (levels.Length == 0) yield break;
        yield return new Heading("Grading");
        yield return new BarChart("Dimension by weight", levels);
        string[][] rows =
            [["weight", .. levels.Select(level => $"${level.Key}$")], ["dimension", .. levels.Select(level => level.Value)]];
        yield return new Table(
            rows, new Paragraph(string.Join(", ", levels.Select(level => $"{level.Value} of weight ${level.Key}$"))));
    }

    public static Block Generators(JsonPart result, string letter) =>
        new Fields(result.Items("generators").Select((generator, index) => ($"{letter}{index + 1}", generator.Entries("field"))));

    public static IEnumerable<Block> Commutators(JsonPart result, int dimension, string letter)
    {
        if (!result.Has("brackets")) yield break;
        yield return new Heading("Commutators");
        var brackets = Brackets(result.Items("brackets"), letter);
        if (!brackets.Any())
        {
            yield return new Paragraph("All commutators are zero.");
            yield break;
        }

        yield return new Paragraph($"Each $[{letter}i, {letter}j]$ with $i$ before $j$ that is not shown is zero.");
        var list = List(result.Items("brackets"), letter);
        if (dimension > LargestTable)
        {
            yield return list;
            yield break;
        }

        var values = brackets.ToDictionary(bracket => (bracket.Left, bracket.Right), bracket => $"${bracket.Value}$");
        string Cell(int row, int column) =>
            row == 0 || column == 0 ? (row == column ? "" : $"${letter}{row + column}$")
            : row < column ? values.GetValueOrDefault((row, column), "0") : "";

        // The first column and the last row would be empty.
        int[] columns = [0, .. Enumerable.Range(2, dimension - 1)];
        yield return new Table(
            [.. Enumerable.Range(0, dimension).Select(row => Array.ConvertAll(columns, column => Cell(row, column)))], list);
    }

    /// <summary>Commutators, one a line.</summary>
    public static Formulas List(IEnumerable<JsonPart> brackets, string letter) =>
        new(Brackets(brackets, letter).Select(bracket => $"[{letter}{bracket.Left}, {letter}{bracket.Right}] = {bracket.Value}"));

    public static IEnumerable<Block> Structure(JsonPart result, string letter = "X")
    {
        if (!result.Has("structure")) yield break;
        var structure = result.GetProperty("structure");
        var factors = structure.Texts("leviFactors");
        yield return new Heading("Structure");
        yield return new Paragraph($"Simple factors: {(factors.Length == 0 ? "none" : string.Join("; ", factors))}.");
        if (factors.Any(name => name.Contains(" or ", StringComparison.Ordinal)))
            yield return new Paragraph("Where two names are given, the type and the Killing form leave the real form open.");
        if (factors.Length > 0) yield return Subspace("Levi subalgebra", structure.Items("leviSubalgebra"), letter);
        yield return Subspace("Radical", structure.Items("radical"), letter);
        yield return Subspace("Centre", structure.Items("centre"), letter);
        yield return new Paragraph($"Derived series: dimensions {string.Join(", ", structure.Texts("derivedSeries"))}.");
        yield return new Paragraph(
            $"Lower central series: dimensions {string.Join(", ", structure.Texts("lowerCentralSeries"))}.");
        if (!structure.Has("killingSignature")) yield break;
        var squares = structure.Entries("killingSignature").Select(entry => $"{entry.Value} {entry.Key}");
        yield return new Paragraph($"Signature of the Killing form: {string.Join(", ", squares)}.");
    }

    /// <summary>A sum of basis elements whose coefficients are any expressions.</summary>
    public static string Combination(IEnumerable<(string Element, string Coefficient)> terms, string letter)
    {
        var text = new StringBuilder();
        foreach (var (element, coefficient) in terms)
        {
            var (negated, factor) = Coefficient.Split(coefficient);
            text.Append(Coefficient.Sign(negated, isFirst: text.Length == 0)).Append(factor)
                .Append(factor.Length == 0 ? "" : "*");
            text.Append(letter).Append(element);
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    private static IEnumerable<(int Left, int Right, string Value)> Brackets(IEnumerable<JsonPart> brackets, string letter) =>
        brackets.Select(bracket => (
            bracket.GetProperty("left").GetInt32(),
            bracket.GetProperty("right").GetInt32(),
            Combination(bracket.Entries("value"), letter)));

    private static Paragraph Subspace(string name, IEnumerable<JsonPart> basis, string letter)
    {
        var vectors = basis.Select(vector => vector.EnumerateObject().Select(term => (term.Name, term.Value.ToString())));
        var dimension = vectors.Count();
        if (dimension is 0 or > LargestTable) return new(dimension == 0 ? $"{name}: zero." : $"{name}: dimension {dimension}.");
        var spanning = vectors.Select(terms => $"${Combination(terms, letter)}$");
        return new($"{name}: dimension {dimension}, spanned by {string.Join(", ", spanning)}.");
    }
}
