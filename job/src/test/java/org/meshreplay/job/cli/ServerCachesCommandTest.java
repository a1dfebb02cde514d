package org.meshreplay.job.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.results.Results;
import org.meshreplay.model.InputException;

/** What a user of caches like nginx and Varnish is told. */
class ServerCachesCommandTest {
    private static final String BARE_LOG = """
            time,proxy,url,status,size
            1700000000,a,/x,200,100
            1700000001,b,/x,304,0
            1700000002,b,/y,206,10
            """;

    @TempDir
    Path folder;

    @Test
    void aLogWithManyRangesAnd304sIsSaidToFitALike() throws IOException {
        assertThat(run("scenarios: [{scheme: none}]").warnings())
                .anySatisfy(warning ->
                        assertThat(warning).contains("33.3% are answered with 304", "byte ranges", "like: nginx"));
    }

    @Test
    void aFieldIsMissedOnlyIfAKeyNeedsIt() throws IOException {
        assertThat(String.join(" ", run("cache: {like: varnish}").warnings()))
                .contains("$upstream_response_time", "%{Cache-Control}o", "%{ETag}o", "$sent_http_content_range")
                .doesNotContain("would fit");
        assertThat(String.join(" ", run("cache: {like: nginx, ttl: 1h}").warnings()))
                .contains("network.origin")
                .doesNotContain("Cache-Control", "ETag");
    }

    @Test
    void theKeysOfAParentAreSwept() throws IOException {
        Results results = run(
                "scenarios: [{scheme: shield, parents: 2, parent: {size: [1KB, 100%], min-uses: 1}, cache: {size: 1}}]");

        assertThat(results.scenario("shield parent.size=1KB").count("cache_bytes"))
                .isEqualTo(2_002);
        assertThat(results.scenario("shield parent.size=100%").count("cache_bytes"))
                .isEqualTo(102);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cache: {lock: 5s}                                         | cache.lock: `lock` does not apply to a plain cache
            cache: {like: nginx, lock: soon}                          | Write none, always, or a time
            scenarios: [{scheme: shield, parent: {sise: 1GB}}]        | parent.sise: unknown key `sise`. Did you mean `size`?
            scenarios: [{scheme: shield, parent: {like: nginx}}]      | both plain or both like a server
            scenarios: [{scheme: shield, parents: 2, parent-names: [x]}] | the names do not fit the 2 parents
            scenarios: [{scheme: shard, weights: [1, 1.5]}]           | nginx takes only whole weights
            scenarios: [{scheme: shard, addresses: {a: b}}]           | two members of the ring have one name
            cache: {like: nginx, slice: 1}                            | more than 1048576 slices
            """)
    void aFaultIsNamed(String study, String message) throws IOException {
        assertThatThrownBy(() -> run(study, "1700000003,a,/z,200,9000000\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private Results run(String study, String... moreLines) throws IOException {
        Files.writeString(folder.resolve("log.csv"), BARE_LOG + String.join("", moreLines));
        return Fixtures.run(Fixtures.study("trace: {files: [log.csv]}\n" + study, folder), folder.resolve("out"), 1);
    }
}
