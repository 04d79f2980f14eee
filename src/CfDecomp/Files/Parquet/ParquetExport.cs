using Parquet;
using Parquet.Schema;

namespace CfDecomp;

/// <summary>Writes ordinary columns of text, numbers and dates, with a <see cref="ParquetNote"/> about each.</summary>
internal static class ParquetExport
{
    private const int GroupRows = 1 << 19;

    public static void Write(CfData data, Stream stream, CancellationToken cancellation) =>
        Task.Run(() => WriteAsync(data, stream, cancellation), cancellation).GetAwaiter().GetResult();

    private static async Task WriteAsync(CfData data, Stream stream, CancellationToken cancellation)
    {
        DataField[] fields = [.. data.Columns.Select(FieldOf)];
        var options = new ParquetOptions();
        foreach (var column in data.Columns.Where(column => column.Kind == CfColumnKind.Categorical))
        {
            options.ColumnEncodingHints[column.Name] = EncodingHint.Dictionary;
        }
        await using var writer = await ParquetWriter.CreateAsync(new(fields), stream, options, false, cancellation);
        writer.CustomMetadata = ParquetNote.Write(data);
        for (int start = 0; start < data.RowCount; start += GroupRows)
        {
            using var group = writer.CreateRowGroup();
            int[] rows = [.. Enumerable.Range(start, Math.Min(GroupRows, data.RowCount - start))];
            foreach (var (column, field) in data.Columns.Zip(fields))
            {
                cancellation.ThrowIfCancellationRequested();
                await WriteAsync(group, field, column, column.Store.Take(rows).Values);
            }
        }
    }

    private static Task WriteAsync(ParquetRowGroupWriter group, DataField field, CfColumn column, double[] values) =>
        column.Kind switch
        {
            CfColumnKind.Categorical => group.WriteAsync(
                field,
                Array.ConvertAll(values, code => double.IsNaN(code) ? null : column.LevelNames![(int)code])
            ),
            CfColumnKind.Date => group.WriteAsync<DateTime>(
                field,
                Array.ConvertAll(values, days =>
                    double.IsNaN(days) ? (DateTime?)null : DateTime.SpecifyKind(Dates.ToDate(days), DateTimeKind.Utc)
                )
            ),
            _ => group.WriteAsync<double>(
                field,
                Array.ConvertAll(values, value => double.IsNaN(value) ? (double?)null : value)
            ),
        };

    private static DataField FieldOf(CfColumn column) =>
        column.Kind switch
        {
            CfColumnKind.Categorical => new DataField(column.Name, typeof(string), isNullable: true),
            CfColumnKind.Date when column.Values.All(days => double.IsNaN(days) || double.IsInteger(days)) =>
                new DateTimeDataField(column.Name, DateTimeFormat.Date, isNullable: true),
            CfColumnKind.Date => new DateTimeDataField(
                column.Name,
                DateTimeFormat.Timestamp,
                false,
                DateTimeTimeUnit.Millis,
                isNullable: true
            ),
            _ => new DataField(column.Name, typeof(double), isNullable: true),
        };
}
