package org.meshreplay.dist;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.study.StudySchema;
import org.yaml.snakeyaml.Yaml;

/** What helps to write studies, and to extend the product. */
class ToolingIT {
    @TempDir
    Path folder;

    @Test
    void theDocsHaveTodaysKeysAndSchema() throws IOException {
        assertThat(Product.ROOT.resolve("docs/keys.md"))
                .as("Write it anew with `meshreplay keys`")
                .hasContent(Product.run(folder, "keys"));
        assertThat(new ObjectMapper()
                        .readTree(Product.ROOT.resolve("docs/study.schema.json").toFile()))
                .as("Write it anew with `meshreplay schema`")
                .isEqualTo(StudySchema.tree());
    }

    @Test
    void theSchemaAcceptsStudiesAndFindsMistakes() throws IOException {
        JsonSchema schema =
                JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(StudySchema.tree());
        Function<String, Set<?>> faults =
                study -> schema.validate(new ObjectMapper().<JsonNode>valueToTree(new Yaml().load(study)));

        try (Stream<Path> files =
                Stream.concat(Files.walk(Product.HOME.resolve("examples")), Files.list(Product.CONFORMANCE))) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")
                            && !file.toString().contains("plugin")))
                    .hasSizeGreaterThan(10)
                    .allSatisfy(file -> assertThat(faults.apply(Files.readString(file)))
                            .as(file.toString())
                            .isEmpty());
        }
        for (String mistake :
                List.of("cache: {sise: 1}", "cache: {policy: [lru, lur]}", "scenarios: [{scheme: icp, update: 1%}]")) {
            assertThat(faults.apply("trace: {files: [a]}\n" + mistake))
                    .as(mistake)
                    .isNotEmpty();
        }
    }

    @Test
    void bashCompletesCommandsAndFlags() throws IOException {
        Files.writeString(folder.resolve("completion.sh"), Product.run(folder, "completion"));

        String words = new Started(
                        folder,
                        Map.of(),
                        List.of(
                                "bash",
                                "-c",
                                "source completion.sh; COMP_WORDS=(meshreplay run --par); COMP_LINE='meshreplay run --par'; COMP_CWORD=2;"
                                        + " _complete_meshreplay; echo \"${COMPREPLY[@]}\""))
                .expect(0);

        assertThat(words).contains("--parallelism");
    }

    @Test
    void aSchemeAndAPolicyComeFromAJarOfTheirOwn() throws IOException {
        Map<String, String> environment = Map.of(
                "MESHREPLAY_HOME",
                Product.HOME.toString(),
                "PATH",
                Path.of(System.getProperty("java.home"), "bin") + File.pathSeparator + System.getenv("PATH"));
        Matcher commands = Pattern.compile("(?s)```sh\n(example=.*?)```")
                .matcher(Files.readString(Product.ROOT.resolve("docs/extending.md")));
        assertThat(commands.find()).isTrue();

        String output = new Started(folder, environment, List.of("bash", "-ec", commands.group(1))).expect(0);

        Results results = Product.results(folder.resolve("results"));
        ScenarioResult icp = results.scenario("icp");
        assertThat(results.scenario("ask-nearest fan-out=7").proxies())
                .usingRecursiveComparison()
                .isEqualTo(icp.proxies());
        assertThat(results.scenario("ask-nearest fan-out=1").count("queries")).isEqualTo(icp.count("queries") / 7);
        assertThat(results.scenario("lazy").count("local_hits")).isLessThan(icp.count("local_hits"));
        assertThat(output).contains("icp: " + icp.number("hit_ratio"));
    }
}
