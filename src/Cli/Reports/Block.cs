namespace Prolong.Cli.Reports;

/// <summary>
/// A part of a report, in no particular format. Mathematics is in the input syntax; within prose it stands between
/// dollar signs, as in <c>"the field $X1$"</c>.
/// </summary>
internal abstract record Block;

internal sealed record Headline(string Text) : Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

/// <summary>Equations or expressions, one a line.</summary>
internal sealed record Formulas(IEnumerable<string> Lines) : Block;

/// <summary>Named vector fields, one a line.</summary>
internal sealed record Fields(IEnumerable<(string Name, (string Coordinate, string Value)[] Components)> Lines) : Block;

/// <summary>
/// Cells of prose, the first row being the header. Where it is too wide for the page, the other block stands instead.
/// </summary>
internal sealed record Table(string[][] Rows, Block Narrow) : Block;

/// <summary>Shows again what other blocks say, so a format that cannot draw leaves it out.</summary>
internal abstract record Figure : Block;

internal sealed record BarChart(string Title, (string Label, string Count)[] Bars) : Figure;

/// <summary>A line of prose, and the lines that fall under it.</summary>
internal sealed record Tree(string Text, Tree[] Branches) : Figure;
