using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// The automorphisms at a generic point. On the complexified model the components of X and of conj X obey a finite linear
/// system: the tangency equations, and the tangential Cauchy-Riemann equations. A field at 0 lives at the generic points
/// near it, so the dimension of that system bounds the dimension at 0 from above.
/// </summary>
internal sealed class GenericPoint
{
    private const int PointsToTry = 20;

    private readonly Complexification _model;
    private readonly int[] _coordinates; // unknowns 2i and 2i + 1 are the components of X and conj X along the i-th of these
    private readonly DifferentialBasis _basis;
    private readonly CancellationToken _cancel;

    public GenericPoint(Complexification model, Scalars scalars)
    {
        (_model, _coordinates, _cancel) = (model, [.. model.Chart.Ws, .. model.Chart.Zs], scalars.Work.Cancel);
        var space = new JetSpace(model.Field, TermOrder.Orderly(model.Field.Variables, 2 * _coordinates.Length));
        LinearForm[] system = [.. TangencyEquations(space), .. CauchyRiemann(space, side: 0), .. CauchyRiemann(space, side: 1)];
        _basis = scalars.Complete(space, system);
        Dimension = (int)(_basis.Hilbert(_cancel).Total ?? Verdict.Infinite);
    }

    public int Dimension { get; }

    /// <summary>
    /// For a weighted homogeneous model with a finite algebra, the largest integer eigenvalue of [E, ·] on the solutions. A
    /// field of weight μ at 0 is an eigenvector for μ. None if the eigenvalues may depend on parameters.
    /// </summary>
    public int? TopEulerEigenvalue(int[] weights)
    {
        if (Dimension == Verdict.Infinite) return null;
        var jets = _basis.ParametricJets().Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        LinearForm[] images = [.. jets.Keys.Select(jet => EulerImage(jet, weights))];
        var coefficients = images.SelectMany(image => image.Terms).Select(term => term.Coefficient);
        if (coefficients.Any(coefficient => _basis.Space.Field.DependsOnParameters(coefficient))) return null;

        // The eigenvalues are the same at every regular point. A complex matrix acts on real and imaginary parts.
        var point = Enumerable.Range(1, PointsToTry).Select(RegularPoint).OfType<PointValues>().FirstOrDefault();
        if (point is null) return null;
        var rows =
            from image in images
            from unit in RealCoordinates.Units
            select SparseVector.FromEntries(
                from term in image.Terms
                let value = point.Field.AsNumber(point.Of(term.Coefficient))!.Value * unit
                from entry in new[] { (2 * jets[term.Jet], value.Re), (2 * jets[term.Jet] + 1, value.Im) }
                select entry);
        return Eigenvalues.LargestInteger([.. rows], _cancel);
    }

    /// <summary>A derivative ∂^α Xᶜ of [E, X] is E(∂^α Xᶜ) + (weight of α − weight of c) ∂^α Xᶜ.</summary>
    private LinearForm EulerImage(Jet jet, int[] weights)
    {
        int[] own = [.. _model.Variables.Take(jet.Orders.Length).Select(variable => weights[variable % weights.Length])];
        Rational shift = jet.Orders.Zip(own, (order, weight) => order * weight).Sum() - weights[_coordinates[jet.Unknown / 2]];
        var along = own.Select((weight, variable) => (jet.Raise(variable), RationalFunction.Variable(variable) * weight));
        return _basis.NormalForm(_basis.Space.Form(along.Append((jet, shift))), _cancel);
    }

    private PointValues? RegularPoint(int attempt)
    {
        var field = _basis.Space.Field;
        Rational[] point = [.. Enumerable.Range(1, field.Variables).Select(i => 1 + (i * i * attempt + i) % 23)];
        var values = PointValues.At(field, point);
        return _basis.Denominators.All(factor => values.Field.AsNumber(values.Of(factor)) is { IsZero: false }) ? values : null;
    }

    private IEnumerable<LinearForm> TangencyEquations(JetSpace space) => _model.Chart.Ws.Select(w => space.Form(
        from part in _model.Conormal(w, _cancel)
        let unknown = 2 * Array.IndexOf(_coordinates, part.Coordinate)
        from term in new[] { (space.Jet(unknown), part.Pair[0]), (space.Jet(unknown + 1), -part.Pair[1]) }
        select term));

    /// <summary>
    /// The components of X (side 0) are constant along each field ∂/∂conj(z) + Σ cⱼ ∂/∂tⱼ that annihilates the y of every w;
    /// likewise those of conj X (side 1), with conjugates throughout.
    /// </summary>
    private IEnumerable<LinearForm> CauchyRiemann(JetSpace space, int side)
    {
        var (chart, field) = (_model.Chart, _model.Field);
        var (k, n) = (chart.Ws.Length, chart.Zs.Length);
        var own = Chart.Identity(chart.IsW, chart.Parameters);
        var rows = Array.ConvertAll(chart.Ws, w => field.Gradient(_model.EvaluatePair(own.InRealVariables(w), _cancel)[side]));

        // The block of the t's is the identity at 0, so Gauss-Jordan elimination meets no zero pivot.
        for (var j = 0; j < k; j++)
        {
            var inverse = field.Inverse(rows[j][j]);
            var pivot = rows[j] = Array.ConvertAll(rows[j], entry => field.Multiply(entry, inverse));
            foreach (var i in Enumerable.Range(0, k).Where(i => i != j && !rows[i][j].IsZero))
                rows[i] = [.. rows[i].Zip(pivot, (entry, above) => entry - field.Multiply(rows[i][j], above))];
        }

        return from variable in Enumerable.Range(side == 0 ? k + n : k, n)
               from unknown in Enumerable.Range(0, _coordinates.Length).Select(i => 2 * i + side)
               let across = rows.Select((row, j) => (space.Jet(unknown, j), -row[variable]))
               select space.Form(across.Append((space.Jet(unknown, variable), RationalFunction.One)));
    }
}
