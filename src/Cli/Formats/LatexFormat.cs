using Prolong.Cli.Reports;

namespace Prolong.Cli.Formats;

/// <summary>
/// A report as a whole LaTeX document that needs only amsmath. Each formula is a paragraph of inline mathematics, which
/// TeX breaks at its signs, so no formula is too long for a line or a page.
/// </summary>
internal sealed class LatexFormat(TextWriter output)
{
    // About how many characters of a table, as typed in the input syntax, fit across the page in \footnotesize.
    private const int TableWidth = 125;
    private const int TallestTable = 45;

    // TeX reads a source line into a buffer of fixed size.
    private const int LongestLine = 200;

    public void Write(IEnumerable<Block> report)
    {
        output.WriteLine("""
            \documentclass{article}
            \usepackage{amsmath}
            \usepackage[margin=2cm]{geometry}
            \setlength{\parindent}{0pt}
            \setlength{\parskip}{0.7ex}
            \newcommand{\formula}[1]{{\raggedright\leftskip=1em\hangindent=3em $#1$\par}}
            \begin{document}
            """);
        foreach (var block in report) Write(block);
        output.WriteLine(@"\end{document}");
    }

    private void Write(Block block)
    {
        switch (block)
        {
            case Headline headline:
                Line($@"{{\Large\raggedright {LatexMath.Prose(headline.Text)}\par}}");
                break;
            case Heading heading:
                Line($@"\subsection*{{{LatexMath.Prose(heading.Text)}}}");
                break;
            case Paragraph paragraph:
                Line($@"{LatexMath.Prose(paragraph.Text)}\par");
                break;
            case Formulas formulas:
                foreach (var line in formulas.Lines) Line($@"\formula{{{LatexMath.Of(line)}}}");
                break;
            case Fields fields:
                foreach (var (name, components) in fields.Lines) Line($@"\formula{{{LatexMath.Of(name)} = {Field(components)}}}");
                break;
            case Table table:
                Tabulate(table);
                break;
        }
    }

    private static string Field((string Coordinate, string Value)[] components) =>
        string.Concat(components.Select((component, index) =>
        {
            var (negated, factor) = Coefficient.Split(component.Value);
            var front = factor.Length == 0 ? "" : $@"{LatexMath.Factor(factor)}\,";
            return $@"{Coefficient.Sign(negated, index == 0)}{front}\partial_{{{LatexMath.Of(component.Coordinate)}}}";
        }));

    private void Tabulate(Table table)
    {
        var columns = table.Rows[0].Length;
        var needed = Enumerable.Range(0, columns).Sum(
            column => 2 + table.Rows.Max(row => row[column].Count(letter => letter is not ('$' or '*'))));
        if (needed > TableWidth || table.Rows.Length > TallestTable)
        {
            Write(table.Narrow);
            return;
        }

        Line($@"{{\footnotesize\setlength{{\tabcolsep}}{{4pt}}\begin{{tabular}}{{r|{new string('c', columns - 1)}}}");
        foreach (var (number, row) in table.Rows.Index())
            Line($@"\relax {string.Join(" & ", row.Select(LatexMath.Prose))} \\{(number == 0 ? @" \hline" : "")}");
        Line(@"\end{tabular}\par}");
    }

    private void Line(string source)
    {
        var start = 0;
        while (source.Length - start > LongestLine && source.IndexOf(' ', start + LongestLine) is >= 0 and var space)
        {
            output.WriteLine(source.AsSpan(start, space - start));
            start = space + 1;
        }

        output.WriteLine(source.AsSpan(start));
    }
}
