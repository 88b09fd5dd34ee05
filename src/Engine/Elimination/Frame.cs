using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Elimination;

/// <summary>
/// The coordinate vector fields of the chart that some arguments α form with some of the variables (Remark 2.4). Each is
/// given by its components along the variables.
/// </summary>
/// <param name="Duals">∂/∂αⱼ, for each argument.</param>
/// <param name="Fibres">The others. A function depends on α alone exactly if they all annihilate it.</param>
internal sealed record Frame(RationalFunction[][] Duals, RationalFunction[][] Fibres)
{
    /// <summary>Null if the arguments are functionally dependent.</summary>
    public static Frame? Of(DifferentialField field, RationalFunction[] arguments)
    {
        // The unknowns are the differentials dz and then dα. Solve dα = Jacobian·dz for as many dz as there are arguments.
        var count = field.Variables;
        var space = new JetSpace(field, TermOrder.Elimination(count, count + arguments.Length));
        LinearForm Differential(RationalFunction argument, int slot) => space.Form(
            field.Gradient(argument).Select((partial, variable) => (space.Jet(variable), partial))
                .Append((space.Jet(count + slot), -RationalFunction.One)));
        var solved = Completion.ByDeltas(space, [.. arguments.Select(Differential)], WorkContext.Inline(default));
        if (solved.Equations.Any(equation => equation.Leader.Unknown >= count)) return null;

        var dz = field.Independent.Select((_, variable) => space.Form((space.Jet(variable), RationalFunction.One)))
            .Select(differential => solved.NormalForm(differential, default)).ToArray();
        RationalFunction[] Components(int coordinate) => Array.ConvertAll(dz, form =>
            Array.Find(form.Terms, term => term.Jet.Unknown == coordinate).Coefficient ?? RationalFunction.Zero);
        var others = Enumerable.Range(0, count).Except(solved.Equations.Select(equation => equation.Leader.Unknown));
        return new([.. Enumerable.Range(count, arguments.Length).Select(Components)], [.. others.Select(Components)]);
    }

    /// <summary>The derivative of an unknown along a vector field.</summary>
    public static LinearForm Along(RationalFunction[] vector, int unknown, JetSpace space) =>
        Along(vector, space.Form((space.Jet(unknown), RationalFunction.One)), space);

    public static LinearForm Along(RationalFunction[] vector, LinearForm form, JetSpace space)
    {
        var sum = new FormBuilder(space);
        foreach (var (variable, component) in vector.Index())
            if (!component.IsZero) sum.Add(space.Derivative(form, variable).Terms, component);
        return sum.Build();
    }
}
