using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>The search on one stratum of a family. By default a level comes from the ansatz, equation by equation.</summary>
internal sealed class FamilySolver(CrModel model, int? maxWeight, ILevelSource? method, StratumScalars scalars)
    : LevelSearch(model, scalars, maxWeight)
{
    private readonly CrModel _model = model;
    private readonly StratumScalars _scalars = scalars;
    private readonly CancellationToken _cancel = scalars.Work.Cancel;

    protected override Verdict? FindWitness()
    {
        var functions = Witnesses.WeightsToTry(_model).Select(weight => Witnesses.RealFunction(_model, weight, _scalars));
        return functions.OfType<Verdict>().FirstOrDefault() ?? Witnesses.DegenerateField(_model, _scalars);
    }

    protected override IEnumerable<Level> FindLevels(int lowest, int highest) =>
        method?.Solve(lowest, highest) ?? Enumerable.Range(lowest, highest - lowest + 1).Select(FindLevel);

    protected override int GeneratorDepth()
    {
        var (negative, scratch) = (Levels.FindAll(level => level.Weight < 0), new VectorFieldBuilder(_cancel));
        return -negative.First(level => level.Fields.Length > _scalars.Rank(
        [
            .. from left in negative
               from right in negative
               where left.Weight <= right.Weight && left.Weight + right.Weight == level.Weight
               from x in left.Fields
               from y in right.Fields
               select x.Bracket(y, scratch),
        ])).Weight;
    }

    protected override Automorphisms Verify(Automorphisms found) =>
        found.Fields.All(field => _scalars.IsZero(_model.Defect(field, _model.Chart.Ws, _cancel)))
            ? _scalars.WithTable(found)
            : throw new InvalidOperationException("A generator is not tangent.");

    private Level FindLevel(int weight)
    {
        VectorField[] fields = [];
        var chart = _model.Chart;
        foreach (var group in chart.Zs.Concat(chart.Ws).GroupBy(c => _model.Weights[c]).OrderBy(group => group.Key))
        {
            var monomials = WeightedMonomials.OfWeight(group.Key + weight, _model.Weights, _cancel);
            int[] ws = [.. group.Where(c => chart.IsW[c])];
            fields = [.. fields, .. group.SelectMany(c => RealCoordinates.Multiples(chart.Directions[c], monomials))];
            fields = _scalars.Vanishing(fields, field => _model.Defect(field, ws, _cancel));
        }

        return new(weight, _scalars.Basis(fields));
    }
}
