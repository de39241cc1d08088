namespace MalariaNotebooks.Interactive;

/// <summary>
/// Checks a reader's answer by computation. A blank answer (null or NaN) is "not yet", and costs nothing.
/// </summary>
public static class Exercise
{
    /// <summary>Checks a number, to within a fraction <paramref name="tolerance"/> of the expected one.</summary>
    /// <param name="id">Names the exercise, such as "workshop/1.1".</param>
    /// <param name="answer">What the reader gave; null for nothing yet.</param>
    /// <param name="expected">The right answer, or what computes it.</param>
    /// <param name="tolerance">How far a value may be from the right one, as a fraction of it.</param>
    /// <exception cref="InputException">The id is blank.</exception>
    public static Exercise<double> Check(string id, double? answer, double expected, double tolerance = 0.01) =>
        Check(id, answer, () => expected, tolerance);

    /// <summary>Checks a number. The expected one is computed only once there is an answer.</summary>
    /// <param name="id">Names the exercise, such as "workshop/1.1".</param>
    /// <param name="answer">What the reader gave; null for nothing yet.</param>
    /// <param name="expected">The right answer, or what computes it.</param>
    /// <param name="tolerance">How far a value may be from the right one, as a fraction of it.</param>
    /// <exception cref="InputException">The id is blank.</exception>
    public static Exercise<double> Check(string id, double? answer, Func<double> expected, double tolerance = 0.01) =>
        new(id, answer ?? double.NaN, new NumberMarker(id, expected, tolerance), isGiven: answer is not null);

    /// <summary>Checks a choice such as "rises", in any letter case or by a usual synonym.</summary>
    /// <param name="id">Names the exercise, such as "workshop/1.1".</param>
    /// <param name="answer">What the reader gave; null for nothing yet.</param>
    /// <param name="expected">The right answer, or what computes it.</param>
    /// <exception cref="InputException">The id is blank.</exception>
    public static Exercise<string> Check(string id, string? answer, string expected) =>
        Check(id, answer, () => expected);

    /// <summary>Checks a choice. The expected one is computed only once there is an answer.</summary>
    /// <param name="id">Names the exercise, such as "workshop/1.1".</param>
    /// <param name="answer">What the reader gave; null for nothing yet.</param>
    /// <param name="expected">The right answer, or what computes it.</param>
    /// <exception cref="InputException">The id is blank.</exception>
    public static Exercise<string> Check(string id, string? answer, Func<string> expected) =>
        Choice(id, answer, expected);

    /// <summary>
    /// Checks a formula in one variable, on seeded values between <paramref name="from"/> and <paramref name="to"/>.
    /// </summary>
    /// <param name="id">Names the exercise, such as "workshop/1.1".</param>
    /// <param name="answer">What the reader gave; null for nothing yet.</param>
    /// <param name="expected">The right answer, or what computes it.</param>
    /// <param name="from">The lowest input to try.</param>
    /// <param name="to">The highest input to try.</param>
    /// <param name="tolerance">How far a value may be from the right one, as a fraction of it.</param>
    /// <exception cref="InputException">The id is blank.</exception>
    public static Exercise<Func<double, double>> Check(
        string id,
        Func<double, double>? answer,
        Func<double, double> expected,
        double from,
        double to,
        double tolerance = 1e-6
    ) => Check(id, answer, expected, random => from + (to - from) * random.NextDouble(), tolerance);

    /// <summary>
    /// Checks a formula of anything, such as a model, on seeded inputs that <paramref name="input"/> draws.
    /// </summary>
    /// <param name="id">Names the exercise, such as "workshop/1.1".</param>
    /// <param name="answer">What the reader gave; null for nothing yet.</param>
    /// <param name="expected">The right answer, or what computes it.</param>
    /// <param name="input">Draws one input from the random numbers that it is given.</param>
    /// <param name="tolerance">How far a value may be from the right one, as a fraction of it.</param>
    /// <exception cref="InputException">The id is blank.</exception>
    public static Exercise<Func<TInput, double>> Check<TInput>(
        string id,
        Func<TInput, double>? answer,
        Func<TInput, double> expected,
        Func<Random, TInput> input,
        double tolerance = 1e-6
    ) => new(id, answer, new FunctionMarker<TInput>(id, expected, input, tolerance));

    /// <summary>Checks any answer, such as a model, with a test that says whether it is right.</summary>
    /// <param name="id">Names the exercise, such as "workshop/1.1".</param>
    /// <param name="answer">What the reader gave; null for nothing yet.</param>
    /// <param name="isRight">Gets the answer, and gives true to pass it.</param>
    /// <exception cref="InputException">The id is blank.</exception>
    public static Exercise<T> Check<T>(string id, T? answer, Func<T, bool> isRight) =>
        new(id, answer, new TestMarker<T>(isRight));

    /// <summary>Checks one of several choices. The card lists them if the answer is none of them.</summary>
    /// <param name="id">Names the exercise, such as "workshop/1.1".</param>
    /// <param name="answer">What the reader gave; null for nothing yet.</param>
    /// <param name="expected">Computes the right choice, once there is an answer.</param>
    /// <param name="choices">Each may be followed by synonyms of its own: <c>"biting|bites|a"</c>.</param>
    /// <exception cref="InputException">The id is blank.</exception>
    public static Exercise<string> Choice(string id, string? answer, Func<string> expected, params string[] choices) =>
        new(id, answer, new ChoiceMarker(expected, choices));

    /// <summary>Checks a formula in a model's names, such as <c>"beta / gamma"</c>, by its values.</summary>
    /// <param name="id">Names the exercise, such as "workshop/1.2".</param>
    /// <param name="answer">What the reader gave; null for nothing yet.</param>
    /// <param name="model">Gives the names, and the value that the card shows.</param>
    /// <param name="cases">Makes the versions of the model to try, once there is an answer.</param>
    /// <param name="expected">The right value in one of them.</param>
    /// <param name="tolerance">How far a value may be from the right one, as a fraction of it.</param>
    /// <exception cref="InputException">The id is blank.</exception>
    /// <exception cref="ComputationException">There are no cases, or an expected value is NaN.</exception>
    public static Exercise<string> Formula(
        string id,
        string? answer,
        Model model,
        Func<IEnumerable<Model>> cases,
        Func<Model, double> expected,
        double tolerance = 1e-6
    ) => new(id, answer, new FormulaValuesMarker(id, model, cases, expected, tolerance));

    /// <summary>Checks a formula in a model's names with a test of your own, such as a proof.</summary>
    /// <param name="id">Names the exercise, such as "workshop/11.1".</param>
    /// <param name="answer">What the reader gave; null for nothing yet.</param>
    /// <param name="model">Gives the names, and the value that the card shows.</param>
    /// <param name="isRight">Gets the formula in the model's own spelling.</param>
    /// <exception cref="InputException">The id is blank.</exception>
    public static Exercise<string> Formula(string id, string? answer, Model model, Func<string, bool> isRight) =>
        new(id, answer, new FormulaTestMarker(model, isRight));
}
