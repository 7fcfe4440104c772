using System.Collections;

namespace TypedDims.IO;

/// <summary>The variables of a group, in the file's order and by name.</summary>
internal sealed class VariableList : IReadOnlyList<StoredVariable>
{
    private readonly List<StoredVariable> _variables = [];
    private readonly Dictionary<string, StoredVariable> _byName = [];

    public int Count => _variables.Count;

    public StoredVariable this[int index] => _variables[index];

    public StoredVariable? Named(string name) => _byName.GetValueOrDefault(name);

    public void Add(StoredVariable variable)
    {
        _variables.Add(variable);
        _byName.TryAdd(variable.Name, variable);
    }

    public void AddRange(IEnumerable<StoredVariable> variables)
    {
        foreach (var variable in variables)
        {
            Add(variable);
        }
    }

    public void ForEach(Action<StoredVariable> action) => _variables.ForEach(action);

    /// <summary>Puts what a function makes of each variable in its place.</summary>
    public void Replace(Func<StoredVariable, StoredVariable> change) => Become([.. _variables.Select(change)]);

    public void RemoveAll(Func<StoredVariable, bool> isGone) => Become([.. _variables.Where(each => !isGone(each))]);

    public IEnumerator<StoredVariable> GetEnumerator() => _variables.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private void Become(StoredVariable[] variables)
    {
        _variables.Clear();
        _byName.Clear();
        AddRange(variables);
    }
}
