namespace MalariaNotebooks.Data;

/// <summary>The sign between the whole part of a number and its fraction.</summary>
public enum DecimalMark
{
    /// <summary>One and a half is 1.5, and a thousand may be 1,000.</summary>
    Point,

    /// <summary>One and a half is 1,5, and a thousand may be 1.000.</summary>
    Comma,
}

/// <summary>How to read a date such as 01/02/2024.</summary>
public enum DateOrder
{
    /// <summary>As the first of February.</summary>
    DayFirst,

    /// <summary>As the second of January.</summary>
    MonthFirst,
}
