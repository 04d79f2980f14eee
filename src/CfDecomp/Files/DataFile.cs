namespace CfDecomp;

/// <summary>Recognises a file by its first bytes, not its extension, and hands it to its reader.</summary>
internal static class DataFile
{
    private const int HeadBytes = 4096;

    private static readonly (string Signature, int Offset, string Name)[] Foreign =
    [
        ("$FL2", 0, "an SPSS file"),
        ("$FL3", 0, "a compressed SPSS file"),
        ("\xC2\xEA\x81\x60\xB3\x14\x11\xCF", 12, "a SAS data set"),
        ("HEADER RECORD*******LIB", 0, "a SAS transport file"),
        ("RDX2\n", 0, "an R workspace"),
        ("RDX3\n", 0, "an R workspace"),
        ("X\n\0\0\0", 0, "an R data file (RDS)"),
        ("PAR1", 0, "a Parquet file"),
        ("ARROW1", 0, "an Arrow (Feather) file"),
        ("FEA1", 0, "a Feather file"),
        ("\x89HDF", 0, "an HDF5 file"),
        ("SQLite format 3", 0, "an SQLite database"),
        ("Standard Jet DB", 4, "an Access database"),
        ("Standard ACE DB", 4, "an Access database"),
        ("%PDF-", 0, "a PDF document"),
        ("1AY&SY", 4, "a bzip2 archive"),
        ("\u00FD7zXZ", 0, "an xz archive"),
        ("(\xB5/\xFD", 0, "a Zstandard archive"),
        ("7z\xBC\xAF", 0, "a 7-Zip archive"),
        ("Rar!\x1A", 0, "a RAR archive"),
        ("ustar", 257, "a tar archive"),
    ];

    public static CfData Read(string path, ImportOptions options, Feedback feedback)
    {
        string name = Path.GetFileName(path);
        try
        {
            Func<Stream> open = () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            byte[] head = Head(open);
            if (head is [0x1F, 0x8B, ..])
            {
                var compressed = open;
                head = Head(open = () => new BoundedGzipStream(compressed()));
                feedback.Verbose("Compression: gzip.");
            }
            var columns =
                StataReader.Recognises(head) ? StataReader.Read(open, options, feedback)
                : ExcelReader.Recognises(head) ? ExcelReader.Read(open, options, feedback)
                : ForeignName(head) is { } foreign ? throw Unsupported(foreign)
                : new CsvImport(open, head, options, feedback).Read();
            return new(columns, name);
        }
        catch (CfException error)
        {
            throw new CfException(error.Id, $"{Text.Quote(name)}: {error.Message}", error.InnerException);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new CfException("DamagedFile", $"{Text.Quote(name)} is truncated or damaged. Copy or save it again.", error);
        }
    }

    public static CfException Unsupported(string format) =>
        new(
            "UnsupportedFormat",
            $"This is {format}, which Import-CfData does not read. "
                + "Save or unpack it as CSV, Excel or Stata .dta, or pipe objects to ConvertTo-CfData."
        );

    /// <summary>Past a size that no real data of this compressed size reach, a file is refused.</summary>
    public static void CheckInflation(long inflated, long compressed)
    {
        if (inflated > Math.Clamp(compressed * Limits.CompressionRatio, 256L << 20, Limits.DecompressedBytes))
        {
            throw new CfException(
                "FileTooLarge",
                $"It unpacks to more than {Limits.CompressionRatio} times its size, or {Limits.DecompressedBytes >> 30} GiB. "
                    + "If that is right, unpack it first."
            );
        }
    }

    private static byte[] Head(Func<Stream> open)
    {
        using var stream = open();
        byte[] head = new byte[HeadBytes];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private static string? ForeignName(byte[] head)
    {
        string start = System.Text.Encoding.Latin1.GetString(head, 0, Math.Min(head.Length, 300));
        return Foreign
            .FirstOrDefault(format =>
                start.Length > format.Offset && start.AsSpan(format.Offset).StartsWith(format.Signature, StringComparison.Ordinal)
            )
            .Name;
    }
}
