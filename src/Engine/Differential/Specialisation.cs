using Prolong.Engine.Groebner;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Differential;

/// <summary>
/// What a branch of the case tree needs: move the system to the stratum with <c>On</c> and <c>Import</c>, complete it, and
/// hand the basis's assumptions to the <see cref="StratumField"/>.
/// </summary>
internal static class Specialisation
{
    extension(JetSpace space)
    {
        /// <summary>The same space modulo the equations of a stratum, which have rational coefficients.</summary>
        /// <exception cref="DivideByZeroException">A generator has no meaning there.</exception>
        public JetSpace On(Stratum stratum, WorkContext work)
        {
            var general = space.Field;
            var field =
                new DifferentialField(general.Independent, general.Parameters, [], LexicographicBasis(stratum, general, work));
            foreach (var generator in general.Generators)
            {
                var special = generator with { Argument = field.Import(generator.Argument) };
                IntegerPolynomial[] value = Value(special) is { } number
                    ? [(RationalFunction.Variable(field.Symbols) - number).Numerator]
                    : [];
                field = new(field.Independent, field.Parameters, [.. field.Generators, special], [.. field.Stratum, .. value]);
            }

            return new(field, space.Ranking, space.Conjugates);
        }

        /// <summary>The image of a form from a space with fewer relations.</summary>
        /// <exception cref="DivideByZeroException">A denominator vanishes here.</exception>
        public LinearForm Import(LinearForm form) =>
            space.Form(form.Terms.Select(term => (term.Jet, space.Field.Import(term.Coefficient))));
    }

    extension(DifferentialBasis general)
    {
        /// <summary>Whether this basis has a meaning on a smaller stratum, and is the given one there.</summary>
        public bool SpecialisesTo(DifferentialBasis special, StratumField stratum)
        {
            if (!general.Equations.Select(equation => equation.Leader)
                .SequenceEqual(special.Equations.Select(equation => equation.Leader)))
                return false;
            try
            {
                return stratum.MayAssume(
                    general.Denominators.Select(RationalFunction.Of).SelectMany(general.Space.Field.NonzeroConditions))
                    && general.Equations.All(equation => special.NormalForm(special.Space.Import(equation), default).IsZero);
            }
            catch (Exception error) when (error is DivideByZeroException or UndecidableException)
            {
                return false;
            }
        }
    }

    extension(StratumField stratum)
    {
        /// <summary>Assumes some conditions, unless one of them fails on the whole stratum.</summary>
        public bool MayAssume(IEnumerable<Polynomial[]> conditions)
        {
            Polynomial[][] reduced = [.. conditions.Select(list => Array.ConvertAll(list, stratum.Reduce))];
            if (reduced.Any(list => list.All(member => member.IsZero))) return false;
            stratum.Assume(reduced);
            return true;
        }
    }

    /// <summary>The number that a generator has become, as exp(a·x) does for a = 0.</summary>
    private static RationalFunction? Value(Generator generator) => generator switch
    {
        { Kind: GeneratorKind.Log, Argument.IsZero: true } => throw new DivideByZeroException(),
        { Kind: GeneratorKind.Log, Argument.IsOne: true } => RationalFunction.Zero,
        { Kind: GeneratorKind.Exp or GeneratorKind.Cos, Argument.IsZero: true } => RationalFunction.One,
        { Kind: GeneratorKind.Root, Argument.IsOne: true } => RationalFunction.One,
        { Argument.IsZero: true } => RationalFunction.Zero,
        _ => null,
    };

    // The field's order has the last symbol highest, and a term order has the first.
    private static IntegerPolynomial[] LexicographicBasis(Stratum stratum, DifferentialField field, WorkContext work)
    {
        if (stratum.Zero.Length == 0) return [];
        int[] reversed = [.. Enumerable.Range(0, stratum.Parameters).Reverse()];
        var basis = GroebnerBasis.Of(
            stratum.Zero.Select(f => f.Rename(reversed)), TermOrder.Lex(stratum.Parameters), work, certify: true);
        var symbols = Array.ConvertAll(reversed, parameter => field.Variables + parameter);
        return Array.ConvertAll(basis.Elements, f => IntegerPolynomial.Of(f.Rename(symbols)).Primitive);
    }
}
