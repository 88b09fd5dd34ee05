using System.Text;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Tests.Syntax;

public class NotationTests
{
    private const string Ode = "independent: x\ndependent: y\nparameters: a\n";
    private const string Pde = "independent: x, t\ndependent: u\nparameters: nu\n";
    private const string Ring = "variables: x, y\nparameters: α\n";
    private const string Lie = "generators: e1..e3\nparameters: a\n";

    /// <summary>What is declared, what is typed, and the same in the plain syntax.</summary>
    public static TheoryData<string, string, string> Readings => new()
    {
        { "", "Im w = |z|^2", "Im(w) = abs(z)^2" },
        { "", "Im w = 2|z1|^2|z2|^4 + Re w0 |z1|**2", "Im(w) = 2*abs(z1)^2*abs(z2)^4 + Re(w0)*abs(z1)^2" },
        { "", "w - wbar = 2i z z1bar zbar2", "w - conj(w) = 2*I*z*conj(z1)*conj(z2)" },
        { "", "Imw = z1z2(z1 + 1) + izzbar", "Im(w) = z1*z2*(z1 + 1) + I*z*conj(z)" },
        { "", "w₂ − w̄₂ = 2i(z²z̄ + zz̄²)", "w2 - conj(w2) = 2*I*(z^2*conj(z) + z*conj(z)^2)" },
        { "", "ℑ𝑤 = ½·z ¯z + z¯ ζ", "Im(w) = (1/2)*z*conj(z) + conj(z)*ζ" },
        { "", "im(w) == 0.25*re(z**2*conjugate(z)) + 1e-2 + Rational(1, 3);", "Im(w) = (25/100)*Re(z^2*conj(z)) + 1/100 + 1/3" },
        { "", "Im[w] == Abs[z]^2 Conjugate[z] (* a note *)", "Im(w) = abs(z)^2*conj(z)" },
        { "", "eqs := {Im(w[1]) = z[1], Im(w[2]) = 0}:", "Im(w1) = z1; Im(w2) = 0" },
        { "", @"$\operatorname{Im} w_1 = \frac{1}{2}\,z_1\bar z_{1} + \overline{z_1 z_2}^{2}$",
            "Im(w_1) = (1/2)*z_1*conj(z_1) + conj(z_1*z_2)^2" },
        { "", @"w - \bar{w} = \Xi(z, \bar z) := 2\mathrm{i}\left\lvert z \right\rvert^2.", "w - conj(w) = 2*I*abs(z)^2" },
        { "", "\\begin{align}\n a &= b\n + c \\\\\n &\\quad - d, \\label{one} \\\\[2pt]\n -f &= \\tfrac12 g.\n\\end{align}",
            "a = b + c - d; -f = (1/2)*g" },
        { "coordinates: i, w\n", "Im w = I i ibar", "Im(w) = I*i*conj(i)" },
        { Ode, "y''' + y y'' = a(1 - y)y′", "y[x,x,x] + y*y[x,x] = a*(1 - y)*y[x]" },
        { Ode, "y''[x] == -y[x]^2", "y[x,x] = -y^2" },
        { Ode, "y[x,x] == -y[x]^2", "y[x,x] = -y[x]^2" },
        { Ode, "diff(y(x), x$2) = D(y)(x)^2/y(x);", "y[x,x] = y[x]^2/y" },
        { Ode, "Eq(y(x).diff(x, 2), Derivative(y(x), (x, 3)))", "y[x,x] = y[x,x,x]" },
        { Ode, @"y^{(4)} + \ddot y + ẏ = y^{\prime\prime} + y^(4) + y(1 - y)",
            "y[x,x,x,x] + y[x,x] + y[x] = y[x,x] + y^4 + y*(1 - y)" },
        { Ode, @"\frac{d^2y}{dx^2} + dy/dx = e^{-x} sin x cos^2 x + xy", "y[x,x] + y[x] = exp(-x)*sin(x)*cos(x)^2 + x*y" },
        { Pde, "u_t + uu_x = ν u_{xx}", "u[t] + u*u[x] = nu*u[x,x]" },
        { Pde, "uₜ = (u u_x)_x", "u[t] = u[x]*u[x] + u*u[x,x]" },
        { Pde, @"\frac{\partial^2 u}{\partial x \partial t} = \nu \partial_x^2 u + ∂u/∂t", "u[x,t] = nu*u[x,x] + u[t]" },
        { Pde, "D[u[x,t], t] == D[u[x,t], {x,2}] + Derivative[1,1][u][x,t] u[x,t]", "u[t] = u[x,x] + u[x,t]*u" },
        { Pde, "diff(sin(u)/x, x) = 0", "(cos(u)*u[x])/x - sin(u)/x/x*1 = 0" },
        { Ring, @"[xy^2 - alpha, 3x(y + \alpha)]", "x*y^2 - α; 3*x*(y + α)" },
        { Lie, "[e_1, [e₁, e2]] = 2e3 - a[e1, e2]", "[e1, [e1, e2]] = 2*e3 - a*[e1, e2]" },
        { "independent: x, y\n", "x f1(x + y) + yf2[x]", "x*f1(x + y) + y*f2(x)" },
        { "parameters: Re\nvariables: x\n", "Re x", "Re*x" },
    };

