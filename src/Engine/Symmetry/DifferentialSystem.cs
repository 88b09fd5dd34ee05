using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Symmetry;

/// <summary>Differential equations, linear or not, as functions on a jet space.</summary>
/// <param name="Field">Its variables are the independent ones, and then one for each of the jets.</param>
/// <param name="Jets">The dependent variables, and then the derivatives that occur.</param>
/// <param name="Equations">Each is zero.</param>
/// <param name="Preferred">For each equation, the derivative that it is written as solved for, if there is one.</param>
/// <param name="Divisors">What must not vanish for the equations to have a meaning.</param>
internal sealed record DifferentialSystem(
    DifferentialField Field, Jet[] Jets, RationalFunction[] Equations, Jet?[] Preferred, RationalFunction[] Divisors)
{
    public int Independent => Field.Variables - Jets.Length;

    /// <summary>How many independent and dependent variables there are. A point symmetry has a component for each.</summary>
    public int Coordinates => Independent + Jets.Count(jet => jet.Order == 0);

    /// <summary>The system on a stratum of its parameters; null if a divisor vanishes on all of it.</summary>
    public DifferentialSystem? On(Stratum stratum, WorkContext work)
    {
        try
        {
            var field = new JetSpace(Field, TermOrder.Orderly(Field.Variables, 0)).On(stratum, work).Field;
            var divisors = Array.ConvertAll(Divisors, field.Import);
            return divisors.Any(divisor => divisor.IsZero)
                ? null
                : new(field, Jets, Array.ConvertAll(Equations, field.Import), Preferred, divisors);
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }
}
