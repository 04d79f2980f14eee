using System.IO.Compression;

namespace CfDecomp;

/// <summary>Recognises a file by its first bytes, not its extension, and hands it to its reader.</summary>
internal static class DataFile
{
    private const int HeadBytes = 4096;

    private static readonly (string Signature, int Offset, string Name)[] Foreign =
    [
        ("$FL2", 0, "an SPSS file"), ("$FL3", 0, "a compressed SPSS file"), ("\xC2\xEA\x81\x60\xB3\x14\x11\xCF", 12, "a SAS data set"), ("HEADER RECORD*******LIB", 0, "a SAS transport file"),
        ("RDX2\n", 0, "an R workspace"), ("RDX3\n", 0, "an R workspace"), ("X\n\0\0\0", 0, "an R data file (RDS)"), ("PAR1", 0, "a Parquet file"), ("ARROW1", 0, "an Arrow (Feather) file"),
        ("FEA1", 0, "a Feather file"), ("\x89HDF", 0, "an HDF5 file"), ("SQLite format 3", 0, "an SQLite database"), ("Standard Jet DB", 4, "an Access database"), ("Standard ACE DB", 4, "an Access database"),
        ("%PDF-", 0, "a PDF document"), ("1AY&SY", 4, "a bzip2 archive"), ("\u00FD7zXZ", 0, "an xz archive"), ("(\xB5/\xFD", 0, "a Zstandard archive"), ("7z\xBC\xAF", 0, "a 7-Zip archive"),
        ("Rar!\x1A", 0, "a RAR archive"), ("ustar", 257, "a tar archive"),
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
            var columns = StataReader.Recognises(head) ? StataReader.Read(open, options, feedback)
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
        new("UnsupportedFormat", $"This is {format}, which Import-CfData does not read. Save or unpack it as CSV, Excel or Stata .dta, or pipe objects to ConvertTo-CfData.");

    /// <summary>Past a size that no real data of this compressed size reach, a file is refused.</summary>
    public static void CheckInflation(long inflated, long compressed)
    {
        if (inflated > Math.Clamp(compressed * Limits.CompressionRatio, 256L << 20, Limits.DecompressedBytes))
        {
            throw new CfException("FileTooLarge", $"It unpacks to more than {Limits.CompressionRatio} times its size, or {Limits.DecompressedBytes >> 30} GiB. If that is right, unpack it first.");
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
        return Foreign.FirstOrDefault(format => start.Length > format.Offset && start.AsSpan(format.Offset).StartsWith(format.Signature, StringComparison.Ordinal)).Name;
    }
}

/// <summary>Unpacks gzip within the size limits, and notices a file that was cut short, which GZipStream takes for a shorter one.</summary>
internal sealed class BoundedGzipStream(Stream file) : Stream
{
    private readonly GZipStream _inner = new(file, CompressionMode.Decompress);
    private long _inflated;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => _inflated; set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = _inner.Read(buffer, offset, count);
        DataFile.CheckInflation(_inflated += read, file.Length);
        if (read == 0 && count > 0)
        {
            // A whole file ends with the size of its last member, which cannot exceed that of all.
            Span<byte> trailer = stackalloc byte[4];
            file.Seek(-Math.Min(4, file.Length), SeekOrigin.End);
            file.ReadExactly(trailer);
            uint size = BitConverter.ToUInt32(trailer);
            if (size != (uint)_inflated && !EndsWithMember(size))
            {
                throw new InvalidDataException();
            }
        }
        return read;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _inner.Dispose();
        base.Dispose(disposing);
    }

    // Files joined with cat, or made by bgzip, have several members; then one that starts late must unpack to just that size.
    private bool EndsWithMember(uint size)
    {
        byte[] tail = new byte[Math.Min(file.Length, Math.Min(size + (1L << 16), Array.MaxLength))];
        file.Seek(-tail.Length, SeekOrigin.End);
        file.ReadExactly(tail);
        ReadOnlySpan<byte> magic = [0x1F, 0x8B, 0x08];
        for (int at = tail.Length, tries = 0; size < _inflated && tries < 100 && (at = tail.AsSpan(0, at).LastIndexOf(magic)) >= 0; tries++)
        {
            try
            {
                using var member = new GZipStream(new MemoryStream(tail, at, tail.Length - at), CompressionMode.Decompress);
                long length = 0;
                byte[] buffer = new byte[1 << 16];
                for (int read; (read = member.Read(buffer)) > 0;)
                {
                    length += read;
                }
                if (length == size)
                {
                    return true;
                }
            }
            catch (InvalidDataException)
            {
                // The three bytes were compressed data, not a member's start.
            }
        }
        return false;
    }
}
