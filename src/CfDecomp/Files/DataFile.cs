namespace CfDecomp;

/// <summary>Recognises a file by its first bytes, not its extension, and hands it to its reader.</summary>
internal static class DataFile
{
    public static CfData Read(string path, ImportOptions options, Feedback feedback)
    {
        string name = Path.GetFileName(path);
        try
        {
            var file = InputFile.At(path, feedback);
            var format = FileFormats.Of(file);
            options.RefuseUnless(format.Name, format.Parameters);
            var data = new CfData(format.Read(file, options, feedback).Select(column => column.Packed()), name);
            Garbage.ReleaseAfter(data.RowCount);
            return data;
        }
        catch (CfException error)
        {
            throw new CfException(error.Id, $"{Text.Quote(name)}: {error.Message}", error.InnerException);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new CfException(
                "DamagedFile",
                $"{Text.Quote(name)} is truncated or damaged. Copy or save it again.",
                error
            );
        }
    }

    /// <summary>Past a size that no real data of this compressed size reach, a file is refused.</summary>
    public static void CheckInflation(long inflated, long compressed)
    {
        if (inflated > Math.Clamp(compressed * Limits.CompressionRatio, 256L << 20, Limits.DecompressedBytes))
        {
            throw new CfException(
                "FileTooLarge",
                $"It unpacks to more than {Limits.CompressionRatio} times its size, or "
                    + $"{Limits.DecompressedBytes >> 30} GiB. If that is right, unpack it first."
            );
        }
    }
}
