using System.IO.Compression;

namespace CfDecomp.Commands;

[Cmdlet(VerbsData.Export, "CfData", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportCfDataCommand : ExportCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    public CfData Data { get; set; } = null!;

    [Parameter]
    public char? Delimiter { get; set; }

    private protected override Action<Stream> Prepare()
    {
        RequireFormat("CSV");
        bool Ends(string extension) => Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
        char separator = CsvDialect.CheckSeparator(Delimiter ?? (Ends(".tsv") || Ends(".tsv.gz") ? '\t' : ','));
        return stream =>
        {
            using var packed = Ends(".gz") ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true) : null;
            CsvExport.Write(Data, packed ?? stream, separator, Feedback.Cancellation);
        };
    }
}
