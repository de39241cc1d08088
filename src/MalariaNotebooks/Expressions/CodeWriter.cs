using System.Collections.Concurrent;
using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MalariaNotebooks;

/// <summary>Emits the code that computes a number, each time that the number is used.</summary>
internal delegate void Value();

/// <summary>
/// Writes a method of straight-line arithmetic on doubles, or on vectors of them. It emits IL, because LINQ expressions
/// are slow to load and can address only arrays, which the runtime does not align to a vector's width.
/// </summary>
internal sealed class CodeWriter
{
    private static readonly ConcurrentDictionary<(Type, string, int), MethodInfo> Methods = [];

    private readonly Type number;
    private readonly DynamicMethod method;
    private readonly ILGenerator il;

    /// <param name="number">What it computes with: a double, or a vector of them.</param>
    /// <param name="signature">The type of delegate that the method becomes.</param>
    public CodeWriter(Type number, Type signature)
        : this(number, Declare(signature.GetMethod(nameof(Action.Invoke))!)) { }

    private CodeWriter(Type number, DynamicMethod method)
    {
        this.number = number;
        this.method = method;
        il = method.GetILGenerator();
    }

    /// <summary>A script run by <c>dotnet run script.cs</c> may not generate code.</summary>
    public static bool IsAvailable => RuntimeFeature.IsDynamicCodeSupported;

    private bool IsScalar => number == typeof(double);

    /// <summary>Combines values as a balanced tree, which the processor finishes sooner than a chain.</summary>
    public static Value Pairwise(Value[] values, Func<Value, Value, Value> combine) =>
        values.Length == 1
            ? values[0]
            : combine(
                Pairwise(values[..(values.Length / 2)], combine),
                Pairwise(values[(values.Length / 2)..], combine)
            );

    /// <summary>A writer of the same method that computes with another type.</summary>
    public CodeWriter For(Type other) => new(other, method);

    public Value Argument(int parameter) => () => il.Emit(OpCodes.Ldarg_S, (byte)(parameter + 1));

    /// <summary>The address of an array parameter's first element, after one check that it is long enough.</summary>
    public Value Elements(int parameter, int length)
    {
        var first = il.DeclareLocal(typeof(double).MakeByRefType());
        foreach (var index in length > 0 ? (int[])[length - 1, 0] : [])
        {
            Argument(parameter)();
            il.Emit(OpCodes.Ldc_I4, index);
            il.Emit(OpCodes.Ldelema, typeof(double));
            il.Emit(OpCodes.Stloc, first);
        }
        return () => il.Emit(OpCodes.Ldloc, first);
    }

    /// <summary>The number that starts so many doubles after an address.</summary>
    public Value Load(Value address, int offset) =>
        () =>
        {
            Offset(address, offset);
            il.Emit(OpCodes.Ldobj, number);
        };

    public void Store(Value address, int offset, Value value)
    {
        Offset(address, offset);
        value();
        il.Emit(OpCodes.Stobj, number);
    }

    public Value Constant(double value) => Spread(() => il.Emit(OpCodes.Ldc_R8, value));

    /// <summary>A double in every lane.</summary>
    public Value Spread(Value value) => Pack([value]);

    /// <summary>A vector of these doubles.</summary>
    public Value Pack(Value[] lanes) =>
        () =>
        {
            Array.ForEach(lanes, lane => lane());
            if (!IsScalar)
                il.Emit(OpCodes.Call, Method("Create", Array.ConvertAll(lanes, _ => typeof(double))));
        };

    /// <summary>One double out of a vector.</summary>
    public Value Lane(Value vector, int lane) =>
        IsScalar
            ? vector
            : () =>
            {
                vector();
                il.Emit(OpCodes.Ldc_I4, lane);
                il.Emit(OpCodes.Call, Method(nameof(Vector.GetElement), [number, typeof(int)], typeof(double)));
            };

    /// <summary>Computes a value now, once, for later use.</summary>
    public Value Keep(Value value)
    {
        var local = il.DeclareLocal(number);
        value();
        il.Emit(OpCodes.Stloc, local);
        return () => il.Emit(OpCodes.Ldloc, local);
    }

    /// <summary>
    /// a × b + c, computed now. The JIT makes shorter code of a chain of statements than of one nested expression.
    /// </summary>
    public Value MultiplyAdd(Value a, Value b, Value c) =>
        Keep(
            OperatingSystem.IsBrowser()
                ? Apply(Operation.Add, Apply(Operation.Multiply, a, b), c)
                : Call(nameof(Vector.MultiplyAddEstimate), a, b, c)
        );

