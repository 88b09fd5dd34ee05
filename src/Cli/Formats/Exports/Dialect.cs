namespace Prolong.Cli.Formats.Exports;

/// <summary>The names that an export declares, as the target spells them.</summary>
/// <param name="Variables">The coordinates or the variables.</param>
/// <param name="Parameters">The parameters.</param>
/// <param name="Unknowns">The unknown functions of all the variables.</param>
/// <param name="Ordering">The term order, as an answer writes it.</param>
/// <param name="IsComplex">Whether the imaginary unit occurs.</param>
internal sealed record Symbols(string[] Variables, string[] Parameters, string[] Unknowns, string Ordering, bool IsComplex);

/// <summary>Which expressions a target can hold. Each level holds those before it.</summary>
internal enum Reach
{
    Polynomials,
    RationalFunctions,
    Calculus,
}

/// <summary>How one computer algebra system spells things. The defaults are those that most of them share.</summary>
internal abstract class Dialect
{
    public static OrderedDictionary<string, Dialect> All { get; } = new()
    {
        ["gap"] = new GapDialect(),
        ["singular"] = new SingularDialect(),
        ["maple"] = new MapleDialect(),
        ["mathematica"] = new MathematicaDialect(),
        ["sympy"] = new SymPyDialect(),
    };

    public abstract string Title { get; }

    public virtual Reach Reach => Reach.Calculus;

    /// <summary>The single letters and the Greek names that the target keeps for itself.</summary>
    public virtual string[] Reserved => [];

    /// <summary>A character that may be in a name, and ends none of the target's own.</summary>
    public virtual char Mark => '_';

    public virtual string ImaginaryUnit => "I";

    public virtual string PowerSign => "^";

    public virtual string Comment(string text) => $"# {text}";

    public virtual string Assign(string name, string value) => $"{name} := {value}:";

    public virtual string List(string items) => $"[{items}]";

    /// <summary>A divisor made of whole numbers, so written that the quotient is exact.</summary>
    public virtual string Divisor(string number) => number;

    /// <summary>A function of the input syntax, applied.</summary>
    public virtual string Function(string name, string argument) => Apply(name == "conj" ? "conjugate" : name, argument);

    public virtual string Apply(string function, string arguments) => $"{function}({arguments})";

    public virtual string Derivative(string function, string variables) => $"diff({function}, {variables})";

    public virtual IEnumerable<string> Declare(Symbols symbols) => [];

    /// <summary>Defines a list of polynomials, or of linear forms in derivatives.</summary>
    public virtual string Basis(string name, string items) => Assign(name, List(items));

    /// <summary>One vector field, by its components.</summary>
    public virtual string Field(string components) => List(components);

    /// <summary>The target's own Lie algebra, if it has one, from the variable that holds a table of numbers.</summary>
    public virtual IEnumerable<string> Algebra(string name, int dimension, string brackets, bool isComplex) => [];
}
