using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// The automorphisms of a weighted homogeneous model, weight by weight, until an argument shows that no more follow.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="scalars">Its scalars.</param>
/// <param name="maxWeight">
/// Where to stop at the latest. With a bound, the costly argument from a generic point is not tried.
/// </param>
internal abstract class LevelSearch(CrModel model, Scalars scalars, int? maxWeight)
{
    private readonly int _limit = maxWeight ?? int.MaxValue;

    protected List<Level> Levels { get; } = [];

    protected int WholeThrough { get; private set; } = -model.TopWeight - 1;

    private VectorField[] Fields => [.. Levels.SelectMany(level => level.Fields)];

    public Automorphisms Solve()
    {
        var verdict = Search();
        int[] weights = [.. Levels.SelectMany(level => level.Fields.Select(_ => level.Weight))];
        return Verify(new(Fields, weights, WholeThrough, verdict));
    }

    protected abstract Verdict? FindWitness();

    /// <summary>The levels from one weight to another, all lighter ones being known.</summary>
    protected abstract IEnumerable<Level> FindLevels(int lowest, int highest);

    /// <summary>
    /// The least μ for which the weights −1 to −μ generate a transitive negative part. After μ empty levels in a row the
    /// next field commutes with the generators, hence with a frame, and is zero; so every higher level is empty.
    /// </summary>
    protected abstract int GeneratorDepth();

    /// <summary>Checks the fields by substitution, and adds their table.</summary>
    protected abstract Automorphisms Verify(Automorphisms found);

    private Verdict Search()
    {
        var infinite = FindWitness();
        Extend(infinite is null ? 0 : maxWeight ?? 0);
        if (infinite is not null || _limit < 0) return infinite ?? new(Argument.None);
        if (model.IsTransitive(Fields)) return Prolong();
        if (Multitype.Of(model, scalars) is { } multitype)
            return Extend(multitype.WeightBound) ? new(Argument.Hypersurface, Multitype: multitype.Weights) : new(Argument.None);
        Extend(maxWeight ?? model.TopWeight);
        return maxWeight is null ? CompareWithGenericPoint() : new(Argument.None);
    }

    // The algebra of a minimal, nondegenerate model is finite, so this ends.
    private Verdict Prolong()
    {
        var depth = GeneratorDepth();
        while (WholeThrough < Levels[^1].Weight + depth)
            if (!Extend(Levels[^1].Weight + depth)) return new(Argument.None);
        return new(Argument.Transitive, GeneratorDepth: depth);
    }

    private Verdict CompareWithGenericPoint()
    {
        if (scalars is RationalScalars && scalars.Work.Run(JetBound.AwayFromOrigin(model, Fields.Length, scalars.Work.Cancel)))
            return new(Argument.GenericPoint, GenericDimension: Fields.Length);

        var generic = new GenericPoint(Complexification.Of(model.Chart, model.Heights)!, scalars);
        var bound = generic.Dimension == Fields.Length ? null : generic.TopEulerEigenvalue(model.Weights);
        Extend(bound ?? 0);
        var argument = generic.Dimension == Fields.Length ? Argument.GenericPoint
            : bound is not null ? Argument.EulerEigenvalues
            : Argument.None;
        return new(argument, GenericDimension: generic.Dimension);
    }

    /// <summary>Finds the levels up to a weight, and tells whether the limit allowed that.</summary>
    private bool Extend(int weight)
    {
        var through = Math.Min(weight, _limit);
        if (through > WholeThrough)
            Levels.AddRange(FindLevels(WholeThrough + 1, through).Where(level => level.Fields.Length > 0));
        WholeThrough = Math.Max(WholeThrough, through);
        return through == weight;
    }
}
