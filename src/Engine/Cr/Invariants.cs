using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>Which holomorphic fields annihilate a family of holomorphic polynomials.</summary>
internal static class Invariants
{
    /// <summary>A real basis of those of one weight, in the coordinates whose weight is positive.</summary>
    public static VectorField[] Annihilators(IReadOnlyList<Polynomial> family, int[] weights, int weight, WorkContext work)
    {
        // The family is the components of one field, so that X(family) is a field too.
        var asField = new VectorField([.. family.Index()]);
        VectorField[] ansatz =
        [
            .. Enumerable.Range(0, weights.Length).Where(c => weights[c] > 0).SelectMany(c => RealCoordinates.Multiples(
                new([(c, Polynomial.One)]), WeightedMonomials.OfWeight(weights[c] + weight, weights, work.Cancel))),
        ];
        var (coordinates, image) = (new RealCoordinates([]), new VectorFieldBuilder(work.Cancel));
        var columns = Array.ConvertAll(ansatz, field =>
        {
            field.AddDerivativeOf(asField, Gaussian.One, image);
            return coordinates.Of(image.Build());
        });
        return Array.ConvertAll(Kernel.OfColumns(columns, work), scalars => RealCoordinates.Combine(scalars, ansatz, work.Cancel));
    }

    /// <summary>
    /// The rank of a growing family's Jacobian at one point modulo one prime: a lower bound on its generic rank. Each
    /// attempt has a prime and a point of its own.
    /// </summary>
    public sealed class RankBound
    {
        private readonly PrimeField _field;
        private readonly uint _i;
        private readonly uint[] _point;
        private readonly DenseEchelon _echelon;

        public RankBound(int variables, int attempt, CancellationToken cancel)
        {
            var field = _field = new(Enumerable.Range(0, int.MaxValue).Select(PrimeField.NthPrime).Where(p => p % 4 == 1).ElementAt(attempt));
            _i = Enumerable.Range(2, int.MaxValue - 2).Select(x => field.Power((uint)x, field.Prime / 4)).First(x => field.Multiply(x, x) != 1);
            _point = [.. Enumerable.Range(1, variables).Select(v => field.Power((uint)v + 1_000_003, 65_537))];
            _echelon = new(variables, field, RowArithmetic.Scalar, cancel);
        }

        public int Rank => _echelon.Rank;

        public void Add(Polynomial function)
        {
            var (columns, values) = (new List<int>(), new List<uint>());
            foreach (var (variable, derivative) in function.Gradient())
            {
                if (Evaluate(derivative) is not { } value) return; // leaving a function out keeps the bound valid
                if (value == 0) continue;
                columns.Add(variable);
                values.Add(value);
            }

            _echelon.AddRows([new([.. columns], [.. values])]);
        }

        private uint? Evaluate(Polynomial function)
        {
            uint sum = 0;
            foreach (var (monomial, coefficient) in function.Terms)
            {
                if (!_field.TryReduce(coefficient.Re, out var re) || !_field.TryReduce(coefficient.Im, out var im)) return null;
                var term = _field.Add(re, _field.Multiply(_i, im));
                foreach (var (variable, exponent) in monomial) term = _field.Multiply(term, _field.Power(_point[variable], exponent));
                sum = _field.Add(sum, term);
            }

            return sum;
        }
    }
}
