using Prolong.Engine.Indices;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Differential;

/// <summary>A jet and all its derivatives by some variables, the multipliers.</summary>
internal sealed record JetCone(Jet Vertex, int[] Multipliers);

/// <summary>
/// The reduced basis of a linear system: it has the same solutions, and every consequence reduces to zero by it.
/// </summary>
/// <param name="Space">The field and the ranking.</param>
/// <param name="Equations">Monic, by ascending leader. No leader divides any other term.</param>
/// <param name="Assumptions">
/// The basis is right for all values of the parameters at which each list has a member that does not vanish. The
/// parameters are the variables from 0 on.
/// </param>
/// <param name="IsProved">False if the basis was reconstructed from primes and not verified.</param>
internal sealed record DifferentialBasis(JetSpace Space, LinearForm[] Equations, Polynomial[][] Assumptions, bool IsProved)
{
    private RuleSet? _rules;
    private ILookup<int, int[]>? _leaders;

    public RuleSet Rules => _rules ??= new(Space, Equations.Select(equation => new Rule(equation)));

    /// <summary>
    /// The irreducible denominators. Wherever none vanishes, the parametric derivatives are free initial values.
    /// </summary>
    public IEnumerable<IntegerPolynomial> Denominators => LinearForm.Denominators(Equations);

    /// <summary>
    /// The form in parametric derivatives alone that equals the given one on every solution. It is zero for a member.
    /// </summary>
    public LinearForm NormalForm(LinearForm form, CancellationToken cancel) => Rules.Remainder(form, cancel);

    /// <summary>Counts the parametric derivatives by order. Its total is the dimension of the solution space.</summary>
    public HilbertSeries Hilbert(CancellationToken cancel) => Hilbert(Enumerable.Range(0, Space.Unknowns), cancel);

    /// <summary>Counts the parametric derivatives of some of the unknowns.</summary>
    public HilbertSeries Hilbert(IEnumerable<int> unknowns, CancellationToken cancel) =>
        unknowns.Aggregate(HilbertSeries.Zero, (sum, unknown) => sum + HilbertSeries.Of(LeadersOf(unknown), cancel));

    /// <summary>The parametric derivatives up to an order, by ascending order and then from the highest rank down.</summary>
    public IEnumerable<Jet> ParametricJets(int maxOrder = int.MaxValue) => Rules.ParametricJets(maxOrder);

    /// <summary>
    /// Disjoint cones that cover the parametric derivatives. Each stands for a free function of its multipliers.
    /// </summary>
    public IEnumerable<JetCone> ParametricCones() =>
        Enumerable.Range(0, Space.Unknowns)
            .SelectMany(unknown => Complement.Of(LeadersOf(unknown)).Select(cone => ToJets(unknown, cone)));

    /// <summary>The leaders of the minimal Janet basis, with their multipliers; null if there are more than a limit.</summary>
    public JetCone[]? JanetCones(int limit)
    {
        List<JetCone> cones = [];
        for (var unknown = 0; unknown < Space.Unknowns && cones.Count <= limit; unknown++)
        {
            var complete = new IndexSet(Space.Variables, LeadersOf(unknown).JanetCompletion().Take(limit + 1));
            cones.AddRange(complete.Cones.Select(cone => ToJets(unknown, cone)));
        }

        return cones.Count > limit ? null : [.. cones.OrderByDescending(cone => cone.Vertex, Space.Descending)];
    }

    /// <summary>
    /// The consequence that gives a principal derivative in parametric ones. At its leaders these are the Janet basis.
    /// </summary>
    public LinearForm EquationFor(Jet principal, CancellationToken cancel) =>
        Rules.ReduceTail(Rules.RuleFor(principal)!.ProlongTo(principal, Space), cancel);

    // Janet partitions by the highest variable first, which for an index set is the last axis.
    private IndexSet LeadersOf(int unknown)
    {
        _leaders ??= Equations.Select(equation => equation.Leader)
            .ToLookup(jet => jet.Unknown, jet => jet.Orders.Reverse().ToArray());
        return new(Space.Variables, _leaders[unknown]);
    }

    private JetCone ToJets(int unknown, Cone cone) => new(
        new(unknown, [.. cone.Vertex.Reverse()]),
        [.. Enumerable.Range(0, Space.Variables).Where(variable => cone.Follows(Space.Variables - 1 - variable))]);
}
