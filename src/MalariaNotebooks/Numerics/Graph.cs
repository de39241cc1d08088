namespace MalariaNotebooks;

/// <summary>Walks the links between numbered things.</summary>
internal static class Graph
{
    /// <summary>The starts, and everything that links lead to from them.</summary>
    public static HashSet<int> Reached(IEnumerable<int> starts, Func<int, IEnumerable<int>> links)
    {
        var reached = starts.ToHashSet();
        var pending = new Stack<int>(reached);
        while (pending.TryPop(out var from))
        {
            foreach (var to in links(from).Where(reached.Add))
                pending.Push(to);
        }
        return reached;
    }
}
