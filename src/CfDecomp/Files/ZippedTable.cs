using System.IO.Compression;
using System.Text.RegularExpressions;

namespace CfDecomp;

/// <summary>Finds the one table in a ZIP archive.</summary>
internal static partial class ZippedTable
{
    private static readonly uint[] CrcOfByte = [.. Enumerable.Range(0, 256).Select(value => Crc((uint)value))];

    /// <summary>What opens the table; null if the archive is itself a document, such as a workbook.</summary>
    public static Func<Stream>? Find(Func<Stream> open, Feedback feedback)
    {
        using var stream = open();
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read);
        if (archive.Entries.Any(entry => DocumentPart().IsMatch(entry.FullName)))
        {
            return null;
        }
        var files = archive.Entries.Where(entry => !Hidden().IsMatch(entry.FullName)).ToList();
        var tables = files.Count == 1 ? files : files.FindAll(entry => !Companion().IsMatch(entry.FullName));
        if (tables is not [var table])
        {
            throw new CfException(
                "UnsupportedFormat",
                tables.Count == 0
                    ? "This ZIP archive holds no table. Check that it is the right file."
                    : "This ZIP archive holds several files "
                        + $"({Text.Quoted(tables.Select(entry => entry.FullName), 4)}). "
                        + "Unpack it with Expand-Archive, and import the one that you need."
            );
        }
        if (table.IsEncrypted)
        {
            throw new CfException("UnsupportedFormat", "The ZIP archive has a password. Unpack it first.");
        }
        DataFile.CheckInflation(table.Length, stream.Length);
        Verify(table, feedback.Cancellation);
        var report = files.Count > 1 ? feedback.Warn : feedback.Verbose;
        report(
            $"Reading {Text.Quote(table.FullName)} from the ZIP archive"
                + (
                    files.Count > 1
                        ? $", not {Text.Quoted(files.Except(tables).Select(entry => entry.FullName), 4)}."
                        : "."
                )
        );
        int position = archive.Entries.IndexOf(table);
        return () => new EntryStream(new(open(), ZipArchiveMode.Read), position);
    }

    // ZipArchive does not compare the checksum, and a changed digit would pass for data.
    [MethodImpl(Simd.Hot)]
    private static void Verify(ZipArchiveEntry entry, CancellationToken cancellation)
    {
        using var content = entry.Open();
        byte[] buffer = new byte[1 << 16];
        uint crc = uint.MaxValue;
        long length = 0;
        for (int read; length <= entry.Length && (read = content.Read(buffer)) > 0; length += read)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (byte value in buffer.AsSpan(0, read))
            {
                crc = CrcOfByte[(crc ^ value) & 0xFF] ^ (crc >> 8);
            }
        }
        if (length != entry.Length || ~crc != entry.Crc32)
        {
            throw new InvalidDataException();
        }
    }

    // CRC-32 with the reflected polynomial of ISO 3309.
    private static uint Crc(uint value)
    {
        for (int bit = 0; bit < 8; bit++)
        {
            value = (value & 1) == 1 ? 0xEDB88320 ^ (value >> 1) : value >> 1;
        }
        return value;
    }

    [GeneratedRegex(@"^/?(xl[/\\]workbook\.[a-z]+|\[Content_Types\]\.xml|content\.xml)\z", RegexOptions.IgnoreCase)]
    private static partial Regex DocumentPart();

    // Folders, and what file managers add.
    [GeneratedRegex(@"[/\\]\z|^__MACOSX|(^|[/\\])(\.[^/\\]*|Thumbs\.db)\z")]
    private static partial Regex Hidden();

    [GeneratedRegex(
        @"(^|[/\\_ -])(read_?me|licen[cs]e|metadata|codebook)[^/\\]*\z|\.(pdf|html?|md|docx?|rtf|xml|json|do|sps|sas|r)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Companion();

    private sealed class EntryStream(ZipArchive archive, int position) : ForwardStream
    {
        private readonly Stream _content = archive.Entries[position].Open();

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = _content.Read(buffer, offset, count);
            BytesRead += read;
            return read;
        }

        protected override void Dispose(bool disposing)
        {
            _content.Dispose();
            archive.Dispose();
            base.Dispose(disposing);
        }
    }
}
