using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Formats.Exports;

internal sealed class GapDialect : Dialect
{
    public override string Title => "GAP";

    public override Reach Reach => Reach.RationalFunctions;

    public override string[] Reserved => ["E", "X", "Z"];

    public override string ImaginaryUnit => "E(4)";

    public override string Assign(string name, string value) => $"{name} := {value};;";

    public override IEnumerable<string> Declare(Symbols symbols)
    {
        string[] names = [.. symbols.Variables, .. symbols.Parameters];
        if (names.Length == 0) return [];
        var quoted = string.Join(", ", names.Select(name => $"\"{name}\""));
        return
        [
            Assign("polyRing", $"PolynomialRing({Scalars(symbols.IsComplex)}, [{quoted}])"),
            .. names.Select((name, index) => Assign(name, $"polyRing.{index + 1}")),
        ];
    }

    // To GAP a number is not a polynomial, and it has no derivative.
    public override string Basis(string name, string items) => Assign(name, Field(items));

    public override string Field(string components) => $"[{components}] * One(polyRing)";

    public override IEnumerable<string> Algebra(string name, int dimension, string brackets, bool isComplex) =>
    [
        Assign(name, $"EmptySCTable({dimension}, 0, \"antisymmetric\")"),
        $"Perform({brackets}, function(b) SetEntrySCTable({name}, b[1], b[2], Concatenation(List(b[3], Reversed))); end);;",
        Assign(name, $"LieAlgebraByStructureConstants({Scalars(isComplex)}, {name})"),
    ];

    private static string Scalars(bool isComplex) => isComplex ? "GaussianRationals" : "Rationals";
}

internal sealed class SingularDialect : Dialect
{
    public override string Title => "Singular";

    public override Reach Reach => Reach.Polynomials;

    public override string Comment(string text) => $"// {text}";

    public override string Assign(string name, string value) => $"def {name} = {value};";

    public override string List(string items) => $"list({items})";

    public override string Divisor(string number) => $"number({number})";

    public override IEnumerable<string> Declare(Symbols symbols)
    {
        string[] scalars = ["0", .. symbols.Parameters, .. symbols.IsComplex ? ["I"] : (string[])[]];
        var variables = string.Join(", ", symbols.Variables.DefaultIfEmpty("unused"));
        yield return $"ring polyRing = ({string.Join(", ", scalars)}), ({variables}), ({Ordering(symbols.Ordering)});";
        if (!symbols.IsComplex) yield break;
        yield return symbols.Parameters.Length == 0
            ? "minpoly = I^2 + 1;"
            : Comment("A ring with other parameters has no minpoly: compute modulo I^2 + 1.");
    }

    public override string Basis(string name, string items) =>
        $"ideal {name} = ideal({(items.Length == 0 ? "0" : items)});";

    public override string Field(string components) => $"[{components}]";

    private static string Ordering(string ordering)
    {
        static string Of(string name) => name == "lex" ? "lp" : "dp";
        var blocks = new Parser(Lexer.Lines(ordering).Single()).List(item => item.Expression());
        return string.Join(
            ", ", blocks.Select(block => block is Call call ? $"{Of(call.Function)}({call.Arguments.Length})" : Of(ordering)));
    }
}

internal sealed class MapleDialect : Dialect
{
    public override string Title => "Maple";

    public override string[] Reserved => ["D", "O", "gamma"];
}

internal sealed class MathematicaDialect : Dialect
{
    public override string Title => "Mathematica";

    public override string[] Reserved => ["C", "D", "E", "K", "N", "O"];

    public override char Mark => '$';

    public override string Comment(string text) => $"(* {text} *)";

    public override string Assign(string name, string value) => $"{name} = {value};";

    public override string List(string items) => $"{{{items}}}";

    public override string Function(string name, string argument) =>
        Apply(name == "conj" ? "Conjugate" : char.ToUpperInvariant(name[0]) + name[1..], argument);

    public override string Apply(string function, string arguments) => $"{function}[{arguments}]";

    public override string Derivative(string function, string variables) => $"D[{function}, {variables}]";
}

internal sealed class SymPyDialect : Dialect
{
    public override string Title => "SymPy";

    public override string[] Reserved => ["lambda"];

    public override string ImaginaryUnit => "sp.I";

    public override string PowerSign => "**";

    public override string Assign(string name, string value) => $"{name} = {value}";

    public override string Divisor(string number) => $"sp.S({number})";

    public override string Function(string name, string argument) => $"sp.{base.Function(name, argument)}";

    public override string Derivative(string function, string variables) => $"sp.{base.Derivative(function, variables)}";

    public override IEnumerable<string> Declare(Symbols symbols) =>
    [
        "import sympy as sp",
        .. symbols.Variables.Select(
            name => $"{name} = sp.Symbol(\"{name}\"{(symbols.Unknowns.Length > 0 ? ", real=True" : "")})"),
        .. symbols.Parameters.Select(name => $"{name} = sp.Symbol(\"{name}\")"),
        .. symbols.Unknowns.Select(name => $"{name} = sp.Function(\"{name}\")"),
    ];

    public override string Field(string components) => $"sp.Matrix([{components}])";
}
