using System.Reflection;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>
/// A notebook's variables between two cells. A cell that runs again must start from what the cells above left, and not
/// from what it, or a cell below, has since made of that.
/// </summary>
internal sealed class Checkpoint
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly object[] scripts;
    private readonly List<Variable> variables = [];
    private readonly ObjectSurvey? survey;

    /// <param name="scripts">See <see cref="ICellSession.Scripts"/>.</param>
    public Checkpoint(IEnumerable<object?> scripts)
    {
        this.scripts = [.. scripts.OfType<object>()];
        if (this.scripts.All(TryAddVariables))
            survey = ObjectSurvey.Of(Roots(), this.scripts);
    }

    /// <summary>Whether the variables, and all that they hold, are known to be as they were.</summary>
    public bool IsIntact => survey?.Matches(ObjectSurvey.Of(Roots(), scripts)) == true;

    /// <summary>Gives every variable the value that it had.</summary>
    /// <returns>
    /// False if that is not enough, because something that they hold, such as a list, has been changed in place, or may
    /// have been. The cells above must then run again.
    /// </returns>
    public bool TryRestore()
    {
        variables.ForEach(variable => variable.Assign());
        return IsIntact;
    }

    /// <summary>Computes something with the variables as they were, and then puts back their present values.</summary>
    public T Visit<T>(Func<T> compute)
    {
        var present = variables.ConvertAll(variable => Variable.Read(variable.Field, variable.Owner));
        variables.ForEach(variable => variable.Assign());
        try
        {
            return compute();
        }
        finally
        {
            present.ForEach(variable => variable.Assign());
        }
    }

    private IEnumerable<(object? Value, Type Declared)> Roots() =>
        variables
            .Select(variable => (variable.Field.GetValue(variable.Owner), variable.Field.FieldType))
            .Append((Surroundings(), typeof(string)));

    private static string Surroundings()
    {
        var environment = Environment.GetEnvironmentVariables();
        var settings = environment.Keys.Cast<string>().Select(name => $"{name}={environment[name]}");
        var culture = System.Globalization.CultureInfo.DefaultThreadCurrentCulture?.Name;
        return $"{Directory.GetCurrentDirectory()} {culture} {string.Join(' ', settings)}";
    }

    private bool TryAddVariables(object script)
    {
        var own = script.GetType().GetFields(Declared | BindingFlags.Instance);
        variables.AddRange(own.Select(field => Variable.Read(field, script)));
        // The types whose names begin with a bracket are the compiler's, and their static fields are caches.
        foreach (var type in script.GetType().Assembly.GetTypes().Where(type => !type.Name.StartsWith('<')))
        {
            var statics = Array.FindAll(type.GetFields(Declared | BindingFlags.Static), field => !field.IsLiteral);
            if (statics.Length == 0)
                continue;
            // Reading these would run a static constructor before its time, or needs type arguments that are unknown.
            var hasConstructor =
                type.TypeInitializer is not null && !type.Attributes.HasFlag(TypeAttributes.BeforeFieldInit);
            if (hasConstructor || type.ContainsGenericParameters)
                return false;
            try
            {
                variables.AddRange(statics.Select(field => Variable.Read(field, owner: null)));
            }
            catch (Exception e) when (e is TargetInvocationException or TypeInitializationException)
            {
                return false;
            }
        }
        return true;
    }

    private sealed record Variable(FieldInfo Field, object? Owner, object? Value)
    {
        public static Variable Read(FieldInfo field, object? owner) => new(field, owner, field.GetValue(owner));

        public void Assign()
        {
            if (!Field.IsInitOnly)
                Field.SetValue(Owner, Value);
        }
    }
}
