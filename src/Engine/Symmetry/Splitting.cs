using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Symmetry;

/// <summary>
/// Splits an identity on the jet space by the monomials in the derivatives and in the functions of them, on which the
/// components of a point symmetry do not depend.
/// </summary>
internal sealed class Splitting
{
    private readonly JetCoordinates _jets;
    private readonly int[] _places; // each symbol's number in the field of the independent and dependent variables, or −1

    public Splitting(JetCoordinates jets)
    {
        var (field, kept) = (jets.Field, 0);
        _jets = jets;
        _places = [.. Enumerable.Range(0, field.Symbols)
            .Select(symbol => field.ArgumentsOf(symbol).All(x => x < jets.Count) ? kept++ : -1)];
        var generators = field.Generators.Where((_, i) => !IsMoving(field.FirstGenerator + i))
            .Select(generator => generator with { Argument = Lower(generator.Argument) });
        var stratum = field.Stratum.Select(RationalFunction.Of).Where(x => !x.Symbols().Any(IsMoving))
            .Select(x => Lower(x).Numerator);
        Space = new(new(field.Independent[..jets.Count], field.Parameters, [.. generators], [.. stratum]),
            TermOrder.Orderly(jets.Count, jets.Count));
    }

    /// <summary>Its variables are the independent and the dependent ones, and its unknowns the components along them.</summary>
    public JetSpace Space { get; }

    /// <summary>
    /// The conditions on the parameters under which the monomials are independent over the functions of x and u.
    /// </summary>
    /// <exception cref="UndecidableException">They may be dependent, as exp(u + u') and exp(u') are.</exception>
    public IEnumerable<Polynomial[]> Conditions()
    {
        var field = _jets.Field;
        int[] moving = [.. Enumerable.Range(field.FirstGenerator, field.Generators.Length).Where(IsMoving)];
        Generator[] functions = [.. moving.Select(field.GeneratorAt).Where(generator => generator.Kind != GeneratorKind.Sin)];
        bool HasOwnBranchPoint(Generator root) => root.Argument.Factor().Any(power =>
            power.Exponent % root.Degree != 0 && RationalFunction.Of(power.Factor).Symbols().Any(IsMoving)
            && functions.Count(other =>
                other.Degree > 0 && other.Argument.Factor().Any(same => same.Factor.Equals(power.Factor))) == 1);
        bool IsPlain(Generator function) => function.Kind == GeneratorKind.Root
            ? HasOwnBranchPoint(function)
            : functions.Length == 1 || field.ArgumentsOf(function.Argument).All(symbol => symbol >= _jets.Count);
        return Array.Find(functions, function => !IsPlain(function)) is { } doubtful
            ? throw new UndecidableException(
                $"it is not known how {doubtful.Name} is related to the other functions of the derivatives")
            : field.IndependenceConditions(moving);
    }

    /// <summary>The linear equations which say that Σ coefficient·jet vanishes for all values of the derivatives.</summary>
    public IEnumerable<LinearForm> Split(Jet[] unknowns, RationalFunction[] coefficients) =>
        from term in unknowns.Zip(_jets.Field.Cleared(coefficients))
        from part in term.Second.Top().Collect(IsMoving)
        group (term.First, Lower(part.Value)) by part.Key into equation
        select Primitive(Space.Form(equation));

    private bool IsMoving(int symbol) => symbol >= _places.Length || _places[symbol] < 0;

    private RationalFunction Lower(Polynomial polynomial) => RationalFunction.Of(polynomial.Rename(_places));

    private RationalFunction Lower(RationalFunction x) => Lower(x.Top()) / Lower(x.Denominator.Expand().ToPolynomial());

    // A common factor with a parameter in it stays, since it may vanish.
    private LinearForm Primitive(LinearForm form)
    {
        var common = form.Terms.Aggregate(form.Initial.Numerator, (gcd, term) =>
            IntegerPolynomial.Gcd(gcd, term.Coefficient.Numerator));
        if (Space.Field.DependsOnParameters(RationalFunction.Of(common))) common = IntegerPolynomial.One;
        var content = form.Terms.Aggregate(Rational.Zero, (gcd, term) => Rational.Gcd(gcd, term.Coefficient.Content));
        var scale = content.Inverse() * form.Initial.Content.Sign;
        return new(Array.ConvertAll(form.Terms, term =>
            (term.Jet, RationalFunction.Of(term.Coefficient.Numerator.DivideBy(common)!) * (term.Coefficient.Content * scale))));
    }
}
