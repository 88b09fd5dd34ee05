using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Tests.Cr;

/// <summary>
/// A second method for the dimension of one weight: a plain ansatz, imposed at random points of the model, with the
/// equations evaluated straight from their syntax trees. Each must be <c>Im(w) = …</c>, after those that it uses.
/// </summary>
internal static class PointwiseAnsatz
{
    private static readonly Gaussian Half = Rational.FromFraction(1, 2);

    public static int Dimension(string problem, string[] names, int[] weights, int weight)
    {
        var equations = ProblemFile.Parse(problem).Body;
        var unknowns = (
            from c in Enumerable.Range(0, names.Length)
            from monomial in WeightedMonomials.OfWeight(weights[c] + weight, weights, Solving.Cancel)
            from unit in new[] { Gaussian.One, Gaussian.I }
            select (Name: names[c], Monomial: monomial, Unit: unit)).ToArray();
        var (random, field) = (new Random(weight), new PrimeField(PrimeField.NthPrime(7)));
        var echelon = new DenseEchelon(unknowns.Length, field, RowArithmetic.Scalar, Solving.Cancel);
        for (var idle = 0; idle < 4;)
        {
            var point = names.ToDictionary(name => name, _ => new Gaussian(random.Next(-99, 99), random.Next(-99, 99)));
            foreach (var equation in equations)
            {
                var w = ((Name)((Call)equation.Left).OnlyArgument).Text;
                point[w] = new(point[w].Re, Evaluate(equation.Right!, point, "", 0).Value.Re);
            }

            var before = echelon.Rank;
            foreach (var equation in equations)
            {
                var slopes = names.ToDictionary(name => name, name => (
                    Re: Evaluate(equation.Difference, point, name, Gaussian.One).Slope.Re,
                    Im: Evaluate(equation.Difference, point, name, Gaussian.I).Slope.Re));
                var row = SparseVector.FromEntries(unknowns.Select((unknown, index) =>
                {
                    var velocity = unknown.Unit;
                    foreach (var (variable, exponent) in unknown.Monomial)
                        for (var i = 0; i < exponent; i++) velocity *= point[names[variable]];
                    return (index, velocity.Re * slopes[unknown.Name].Re + velocity.Im * slopes[unknown.Name].Im);
                }));
                echelon.AddRows([ModularMatrix.Reduce(row, field)!.Value]);
            }

            idle = echelon.Rank == before ? idle + 1 : 0;
        }

        return unknowns.Length - echelon.Rank;
    }

    /// <summary>The value at a point, and its derivative as one coordinate moves with a given velocity.</summary>
    private static Dual Evaluate(Expression expression, Dictionary<string, Gaussian> point, string moving, Gaussian velocity)
    {
        Dual Of(Expression node) => node switch
        {
            Number number => new((Rational)number.Value, 0),
            ImaginaryUnit => new(Gaussian.I, 0),
            Name name => new(point[name.Text], name.Text == moving ? velocity : 0),
            Sum sum => sum.Terms.Aggregate(default(Dual), (total, entry) =>
                total + Of(entry.Term) * new Dual(entry.Negated ? -1 : 1, 0)),
            Product product => product.Factors.Select(entry =>
                entry.Divides ? new(Of(entry.Factor).Value.Inverse(), 0) : Of(entry.Factor)).Aggregate((x, y) => x * y),
            Power { Base: Call { Function: "abs" } abs, Exponent: Number n } =>
                Raise(Of(abs.OnlyArgument) * Of(abs.OnlyArgument).Conjugate(), (int)n.Value / 2),
            Power { Exponent: Number n } power => Raise(Of(power.Base), (int)n.Value),
            Call { Function: "conj" } call => Of(call.OnlyArgument).Conjugate(),
            Call call => Of(call.OnlyArgument) * new Dual(call.Function == "Re" ? Half : -Gaussian.I * Half, 0) is var half
                ? half + half.Conjugate()
                : default,
            _ => throw new NotSupportedException(),
        };
        return Of(expression);
    }

    private static Dual Raise(Dual x, int exponent) => Enumerable.Repeat(x, exponent).Aggregate(new Dual(1, 0), (y, z) => y * z);

    private readonly record struct Dual(Gaussian Value, Gaussian Slope)
    {
        public static Dual operator +(Dual x, Dual y) => new(x.Value + y.Value, x.Slope + y.Slope);

        public static Dual operator *(Dual x, Dual y) => new(x.Value * y.Value, x.Value * y.Slope + x.Slope * y.Value);

        public Dual Conjugate() => new(Value.Conjugate(), Slope.Conjugate());
    }
}