    /// <summary>An operation of <see cref="Arithmetic"/>. No lane's result depends on another lane.</summary>
    public Value Apply(Operation operation, params Value[] operands) =>
        operation switch
        {
            Operation.Add => Operator(OpCodes.Add, "op_Addition", operands),
            Operation.Subtract => Operator(OpCodes.Sub, "op_Subtraction", operands),
            Operation.Multiply => Operator(OpCodes.Mul, "op_Multiply", operands),
            Operation.Divide => Operator(OpCodes.Div, "op_Division", operands),
            Operation.Negate => Operator(OpCodes.Neg, "op_UnaryNegation", operands),
            Operation.Share when IsScalar => ScalarShare(operands[0], operands[1]),
            _ when IsScalar => Call(operation == Operation.Power ? nameof(double.Pow) : operation.ToString(), operands),
            Operation.Sqrt => Call(number == typeof(Vector<double>) ? "SquareRoot" : "Sqrt", operands),
            Operation.Share => Call(
                nameof(Vector.AndNot),
                Apply(Operation.Divide, operands),
                Call(nameof(Vector.Equals), operands[1], Constant(0))
            ),
            _ => ByLane(operation, operands),
        };

    /// <summary>The framework's method of this name for the type of number.</summary>
    public Value Call(string name, params Value[] operands) =>
        () =>
        {
            Array.ForEach(operands, operand => operand());
            il.Emit(OpCodes.Call, Method(name, Array.ConvertAll(operands, _ => number)));
        };

    /// <summary>A table's value on a day. The tables are those given to <see cref="Compile"/>.</summary>
    public Value LookUp(int table, Value day) =>
        () =>
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Castclass, typeof(TimeTable[]));
            il.Emit(OpCodes.Ldc_I4, table);
            il.Emit(OpCodes.Ldelem_Ref);
            day();
            il.Emit(OpCodes.Call, typeof(TimeTable).GetMethod(nameof(TimeTable.At), [typeof(double)])!);
        };

    // A delegate with a target is called directly; one to a static method goes through a stub that shifts its
    // arguments.
    public TDelegate Compile<TDelegate>(params TimeTable[] tables)
        where TDelegate : Delegate
    {
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<TDelegate>(tables);
    }

    private static DynamicMethod Declare(MethodInfo signature)
    {
        Type[] parameters = [typeof(object), .. signature.GetParameters().Select(parameter => parameter.ParameterType)];
        return new("Formulas", signature.ReturnType, parameters, typeof(CodeWriter).Module, skipVisibility: true);
    }

    // Vector.Exp and its like change algorithm when one lane is extreme, so a member's last digits would depend on its
    // neighbours.
    private static T EachLane<T>(T a, T b, T c, Operation operation)
        where T : struct
    {
        var first = MemoryMarshal.Cast<T, double>(new Span<T>(ref a));
        var second = MemoryMarshal.Cast<T, double>(new Span<T>(ref b));
        var third = MemoryMarshal.Cast<T, double>(new Span<T>(ref c));
        for (var lane = 0; lane < first.Length; lane++)
            first[lane] = Arithmetic.Apply(operation, first[lane], second[lane], third[lane]);
        return a;
    }

    private Value ByLane(Operation operation, Value[] operands) =>
        () =>
        {
            for (var k = 0; k < 3; k++)
                operands[Math.Min(k, operands.Length - 1)]();
            il.Emit(OpCodes.Ldc_I4, (int)operation);
            var eachLane = typeof(CodeWriter).GetMethod(
                nameof(EachLane),
                BindingFlags.NonPublic | BindingFlags.Static
            )!;
            il.Emit(OpCodes.Call, eachLane.MakeGenericMethod(number));
        };

    private Value Operator(OpCode scalar, string name, Value[] operands) =>
        !IsScalar
            ? Call(name, operands)
            : () =>
            {
                Array.ForEach(operands, operand => operand());
                il.Emit(scalar);
            };

    // Written out, because the JIT stops inlining in a long method.
    private Value ScalarShare(Value part, Value whole) =>
        () =>
        {
            var empty = il.DefineLabel();
            var done = il.DefineLabel();
            whole();
            Constant(0)();
            il.Emit(OpCodes.Beq, empty);
            Apply(Operation.Divide, part, whole)();
            il.Emit(OpCodes.Br, done);
            il.MarkLabel(empty);
            Constant(0)();
            il.MarkLabel(done);
        };

    private MethodInfo Method(string name, Type[] parameters, Type? result = null) =>
        Methods.GetOrAdd((number, name, parameters.Length), _ =>
        {
            Type[] owners = IsScalar
                ? [typeof(Arithmetic), typeof(Math), number]
                : [number, number.Assembly.GetType($"{number.Namespace}.{number.Name.Split('`')[0]}")!];
            return owners
                .SelectMany(owner => owner.GetMember(name, BindingFlags.Public | BindingFlags.Static))
                .OfType<MethodInfo>()
                .Select(each => each.IsGenericMethodDefinition ? each.MakeGenericMethod(typeof(double)) : each)
                .First(each =>
                    each.ReturnType == (result ?? number)
                    && each.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(parameters)
                );
        });

    private void Offset(Value address, int offset)
    {
        address();
        il.Emit(OpCodes.Ldc_I4, offset * sizeof(double));
        il.Emit(OpCodes.Add);
    }
}
