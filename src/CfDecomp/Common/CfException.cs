namespace CfDecomp;

/// <summary>Input that the analysis cannot use. The message names the cause and the remedy; the id is stable.</summary>
internal class CfException(string id, string message, Exception? inner = null) : Exception(message, inner)
{
    public string Id { get; } = id;
}

/// <summary>A failure that depends on which rows were drawn: an error on the full sample, a counted loss in a replicate.</summary>
internal sealed class SampleException(string id, string message) : CfException(id, message);