    [Theory, MemberData(nameof(Readings))]
    public void A_notation_is_read_as_its_plain_form(string keys, string typed, string plain)
    {
        Assert.Equal(plain, Understood(keys + typed));
        Assert.Equal(plain, Understood(keys + plain));
    }

    [Theory]
    [InlineData("", "Im w = 1/2z", 11, "ambiguous")]
    [InlineData("", "Im w = 0,5*z", 9, "a decimal has a point")]
    [InlineData("", "Im w = Re z zbar", 8, "how far Re reaches")]
    [InlineData("", "Im w = z¯z", 9, "which letter")]
    [InlineData("", "Im w = 1 000 z", 10, "operator is missing")]
    [InlineData("", "Im w = (z + [1)]", 13, "is closed by ')'")]
    [InlineData("", "Im w₁ = z² ? 2", 12, "unexpected character '?'")]
    [InlineData("", @"Im w = \sum z", 8, @"\sum is not understood")]
    [InlineData("", "Im w = z +", 11, "not the end of the line")]
    [InlineData(Pde, "u' = u", 2, "exactly one independent variable")]
    [InlineData(Pde, "u_y = u", 1, "not made of independent variables")]
    [InlineData(Pde, "u_t = u(x)", 8, "a function of all of x, t")]
    [InlineData(Pde, "∂²u/∂x = 0", 1, "orders above and below")]
    [InlineData("variables: a, b, ab, bc, c\n", "abc", 1, "ambiguous")]
    public void What_is_ambiguous_or_wrong_is_refused_at_its_place(string keys, string typed, int column, string cause)
    {
        var message = Assert.Throws<InputException>(() => Understood(keys + typed)).Describe("f", keys + typed).Split('\n');

        Assert.StartsWith($"f: line {keys.Count('\n') + 1}, column {column}:", message[0]);
        Assert.Contains(cause, message[0]);
        Assert.Equal([$"  {typed}", "^".PadLeft(2 + column)], message[1..]);
    }

    [Fact]
    public void A_name_that_may_be_a_lost_power_gets_a_note() =>
        Assert.Contains("z2 is read as a name", Solving.Answer("Im w = |z|^2 + |z2|^2").GetProperty("notes")[0].GetString());

    [Fact]
    public void Every_encoding_and_line_ending_gives_the_same_text()
    {
        const string Text = "# Modèle\nIm w = |z|²\n";
        Encoding[] encodings =
            [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32,
                CodePagesEncodingProvider.Instance.GetEncoding(1252)!];
        Assert.All(
            from encoding in encodings
            from ending in new[] { "\n", "\r\n", "\r" }
            from mark in new[] { encoding.GetPreamble(), encoding == Encoding.UTF32 ? encoding.GetPreamble() : [] }
            select (byte[])[.. mark, .. encoding.GetBytes(Text.ReplaceLineEndings(ending))],
            bytes => Assert.Equal(Text, ProblemText.Decode(bytes)));
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("x^", "")]
    [InlineData("sin ", "")]
    [InlineData("sin^2 ", "")]
    [InlineData(@"\frac{1}{", "}")]
    public void Deep_nesting_meets_a_limit_and_not_the_end_of_the_stack(string opening, string closing)
    {
        var text = $"{string.Concat(Enumerable.Repeat(opening, 50_000))}x{string.Concat(Enumerable.Repeat(closing, 50_000))}";
        Assert.Contains("limit", Assert.Throws<InputException>(() => Understood(Ring + text)).Message);
    }

    [Fact]
    public void Mangled_input_is_refused_or_reads_back_as_it_is_printed()
    {
        var random = new Random(9);
        var samples = Readings.Select(row => row.Data).ToArray();
        var read = 0;
        for (var round = 0; round < 30_000; round++)
        {
            var (keys, text, _) = samples[random.Next(samples.Length)];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var (donor, at) = (samples[random.Next(samples.Length)].Item2, random.Next(text.Length + 1));
                var from = random.Next(donor.Length);
                text = text[..at] + donor[from..Math.Min(donor.Length, from + random.Next(4))]
                    + text[Math.Min(text.Length, at + random.Next(3))..];
            }

            Equation[] body;
            try
            {
                body = ProblemFile.Parse(keys + text).Body;
            }
            catch (InputException error)
            {
                Assert.Contains("line", error.Describe("f", keys + text));
                continue;
            }

            read++;
            Assert.All(body, equation => Assert.Equal(equation.Format(), Parser.ParseEquation(equation.Format()).Format()));
        }

        Assert.InRange(read, 3_000, 27_000);
    }

    private static string Understood(string text) =>
        string.Join("; ", ProblemFile.Parse(text).Body.Select(equation => equation.Format()));
}
