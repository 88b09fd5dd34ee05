using Prolong.Cli.Reports;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Formats;

/// <summary>Draws an index set in two variables: the staircase of its multiples, and the cones above and below it.</summary>
internal sealed class StaircaseSvg
{
    private const double Margin = 44;
    private const double LargestCell = 44;
    private const double LargestPlot = 880;
    private const double LegendHeight = 66;
    private const double LegendWidth = 300;
    private const string Multiples = "#1f5fa8";
    private const string Complement = "#c2571a";

    private readonly TextWriter _output;
    private readonly (int X, int Y)[] _given;
    private readonly (int X, int Y) _extent;
    private readonly double _cell;

    private StaircaseSvg(TextWriter output, (int X, int Y)[] given)
    {
        (_output, _given) = (output, given);
        _extent = (given.Max(point => point.X) + 2, given.Max(point => point.Y) + 2);
        _cell = Math.Min(LargestCell, LargestPlot / Math.Max(_extent.X, _extent.Y));
    }

    public static void Write(JsonPart answer, TextWriter output)
    {
        if (answer.Text("problem") != "indices" || answer.Items("vectors").First().EnumerateArray().Count() != 2)
            throw new InputException("--format svg draws only a 'problem: indices' whose vectors have two entries");
        new StaircaseSvg(output, [.. answer.Items("vectors").Select(Pair)]).Draw(answer.Items("cases").Single());
    }

    private static (int X, int Y) Pair(JsonPart vector) => (vector[0].GetInt32(), vector[1].GetInt32());

    private void Draw(JsonPart result)
    {
        var (width, height) = (Math.Max(X(_extent.X), Margin + LegendWidth) + Margin / 2, Y(0) + Margin + LegendHeight);
        _output.WriteLine($"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}">""");
        _output.WriteLine($"""<title>{result.Text("summary")}</title>""");
        _output.WriteLine("""<rect width="100%" height="100%" fill="white"/>""");
        Staircase();
        Grid();
        foreach (var cone in result.Items("multiples")) Cone(cone, Multiples);
        foreach (var cone in result.Items("complement")) Cone(cone, Complement);
        Legend(0, Multiples, Multiples, "a vector of the set");
        Legend(1, Multiples, "white", "a vector that the completion adds");
        Legend(2, Complement, Complement, "the vertex of a cone of the complement");
        _output.WriteLine("</svg>");
    }

    // The outline runs half a cell outside the multiples, so that every lattice point lies clearly on one side.
    private void Staircase()
    {
        var path = $"M {X(_given.Min(point => point.X) - 0.5)} {Y(_extent.Y)}";
        var lowest = int.MaxValue;
        foreach (var (x, y) in _given.Order())
            if (y < lowest) path += $" H {X(x - 0.5)} V {Y((lowest = y) - 0.5)}";
        _output.WriteLine($"""<path d="{path} H {X(_extent.X)} V {Y(_extent.Y)} Z" fill="{Multiples}" fill-opacity="0.1"/>""");
        _output.WriteLine($"""<path d="{path} H {X(_extent.X)}" fill="none" stroke="{Multiples}"/>""");
    }

    private void Grid()
    {
        var step = (int)Math.Ceiling(LargestCell / _cell);
        for (var x = 0; x < _extent.X; x += step)
        {
            _output.WriteLine($"""<path d="M {X(x)} {Y(0)} V {Y(_extent.Y)}" stroke="#ccc"/>""");
            Label(X(x), Y(0) + 36, "middle", $"{x}");
        }

        for (var y = 0; y < _extent.Y; y += step)
        {
            _output.WriteLine($"""<path d="M {X(0)} {Y(y)} H {X(_extent.X)}" stroke="#ccc"/>""");
            Label(X(0) - 26, Y(y) + 4, "end", $"{y}");
        }
    }

    private void Cone(JsonPart cone, string colour)
    {
        var (vertex, direction) = (Pair(cone.GetProperty("vertex")), Pair(cone.GetProperty("direction")));
        var (x, y, right, top) = (X(vertex.X), Y(vertex.Y), X(_extent.X), Y(_extent.Y));
        var rays = (direction.X == 1 ? $"M {x} {y} H {right} " : "") + (direction.Y == 1 ? $"M {x} {y} V {top}" : "");
        if (direction == (1, 1))
            _output.WriteLine($"""<path d="M {x} {y} H {right} V {top} H {x} Z" fill="{colour}" fill-opacity="0.25"/>""");
        if (rays.Length > 0) _output.WriteLine($"""<path d="{rays}" stroke="{colour}" stroke-width="{Round(_cell / 14)}"/>""");
        Dot(x, y, _cell / 7, colour, colour == Complement || _given.Contains(vertex) ? colour : "white");
    }

    private void Legend(int row, string stroke, string fill, string meaning)
    {
        var y = Y(0) + Margin + 14 + row * 20;
        Dot(Margin, y, 6, stroke, fill);
        Label(Margin + 14, y + 4, "start", meaning);
    }

    private void Dot(double x, double y, double r, string stroke, string fill) => _output.WriteLine(
        $"""<circle cx="{x}" cy="{y}" r="{Round(r)}" fill="{fill}" stroke="{stroke}" stroke-width="{Round(r / 3)}"/>""");

    private void Label(double x, double y, string anchor, string text) => _output.WriteLine(
        $"""<text x="{Round(x)}" y="{Round(y)}" text-anchor="{anchor}" font-family="sans-serif" font-size="13">{text}</text>""");

    private double X(double index) => Round(1.5 * Margin + index * _cell);

    private double Y(double index) => Round(Margin / 2 + (_extent.Y - index) * _cell);

    private static double Round(double length) => Math.Round(length, 2);
}
