// Marks the exercises of 00-course-plan.ipynb. It stands apart because its hints give the answers away.

IOutput Check_0(double? days)
{
    return Exercise
        .Check("workshop/0", days, MathNet.Numerics.Integrate.OnClosedInterval(t => Exp(-0.125 * t), 0, 400))
        .Mistake(Log(2) / 0.125, "That is the median: the time until half have died.")
        .Mistake(0.125, "That is the rate, per day. We want a number of days.")
        .Hint("A rate is one over a mean waiting time.")
        .Because("At a constant rate, the mean wait is one over the rate. Every reproduction number here uses that.");
}
