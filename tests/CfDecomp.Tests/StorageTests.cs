using System.Text;

namespace CfDecomp.Tests;

public class StorageTests
{
    private static readonly AnalysisSpec Short = new()
    {
        Bootstrap = 12,
        Seed = 3,
        Summaries = [new("Mean"), new("Variance")],
        MonteCarlo = 4,
    };

    private readonly CfModel _model = Read("gss.csv")
        .Fit(new("kids ~ lowincome16 + education") { Group = "lowincome16", Mediators = ["education ~ lowincome16"] });

    [Fact]
    public void A_checkpoint_cut_anywhere_resumes_to_the_same_result()
    {
        using var whole = new TemporaryFile();
        byte[] expected = Json(Resume(whole, Short)),
            saved = File.ReadAllBytes(whole.Path);
        var random = new Random(1);
        int header = Array.IndexOf(saved, (byte)'\n');
        Assert.Equal(Json(_model.Run(Short)), expected);
        foreach (
            int length in Enumerable
                .Range(0, 20)
                .Select(_ => random.Next(header, saved.Length))
                .Concat([0, 5, 200, header, header + 1, saved.Length])
        )
        {
            using var cut = new TemporaryFile(saved[..length]);
            Assert.Equal(expected, Json(Resume(cut, Short)));
            Assert.Equal(expected, Json(Resume(cut, Short with { Seed = null })));
        }
    }

    [Fact]
    public void Saved_replicates_are_used_and_not_computed_again()
    {
        using var file = new TemporaryFile();
        Resume(file, Short);
        string[] lines = File.ReadAllLines(file.Path);
        File.WriteAllText(file.Path, $"{lines[0]}\n{{\"number\":1,\"values\":null,\"problem\":\"planted\",\"undefinedDraws\":0}}\n");
        Assert.Equal("planted", Resume(file, Short).Data.Replicates[0].Problem);
    }

    [Fact]
    public void Another_runs_checkpoint_or_a_foreign_file_is_refused_and_left_untouched()
    {
        using var file = new TemporaryFile();
        Resume(file, Short);
        byte[] saved = File.ReadAllBytes(file.Path);
        (string Difference, AnalysisSpec Spec, CfModel Model)[] others =
        [
            ("-Seed", Short with { Seed = 4 }, _model),
            ("-Bootstrap", Short with { Bootstrap = 13 }, _model),
            ("-MonteCarlo", Short with { MonteCarlo = 5 }, _model),
            ("scenarios", Short with { Scenarios = [new() { Pooled = true }] }, _model),
            ("models", Short, _model.Data.Fit(_model.Spec with { SampleResidual = true })),
            ("data", Short, _model.Data.Take([.. Rows.All(304).Reverse()]).Fit(_model.Spec)),
        ];
        Assert.All(others, other =>
            Assert.Contains(
                other.Difference,
                Refuses("CheckpointMismatch", () => Resume(file, other.Spec, other.Model)),
                StringComparison.Ordinal
            )
        );
        Assert.Equal(saved, File.ReadAllBytes(file.Path));
        Assert.All(new[] { "a,b\n1,2\n"u8.ToArray(), "notes"u8.ToArray(), Json(_model.Run()) }, content =>
        {
            using var foreign = new TemporaryFile(content);
            Refuses("ForeignFile", () => Resume(foreign, Short));
            Assert.Equal(content, File.ReadAllBytes(foreign.Path));
        });
    }

    [Fact]
    public void Shards_merge_to_one_run_and_wrong_sets_are_named()
    {
        CfResult Shard(int k, long seed = 3) => _model.Run(Short with { Shard = k, ShardCount = 5, Seed = seed });
        string Merged(string id, params CfResult[] shards) => Refuses(id, () => Shards.Merge(shards, Feedback.None));
        CfResult[] all = [Shard(4), Shard(1), Shard(5), Shard(3), Shard(2)];
        Assert.Null(all[0].Estimates[0].Lower);
        Assert.Equal(Json(_model.Run(Short)), Json(Shards.Merge(all, Feedback.None)));
        Assert.StartsWith("Shard 2, 3 of 5 is missing", Merged("MissingShard", all[..3]), StringComparison.Ordinal);
        Assert.StartsWith("Shard 4 of 5", Merged("RepeatedShard", [.. all, all[0]]), StringComparison.Ordinal);
        Assert.Contains(
            "Shard 2 of 5 differs from shard 1 of 5 in its -Seed",
            Merged("MismatchedShard", [.. all[..4], Shard(2, seed: 4)]),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_damaged_foreign_or_newer_result_is_refused()
    {
        string json = Encoding.UTF8.GetString(Json(_model.Run(Short)));
        void Opens(string id, string text)
        {
            using var file = new TemporaryFile(Encoding.UTF8.GetBytes(text));
            Refuses(id, () => ResultFile.Read(file.Path));
        }

        Assert.All(Enumerable.Range(1, 30), part => Opens("DamagedFile", json[..(json.Length * part / 31)]));
        Opens("DamagedFile", json.Replace("\"number\":2,", "\"number\":3,", StringComparison.Ordinal));
        Opens("DamagedFile", json.Replace("\"estimates\":[", "\"estimates\":[null,", StringComparison.Ordinal));
        Opens("NewerFormat", json.Replace("\"formatVersion\":1", "\"formatVersion\":2", StringComparison.Ordinal));
        Assert.All(new[] { "", "a,b", "{\"format\": 3}", "[1]" }, text => Opens("ForeignFile", text));
    }

    [Fact]
    public void The_version_1_result_opens_whole() =>
        Assert.True(
            System.Text.Json.Nodes.JsonNode.DeepEquals(
                System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(Fixture("result-v1.json")))!["result"],
                System.Text.Json.Nodes.JsonNode.Parse(Json(ResultFile.Read(Fixture("result-v1.json"))))!["result"]
            )
        );

    [Fact]
    public void The_version_1_checkpoint_resumes()
    {
        using var file = new TemporaryFile(File.ReadAllBytes(Fixture("checkpoint-v1.jsonl")));
        Assert.All(_model.Run(Short).Estimates.Zip(Resume(file, Short).Estimates), pair =>
            Assert.Equal(pair.First.StandardError!.Value, pair.Second.StandardError!.Value, 1e-7)
        );
    }

    [Fact]
    public void A_failed_write_leaves_the_previous_file_and_no_other()
    {
        string folder = Directory.CreateTempSubdirectory("cfdecomp-").FullName,
            path = Path.Combine(folder, "result.json");
        File.WriteAllText(path, "previous");
        Assert.Equal(
            "WriteFailed",
            Assert
                .Throws<CfException>(() => AtomicFile.Write(path, stream =>
                    {
                        stream.Write("half"u8);
                        throw new IOException("No space left on device.");
                    }))
                .Id
        );
        Assert.Equal("previous", File.ReadAllText(Assert.Single(Directory.GetFiles(folder))));
        Directory.Delete(folder, recursive: true);
    }

    private static byte[] Json(CfResult result)
    {
        using var stream = new MemoryStream();
        ResultFile.Write(result, stream);
        return stream.ToArray();
    }

    private CfResult Resume(TemporaryFile file, AnalysisSpec spec, CfModel? model = null)
    {
        using var log = new Checkpoint(file.Path);
        return Analysis.Run(model ?? _model, spec, Feedback.None, log);
    }
}
