using CsvHelper;

namespace CfDecomp;

/// <summary>Writes UTF-8 CSV that reads back with the same values, in any culture.</summary>
internal static class CsvExport
{
    public static void Write(CfData data, Stream stream, char separator, CancellationToken cancellation)
    {
        CfColumn[] columns = [.. data.Columns];
        string[]?[] levels = Array.ConvertAll(columns, column =>
            column.LevelNames is { } names ? TextEscape.ApplyToLevels(column.Name, names) : null
        );

        // Without a byte-order mark Excel would take other letters than ASCII for the local code page.
        bool isAscii = data.ColumnNames.Concat(columns.SelectMany(column => column.Levels)).All(
            text => System.Text.Ascii.IsValid(text)
        );
        using var writer = CsvWriter.Create(
            stream,
            new CsvWriterOptions
            {
                Separator = separator,
                HasHeader = false,
                NewLine = "\n",
                WriteByteOrderMark = !isAscii,
            },
            leaveOpen: true
        );
        void WriteText(string text) =>
            writer.WriteField(text, text.AsSpan().ContainsAny(",;\t| ") ? CsvQuoting.Always : writer.Options.Quoting);
        Array.ForEach(data.ColumnNames, name => WriteText(TextEscape.Apply(name)));
        writer.EndRecord();
        for (int row = 0; row < data.RowCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();

            // A row of empty cells would be taken for a blank line.
            string missing = Array.TrueForAll(columns, column => double.IsNaN(column.Store[row])) ? "NA" : "";
            for (int j = 0; j < columns.Length; j++)
            {
                double value = columns[j].Store[row];
                WriteText(double.IsNaN(value) ? missing : levels[j]?[(int)value] ?? columns[j].Label(value));
            }
            writer.EndRecord();
        }
    }
}
