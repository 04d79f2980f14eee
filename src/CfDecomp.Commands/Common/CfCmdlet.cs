namespace CfDecomp.Commands;

/// <summary>What all cmdlets share: PowerShell's streams, Ctrl+C, and the engine's errors as error records.</summary>
public abstract class CfCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly ProgressBar _progress;

    private protected CfCmdlet()
    {
        _progress = new(this);
        Feedback = new(WriteWarning, WriteVerbose, _stopping.Token) { Progress = _progress.Show };
    }

    private protected Feedback Feedback { get; }

    public void Dispose()
    {
        _stopping.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void ProcessRecord() => Guard(Process);

    protected sealed override void EndProcessing() => Guard(End);

    protected sealed override void StopProcessing()
    {
        try
        {
            _stopping.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // Ctrl+C arrives on another thread, and may do so just after the cmdlet has finished.
        }
    }

    private protected abstract void Process();

    private protected virtual void End()
    {
    }

    private protected void WriteRows<T>(IEnumerable<T> rows) => WriteObject(rows.ToArray(), enumerateCollection: true);

    /// <summary>The file system path of a file that need not exist, from PowerShell's current location.</summary>
    private protected string FilePath(string path)
    {
        try
        {
            string resolved = SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name != "FileSystem" ? throw new CfException("NotAFile", $"'{path}' is in the {provider.Name} provider. Give the path of a file.")
                : Directory.Exists(resolved) ? throw new CfException("NotAFile", $"'{resolved}' is a folder. Give the path of a file.")
                : resolved;
        }
        catch (SessionStateException error)
        {
            throw new CfException("FileNotFound", $"'{path}' cannot be reached: {error.Message}", error);
        }
    }

    // Every error ends the pipeline: a later step must not go on with a part of its input.
    private void Guard(Action step)
    {
        try
        {
            step();
        }
        catch (CfException error)
        {
            ThrowTerminatingError(new(error, error.Id, Category(error.Id), null));
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
        catch (OutOfMemoryException error)
        {
            var explained = new CfException("OutOfMemory", "There is not enough memory. Lower -ThrottleLimit, read fewer columns with -Column, or round continuous covariates.", error);
            ThrowTerminatingError(new(explained, explained.Id, ErrorCategory.ResourceUnavailable, null));
        }
        finally
        {
            _progress.Close();
        }
    }

    private static ErrorCategory Category(string id) => id switch
    {
        "FileNotFound" => ErrorCategory.ObjectNotFound,
        "FileExists" or "ColumnExists" => ErrorCategory.ResourceExists,
        "ReadFailed" or "DamagedFile" => ErrorCategory.ReadError,
        "WriteFailed" => ErrorCategory.WriteError,
        "FormulaSyntax" => ErrorCategory.SyntaxError,
        "FitFailed" or "TooManyFailures" or "UndefinedSummary" => ErrorCategory.InvalidResult,
        _ when id.StartsWith("TooMany", StringComparison.Ordinal) || id.EndsWith("TooLarge", StringComparison.Ordinal) => ErrorCategory.LimitsExceeded,
        _ when id.StartsWith("Unknown", StringComparison.Ordinal) || id.EndsWith("Parameter", StringComparison.Ordinal) => ErrorCategory.InvalidArgument,
        _ => ErrorCategory.InvalidData,
    };
}
