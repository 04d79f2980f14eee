namespace CfDecomp;

/// <summary>Writes a PowerShell command in which the user's texts stay texts. A parameter without a value is left out.</summary>
internal sealed class CommandText(string? command = null)
{
    private readonly List<string?> _words = [command];

    /// <summary>PowerShell takes the typographic single quotes for quotes too.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Select(c => c is '\'' or (>= '\u2018' and <= '\u201B') ? $"{c}{c}" : $"{c}"))}'";

    /// <summary>Adds code as it is.</summary>
    public CommandText Word(string? code)
    {
        _words.Add(code);
        return this;
    }

    public CommandText Code(string name, IEnumerable<string> items) => Word(items.Any() ? $"-{name} {string.Join(", ", items)}" : null);

    public CommandText Switch(string name, bool isOn) => Word(isOn ? $"-{name}" : null);

    public CommandText Texts(string name, params string?[] values) => Code(name, values.OfType<string>().Select(Quote));

    public CommandText Number(string name, double? value) => Numbers(name, value is { } known ? [known] : null);

    public CommandText Numbers(string name, double[]? values) => Code(name, (values ?? []).Select(Text.Exact));

    public CommandText Table<T>(string name, IEnumerable<(string Key, T Value)> entries) =>
        Word(entries.Any() ? $"-{name} @{{ {string.Join("; ", entries.Select(Assignment))} }}" : null);

    public override string ToString() => string.Join(' ', _words.Where(word => !string.IsNullOrEmpty(word)));

    private static string Assignment<T>((string Key, T Value) entry) =>
        $"{Quote(entry.Key)} = {(entry.Value is double number ? Text.Exact(number) : Quote($"{entry.Value}"))}";
}
