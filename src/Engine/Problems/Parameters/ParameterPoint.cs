using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.Problems.Parameters;

internal static class ParameterPoint
{
    extension(ParameterSpace space)
    {
        /// <summary>The value of every parameter, if <c>--at</c> gives each one a number and says no more.</summary>
        public Dictionary<string, Gaussian>? Point
        {
            get
            {
                var zero = space.Root.Zero;
                var values = zero.Where(equation => equation.Degree == 1 && equation.Variables().Count == 1)
                    .DistinctBy(equation => equation.Variables().Min)
                    .ToDictionary(equation => space.Names[equation.Variables().Min], equation =>
                        -equation.ConstantTerm / equation.Terms[0].Coefficient);
                return values.Count == space.Count && zero.Length == space.Count ? values : null;
            }
        }
    }
}
