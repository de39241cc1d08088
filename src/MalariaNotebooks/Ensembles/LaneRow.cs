using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>The slots of one compartment, which <see cref="LaneRow"/> names.</summary>
[InlineArray(LaneRow.Length)]
internal struct LaneRow<T>
    where T : struct, ILanes<T>
{
    private T first;
}

/// <summary>Where each of a compartment's values is kept, for loops and generated code alike.</summary>
internal static class LaneRow
{
    /// <summary>The size at the start of the step.</summary>
    public const int Size = 0;

    public const int Slope = 1;

    /// <summary>The size at the end of the step.</summary>
    public const int Next = 2;

    public const int NextSlope = 3;

    /// <summary>
    /// How far the end of the step is from its start. To save copying, the two change places after each step.
    /// </summary>
    public const int Turn = Next - Size;

    /// <summary>The first of the slopes within the step.</summary>
    public const int Within = 4;

    /// <summary>The size at the last stage but one.</summary>
    public const int Stage = Within + Tableau.Stages - 1;

    /// <summary>
    /// Added to <see cref="Slope"/>, <see cref="Next"/> or <see cref="NextSlope"/>, gives that of the size divided by
    /// its <see cref="IntegratingFactor"/>.
    /// </summary>
    public const int Divided = Stage;

    /// <summary>The rate at which the integrating factor falls.</summary>
    public const int Rate = Divided + NextSlope + 1;

    /// <summary>0 until the compartment is lost, and then its largest size since.</summary>
    public const int LargestSinceLost = Rate + 1;

    /// <summary>The last two stages fall at the same time.</summary>
    public const int DistinctNodes = Tableau.Stages - 1;

    /// <summary>The first of the integrating factors at the tableau's nodes.</summary>
    public const int Factors = LargestSinceLost + 1;

    public const int Reciprocals = Factors + DistinctNodes;

    public const int Length = Reciprocals + DistinctNodes;
}
