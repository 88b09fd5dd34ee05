using Prolong.Cli.Reports;
using Spectre.Console;
using Paragraph = Prolong.Cli.Reports.Paragraph;
using Table = Prolong.Cli.Reports.Table;

namespace Prolong.Cli.Formats;

/// <summary>A report for the terminal. A long formula breaks after a sign, so it still reads as input.</summary>
internal sealed class TextFormat(TextWriter output, int width, bool hasColour)
{
    private const string Indent = "  ";
    private const string Hanging = "      ";

    public void Write(IEnumerable<Block> report)
    {
        foreach (var block in report) Write(block);
    }

    private void Write(Block block)
    {
        switch (block)
        {
            case Headline headline:
                Emphasise(headline.Text);
                break;
            case Heading heading:
                output.WriteLine();
                Emphasise(heading.Text);
                break;
            case Paragraph paragraph:
                Wrap(Plain(paragraph.Text).Split(' '), Indent, Indent);
                break;
            case Formulas formulas:
                foreach (var line in formulas.Lines) Formula(line);
                break;
            case Fields fields:
                foreach (var (name, components) in fields.Lines) Formula($"{name} = {Field(components)}");
                break;
            case Table table:
                Tabulate(table);
                break;
        }
    }

    private static string Plain(string prose) => prose.Replace("$", "", StringComparison.Ordinal);

    private static string Field((string Coordinate, string Value)[] components) =>
        string.Concat(components.Select((component, index) =>
        {
            var (negated, factor) = Coefficient.Split(component.Value);
            return $"{Coefficient.Sign(negated, index == 0)}{factor}{(factor.Length == 0 ? "" : " ")}∂{component.Coordinate}";
        }));

    private void Emphasise(string prose)
    {
        if (hasColour) output.Write("\e[1m");
        Wrap(Plain(prose).Split(' '), "", "");
        if (hasColour) output.Write("\e[0m");
    }

    private void Formula(string line)
    {
        if (Indent.Length + line.Length <= width) output.WriteLine(Indent + line);
        else Wrap(line.Replace(" + ", " +\n").Replace(" - ", " -\n").Split('\n'), Indent, Hanging);
    }

    private void Wrap(string[] pieces, string firstIndent, string laterIndent)
    {
        output.Write(firstIndent + pieces[0]);
        var used = firstIndent.Length + pieces[0].Length;
        foreach (var piece in pieces.AsSpan(1))
        {
            var fits = used + 1 + piece.Length <= width;
            output.Write(fits ? " " : $"\n{laterIndent}");
            output.Write(piece);
            used = (fits ? used + 1 : laterIndent.Length) + piece.Length;
        }

        output.WriteLine();
    }

    private void Tabulate(Table table)
    {
        var rows = Array.ConvertAll(table.Rows, row => Array.ConvertAll(row, Plain));
        var needed = Enumerable.Range(0, rows[0].Length).Sum(column => Indent.Length + rows.Max(row => row[column].Length));
        if (needed > width) Write(table.Narrow);
        else Draw(rows);
    }

    // Apart from Tabulate, so that a report with no table never loads Spectre.Console.
    private void Draw(string[][] rows)
    {
        var grid = new Grid();
        foreach (var _ in rows[0])
            grid.AddColumn(new GridColumn { NoWrap = true, Alignment = Justify.Right, Padding = new(Indent.Length, 0, 0, 0) });
        foreach (var (number, row) in rows.Index())
            grid.AddRow([.. row.Select(
                (cell, column) => new Text(cell, number == 0 || column == 0 ? new Style(Color.Teal) : Style.Plain))]);

        var console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(output),
            Ansi = hasColour ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = hasColour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        console.Profile.Width = width;
        console.Write(grid);
    }
}
