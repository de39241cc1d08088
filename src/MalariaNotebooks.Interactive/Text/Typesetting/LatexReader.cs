using System.Globalization;

namespace MalariaNotebooks.Interactive;

/// <summary>Hands out LaTeX a token at a time: a command, or one character.</summary>
internal sealed class LatexReader(string latex)
{
    public int Position { get; set; }

    /// <summary>The next token after any spaces and comments; empty at the end.</summary>
    public string Next()
    {
        var token = NextInText();
        while (token is " " or "%")
        {
            if (token == "%")
                Position = latex.IndexOf('\n', Position) is >= 0 and var end ? end : latex.Length;
            token = NextInText();
        }
        return token;
    }

    /// <summary>The next token, where a space counts as one.</summary>
    public string NextInText()
    {
        if (Position == latex.Length)
            return "";
        var start = Position++;
        if (char.IsWhiteSpace(latex[start]) || char.IsControl(latex[start]))
            return " ";
        if (Position == latex.Length || !(latex[start] == '\\' || char.IsHighSurrogate(latex[start])))
            return latex[start..Position];
        if (char.IsWhiteSpace(latex[Position++]))
            return @"\ ";
        while (char.IsAsciiLetter(latex[start + 1]) && Position < latex.Length && char.IsAsciiLetter(latex[Position]))
            Position++;
        return latex[start..Position];
    }

    public string Peek()
    {
        var start = Position;
        var token = Next();
        Position = start;
        return token;
    }

    public bool Take(string token) => Peek() == token && Next() == token;

    /// <exception cref="FormatException">Something else comes next.</exception>
    public void Expect(string token)
    {
        if (!Take(token))
            throw new FormatException($"Expected {token} but found {(Peek() == "" ? "the end" : Peek())}.");
    }

    /// <summary>What stands between two brackets, without its spaces.</summary>
    public string Word(string open = "{", string close = "}")
    {
        Expect(open);
        var word = "";
        while (Peek() != close && Peek() != "")
            word += Next();
        Expect(close);
        return word;
    }

    /// <summary>A length between two brackets, in em.</summary>
    public double Length(string open = "{", string close = "}") => InEm(Word(open, close));

    /// <summary>The length of a space, in em. TeX's own commands give it without braces.</summary>
    public double Skip()
    {
        Take("*");
        if (Peek() == "{")
            return Length();
        var text = "";
        while (Peek() is ['-' or '+' or '.' or (>= '0' and <= '9')])
            text += Next();
        return InEm(text + Next() + Next());
    }

    /// <summary>Whether a row's extra space, such as <c>[4pt]</c>, follows at once.</summary>
    public bool AtRowGap() => latex.AsSpan(Position) is ['[', '-' or '.' or (>= '0' and <= '9'), ..];

    private static double InEm(string text)
    {
        var unit = text[Math.Max(0, text.Length - 2)..] switch
        {
            "em" => 1,
            "ex" => 0.431,
            "mu" => 1.0 / 18,
            "pt" or "px" or "bp" => 0.1,
            "pc" => 1.2,
            "mm" => 0.285,
            "cm" => 2.85,
            "in" => 7.23,
            _ => 0,
        };
        return
            unit > 0 && double.TryParse(text[..^2], CultureInfo.InvariantCulture, out var size) && Math.Abs(size) < 1e4
            ? size * unit
            : throw new FormatException($"'{text}' is not a length, such as 4pt or 1em.");
    }
}
