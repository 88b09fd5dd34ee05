using Prolong.Cli.Reports;

namespace Prolong.Cli.Formats;

/// <summary>A report as HTML that needs no script, font or other file. Every text of the answer is escaped.</summary>
internal sealed class HtmlFormat
{
    /// <summary>The rules for what <see cref="WriteBody"/> writes. They touch nothing outside it.</summary>
    public const string Style = """
        .report { line-height: 1.6; overflow-wrap: anywhere; }
        .report h1 { font-size: 1.5rem; line-height: 1.3; }
        .report h2 { font-size: 1.1rem; margin: 1.8rem 0 0.5rem; border-bottom: 1px solid #8884; }
        .report math { font-size: 1.1em; }
        .report .conj { border-top: 0.06em solid; padding-top: 0.1em; }
        .report .formula { margin: 0.35rem 0; padding-left: 3.5rem; text-indent: -2.5rem; overflow: auto hidden; }
        .report .formula math { text-indent: 0; }
        .report .wide { overflow-x: auto; margin: 0.8rem 0; }
        .report table { border-collapse: collapse; width: auto; }
        .report th, .report td { border: 1px solid #8884; padding: 0.2rem 0.6rem; text-align: center; white-space: nowrap; }
        .report th { background: #8881; font-weight: normal; }
        .report td wbr { display: none; }
        .report svg { font-size: 12px; text-anchor: middle; fill: currentColor; }
        .report rect { fill: #3b78bd; }
        .report .tree ul { list-style: none; margin: 0; padding-left: 1.2rem; border-left: 1px solid #8886; }
        """;

    private const int BarPitch = 40;
    private const int TallestBar = 110;
    private const int LabelHeight = 18;

    private readonly TextWriter _output;

    private HtmlFormat(TextWriter output) => _output = output;

    public static void WritePage(JsonPart answer, TextWriter output)
    {
        output.WriteLine($$"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <title>prolong: {{MathMl.Escape(answer.Text("problem"))}}</title>
            <style>
            :root { color-scheme: light dark; }
            body { font-family: system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; }
            {{Style}}
            </style>
            </head>
            <body>
            """);
        WriteBody(answer, output);
        output.WriteLine("</body>\n</html>");
    }

    /// <summary>The report as one element, for a page that holds <see cref="Style"/>.</summary>
    public static void WriteBody(JsonPart answer, TextWriter output)
    {
        var format = new HtmlFormat(output);
        output.WriteLine("""<article class="report">""");
        foreach (var block in AnswerReport.Of(answer))
        {
            format.Write(block);
            if (block is Headline && CaseTreeReport.Of(answer) is { } cases) format.Write(cases);
        }

        output.WriteLine("</article>");
    }

    private void Write(Block block)
    {
        switch (block)
        {
            case Headline headline:
                _output.WriteLine($"<h1>{MathMl.Prose(headline.Text)}</h1>");
                break;
            case Heading heading:
                _output.WriteLine($"<h2>{MathMl.Prose(heading.Text)}</h2>");
                break;
            case Paragraph paragraph:
                _output.WriteLine($"<p>{MathMl.Prose(paragraph.Text)}</p>");
                break;
            case Formulas formulas:
                foreach (var line in formulas.Lines) Display(MathMl.Formula(line));
                break;
            case Fields fields:
                foreach (var (name, components) in fields.Lines) Display(MathMl.Field(name, components));
                break;
            case Table table:
                Tabulate(table.Rows);
                break;
            case BarChart chart:
                Draw(chart);
                break;
            case Tree tree:
                _output.WriteLine($"""<div class="tree">{Nested(tree)}</div>""");
                break;
        }
    }

    private void Display(string formula) => _output.WriteLine($"""<p class="formula">{formula}</p>""");

    private static string Nested(Tree tree)
    {
        var items = string.Concat(tree.Branches.Select(branch => $"\n<li>{Nested(branch)}</li>"));
        return MathMl.Prose(tree.Text) + (items.Length == 0 ? "" : $"<ul>{items}</ul>");
    }

    private void Tabulate(string[][] rows)
    {
        _output.WriteLine("""<div class="wide"><table>""");
        foreach (var (number, row) in rows.Index())
        {
            var cells = row.Select(MathMl.Prose).Select(
                (cell, column) => number == 0 || column == 0 ? $"<th>{cell}</th>" : $"<td>{cell}</td>");
            _output.WriteLine($"<tr>{string.Concat(cells)}</tr>");
        }

        _output.WriteLine("</table></div>");
    }

    private void Draw(BarChart chart)
    {
        const int Floor = LabelHeight + TallestBar;
        var pitch = Math.Max(BarPitch, 8 * chart.Bars.Max(bar => Math.Max(bar.Label.Length, bar.Count.Length)) + 8);
        var largest = chart.Bars.Max(bar => double.Parse(bar.Count));
        var size = $"""width="{pitch * chart.Bars.Length}" height="{Floor + LabelHeight}" """;
        _output.WriteLine($"""<div class="wide"><svg {size}role="img"><title>{MathMl.Escape(chart.Title)}</title>""");
        foreach (var (index, (label, count)) in chart.Bars.Index())
        {
            var height = Math.Max(1, (int)(double.Parse(count) / largest * TallestBar));
            var middle = index * pitch + pitch / 2;
            _output.WriteLine($"""
                <rect x="{index * pitch + 4}" y="{Floor - height}" width="{pitch - 8}" height="{height}"/>
                <text x="{middle}" y="{Floor - height - 4}">{MathMl.Escape(count)}</text>
                <text x="{middle}" y="{Floor + LabelHeight - 4}">{MathMl.Escape(label)}</text>
                """);
        }

        _output.WriteLine("</svg></div>");
    }
}
