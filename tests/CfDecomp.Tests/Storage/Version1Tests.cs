using System.Text;
using System.Text.Json.Nodes;

namespace CfDecomp.Tests;

public class Version1Tests
{
    [Fact]
    public void The_result_opens_whole()
    {
        var original = JsonNode.Parse(File.ReadAllText(Fixture("result-v1.json")))!["result"]!;
        var again = JsonNode.Parse(Saved.Json(ResultFile.Read(Fixture("result-v1.json"))))!["result"]!;
        AssertHolds(original, again);
    }

    [Fact]
    public void The_checkpoint_resumes_and_can_be_resumed_again()
    {
        using var file = new TemporaryFile(File.ReadAllBytes(Fixture("checkpoint-v1.jsonl")));
        var resumed = Saved.Resume(file, Saved.Short);
        Assert.All(Saved.Model.Run(Saved.Short).Estimates.Zip(resumed.Estimates), pair =>
            Assert.Equal(pair.First.StandardError!.Value, pair.Second.StandardError!.Value, 1e-7)
        );
        Assert.Equal(Saved.Json(resumed), Saved.Json(Saved.Resume(file, Saved.Short)));
    }

    [Fact]
    public void An_old_shard_merges_with_a_new_one()
    {
        CfResult Shard(int k) => Saved.Model.Run(Saved.Short with { Shard = k, ShardCount = 2 });
        using var file = new TemporaryFile(AsVersion1(Saved.Json(Shard(1))));
        var merged = Shards.Merge([ResultFile.Read(file.Path), Shard(2)], Feedback.None);
        Assert.Equal(Saved.Json(Saved.Model.Run(Saved.Short)), Saved.Json(merged));
    }

    [Fact]
    public void A_bare_lifelong_mediator_resumes_under_observed_survivorship_only()
    {
        var cohort = Cohort();
        var spec = new ModelSpec("died ~ sex + smoker")
        {
            Group = "sex",
            Id = "id",
            Mediators = ["smoker"],
        };
        var observed = cohort.Fit(spec with { Survivorship = CfSurvivorship.Observed });
        var data = observed.Run(Saved.Short).Data;
        Assert.Contains("-Survivorship Observed", Recipe.Of(data), StringComparison.Ordinal);

        // Version 1.0.0 had no such parameter.
        var old = data with
        {
            Model = data.Model with { Options = Version1Command.Parse("-Id 'id'", "") },
            Replicates = [],
        };
        using var file = new TemporaryFile([.. AsVersion1(ResultFile.Wrap(old, "CfDecomp checkpoint")), (byte)'\n']);
        string refusal = Refuses("CheckpointMismatch", () => Saved.Resume(file, Saved.Short, cohort.Fit(spec)));
        Assert.Contains("-Survivorship", refusal, StringComparison.Ordinal);
        Assert.Equal(data.Estimates, Saved.Resume(file, Saved.Short, observed).Estimates);
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("it's \u2018so\u2019, -Name 'x'; }")]
    [InlineData(" if ($a) { 1 } else { '}' } # it's {\n")]
    [InlineData(" '} -Name ' ")]
    [InlineData("")]
    public void Awkward_texts_and_scripts_are_read_as_they_were_written(string awkward)
    {
        Parameter[][] definitions =
        [
            new CfSummary("ScriptBlock", awkward)
            {
                ScriptText = awkward,
                WholePopulation = true,
                Where = awkward,
            }.Definition,
            new CfSummary("ScriptBlock") { ScriptText = awkward }.Definition,
            new CfSummary("Mean", awkward).Definition,
            new CfSummary("LifeExpectancy") { Age = awkward, Bands = new(Breaks: [-1, 1e-7, 1e20]) }.Definition,
            new CfScenario(awkward)
            {
                Pooled = true,
                Set = [(awkward, "1"), ("b", awkward)],
                Shift = [("c", -0.5)],
            }.Definition,
        ];
        Assert.All(definitions, written =>
            Assert.Equal(written, Version1Command.Parse(CommandText.Of("New", written), "New"), (a, b) => a.IsSameAs(b))
        );
    }

    [Theory]
    [InlineData("\"-Id \\u0027id\"")]
    [InlineData("\"-Id $(1)\"")]
    [InlineData("3")]
    [InlineData("null")]
    public void Options_that_are_no_command_are_damage(string options)
    {
        string json = File.ReadAllText(Fixture("result-v1.json"))
            .Replace("\"-Id \\u0027id\\u0027\"", options, StringComparison.Ordinal);
        using var file = new TemporaryFile(Encoding.UTF8.GetBytes(json));
        Refuses("DamagedFile", () => ResultFile.Read(file.Path));
    }

    // Three rows for each person, of whom some die in the last.
    private static CfData Cohort() => Simulate("id sex smoker died", 900, row =>
        {
            int id = row / 3;
            return [id, Parity(id), id % 5 < 2 ? 1 : 0, row % 3 == 2 && id % 7 < 3 ? 1 : 0];
        });

    private static string Typed(JsonNode parameters, string command) =>
        CommandText.Of(
            command,
            Mapping.To<Parameter[]>(
                System.Text.Json.JsonSerializer.Deserialize<StoredParameter[]>(parameters, ResultFile.Options)!
            )
        );

    private static byte[] AsVersion1(byte[] json)
    {
        var file = JsonNode.Parse(json)!;
        var (model, settings) = (file["result"]!["model"]!, file["result"]!["settings"]!.AsObject());
        file["formatVersion"] = 1;
        model["options"] = Typed(model["options"]!, "");
        settings.Remove("options");
        foreach (var (list, command) in new[] { ("summaries", "New-CfSummary"), ("scenarios", "New-CfScenario") })
        {
            foreach (var item in settings[list]!.AsArray())
            {
                item!["definition"] = Typed(item["definition"]!, command);
            }
        }
        return Encoding.UTF8.GetBytes(file.ToJsonString());
    }

    private static void AssertHolds(JsonNode? expected, JsonNode? actual)
    {
        switch (expected, actual)
        {
            case (JsonObject members, JsonObject own):
                Assert.All(members, member => Assert.True(own.ContainsKey(member.Key)));
                Assert.All(members, member => AssertHolds(member.Value, own[member.Key]));
                break;
            case (JsonArray items, JsonArray own):
                Assert.Equal(items.Count, own.Count);
                Assert.All(items.Zip(own), pair => AssertHolds(pair.First, pair.Second));
                break;
            case (JsonValue text, JsonArray parameters):
                string command = text.GetPropertyName() == "options" ? "" : text.ToString().Split(' ')[0];
                Assert.Equal(text.ToString(), Typed(parameters, command));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(expected, actual), expected?.GetPath());
                break;
        }
    }
}
