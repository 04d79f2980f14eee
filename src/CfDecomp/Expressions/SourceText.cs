namespace CfDecomp;

/// <summary>The text of a formula or expression, for errors that point into it.</summary>
internal sealed record SourceText(string Value)
{
    private const int Context = 50;

    public CfException Error(int position, string problem, string id = "FormulaSyntax")
    {
        // The mark is inline because PowerShell's error view reflows lines, which would move a caret under the text.
        position = Math.Min(position, Value.Length);
        string before = position > Context ? "..." + Value[(position - Context)..position] : Value[..position];
        return new(id, $"{problem} At character {position + 1}: {before}>>>{Text.Clip(Value[position..], Context)}");
    }
}
