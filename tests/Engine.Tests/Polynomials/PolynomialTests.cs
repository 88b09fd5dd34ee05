using CsCheck;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Tests.Polynomials;

public class PolynomialTests
{
    private static readonly string[] Names = ["x", "y", "z"];

    private static readonly Gen<Polynomial> Polynomials =
        Gen.Select(Gen.Int[0, 3].Array[3], Gen.Int[-3, 3], Gen.Int[-1, 1], Gen.Int[1, 3],
            (exponents, re, im, bottom) => Polynomial.Of(Monomial.FromExponents(exponents), new Gaussian(re, im) / bottom))
        .Array[0, 8].Select(terms => terms.Aggregate(Polynomial.Zero, (sum, term) => sum + term));

    private static readonly Gen<VectorField> Fields = Polynomials.Array[3]
        .Select(parts => new VectorField([.. parts.Index().Where(part => !part.Item.IsZero)]));

    [Fact]
    public void Evaluation_at_a_point_respects_sums_and_products() => Property.Holds(Polynomials.Array[2], 300, pair =>
    {
        var point = new Substitution(variable => Polynomial.Constant(new Gaussian(variable + 2, 7 - 3 * variable)));
        Gaussian At(Polynomial p) => point.Apply(p, Solving.Cancel).ConstantTerm;
        Assert.Equal(At(pair[0]) * At(pair[1]) - At(pair[1]), At(pair[0] * pair[1] - pair[1]));
    });

    [Fact]
    public void A_polynomial_survives_printing_and_encoding() => Property.Holds(Polynomials, 300, polynomial =>
    {
        var reader = new PolynomialReader(node => Polynomial.Variable(Array.IndexOf(Names, ((Name)node).Text)));
        Assert.Equal(polynomial, reader.Read(Parser.ParseEquation(polynomial.Format(Names)).Left));
        Assert.Equal(polynomial, Codec.Decode<Polynomial>(Codec.Encode(polynomial)));
    });

    [Fact]
    public void A_bracket_acts_as_a_commutator() => Property.Holds(Gen.Select(Fields, Fields, Polynomials), 50, sample =>
    {
        var ((x, y, f), cancel) = (sample, Solving.Cancel);
        var commutator = x.Apply(y.Apply(f, cancel), cancel) - y.Apply(x.Apply(f, cancel), cancel);
        Assert.Equal(commutator, x.Bracket(y, new(cancel)).Apply(f, cancel));
    });

    [Fact]
    public void Monomials_in_variables_of_weights_1_to_n_are_counted_by_partitions() => Assert.Equal(
        [1, 1, 2, 3, 5, 7, 11, 15, 22, 30, 42],
        Enumerable.Range(0, 11).Select(n => WeightedMonomials.OfWeight(n, [3, 1, 0, 2, .. Enumerable.Range(4, 7)], Solving.Cancel)
            .Distinct().Count()));
}
