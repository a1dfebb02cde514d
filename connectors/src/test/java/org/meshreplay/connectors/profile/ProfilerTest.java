package org.meshreplay.connectors.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.file.TraceFiles;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.workload.Generator;
import org.meshreplay.connectors.workload.Workloads;
import org.meshreplay.model.option.Options;
import org.meshreplay.testing.SharedData;

class ProfilerTest {
    private static final String SQUID =
            "1.000 5 10.0.0.1 TCP_MISS/200 700 GET http://example.com/a - HIER_DIRECT/203.0.113.5 -\n";

    @Test
    void countsASmallTraceExactly(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("a.csv"),
                "time,client,url,size,status\n10,x,/a,300,200\n70,y,/b,50,200\n40,x,/c,50,404\nbad\n");
        Files.writeString(folder.resolve("b.tr"), "5 /a 100\n");
        TraceProfile profile =
                Profiler.of(TraceFiles.find(List.of("*"), folder.toString(), "files"), ReadSettings.defaults());
        assertThat(profile.render().replace(folder + "/", "")).startsWith("""
                Format               csv (1 input), ids (1 input)
                Fields               time    time    10
                                     URL     url     /a
                                     size    size    300
                                     client  client  x
                                     status  status  200
                                     time    word 1  5
                                     URL     word 2  /a
                                     size    word 3  100
                Period               1970-01-01T00:00:05Z to 1970-01-01T00:01:10Z (65 s)
                Requests             4 (500 B)
                Rejected lines       1
                                     a.csv:5: the header has 5 fields, but the line has 1
                Clients              2
                Proxies              2
                Objects              2
                Footprint            350 B (350 bytes)
                Best hit ratio       25.00% (one unlimited cache, nothing stale)
                Best byte hit ratio  60.00%
                Popularity skew      too few repeats to tell
                Objects seen once    1 (50.0%)
                Classes of request   cacheable       3 (75.0%)
                                     abnormal-status 1 (25.0%)
                Disorder             1 (25.0%) out of order, by up to 30 s

                Warning: 20.0% (1) of the lines could not be read""");
    }

    @Test
    void aSampleEstimatesWhatAFullCountFinds() {
        Profiler full = new Profiler();
        Profiler sampling = new Profiler(1 << 14);
        Generator generator = Workloads.read(
                        Options.of("test", Map.of("requests", "500000", "objects", "200000", "skew", "0.9")))
                .generator();
        LogRecord record = new LogRecord();
        for (int i = 0; i < 500_000; i++) {
            generator.fill(i, record);
            full.see(record);
            sampling.see(record);
        }
        TraceProfile exact = full.result();
        TraceProfile estimate = sampling.result();
        assertThat(exact.objectsSampledOneIn()).isOne();
        assertThat(exact.skew()).isCloseTo(0.9, within(0.03));
        assertThat(estimate.render()).contains("estimated from 1 object in " + estimate.objectsSampledOneIn());
        assertThat(estimate.objects()).isCloseTo(exact.objects(), withinPercentage(3));
        assertThat(estimate.footprint()).isCloseTo(exact.footprint(), withinPercentage(10));
        assertThat(estimate.bestHitRatio()).isCloseTo(exact.bestHitRatio(), within(0.01));
        assertThat(estimate.skew()).isCloseTo(0.9, within(0.1));
    }

    @Test
    void warnsOfWhatWouldMislead() {
        assertThat(warnings(SQUID.repeat(200))).isEmpty();
        assertThat(warnings(SQUID + SQUID.replace("/a", "/a?")))
                .singleElement()
                .asString()
                .contains("50.0% (1)", "strip_query_terms off");
        assertThat(warnings(SQUID.replace("TCP_MISS/200", "UDP_MISS/000") + SQUID))
                .singleElement()
                .asString()
                .contains("exclude-clients`: [10.0.0.1]");
        assertThat(warnings(SQUID.replace("HIER_DIRECT/203.0.113.5", "SIBLING_HIT/10.0.0.2")
                        + SQUID.replace("10.0.0.1", "10.0.0.2")))
                .singleElement()
                .asString()
                .contains("[10.0.0.2]");
        assertThat(warnings("#Fields: date time cs-uri-stem\n2024-03-01 12:00:00 /a"))
                .singleElement()
                .asString()
                .contains("have no size");
        assertThat(warnings(SQUID.replace("/200", "/206")))
                .singleElement()
                .asString()
                .contains("byte ranges");
        assertThat(warnings(SQUID.replace("\n", " [Cookie: a\\r\\n] []")))
                .singleElement()
                .asString()
                .contains("use-headers");
        assertThat(warnings("1 a 500\n1 a 501\n".repeat(60)))
                .singleElement()
                .asString()
                .contains("size-tolerance");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '^',
            value = {
                "time,url,size,outcome~1,/a,5,HIT~2,/a,5,MISS | `outcome` is not used, but looks like a cache status. If it is one, set `trace.columns: {cache_status: 'outcome'}`",
                "{\"time\":1,\"url\":\"/a\",\"size\":5,\"req\":{\"part\":\"bytes=0-4\"}} | `req.part` is not used, but looks like a range",
                "time,url,size,node~1,/a,5,ams~2,/a,5,mad | `node` is not used, but looks like a proxy",
                "time,url,size,where~1,/a,5,edge-1~2,/a,5,edge-2 | `where` is not used, but looks like a proxy",
                "::1 - - [01/Mar/2024:12:00:00 +0000] \"GET /a\" 200 5 \"-\" \"x\" \"bytes=0-\" | `field 10` is not used, but looks like a range. To use it, give the server's format",
                "::1 - - [01/Mar/2024:12:00:00 +0000] \"GET /a\" 200 310 5000 | two numbers behind their status",
                "edge1 ::1 - - [01/Mar/2024:12:00:00 +0000] \"GET /a\" 200 5 | A word before the client is read as the host",
                "::1 - - [01/Mar/2024:12:00:00 +0000] \"GET /a?\" 200 5 | end in `?`: if their queries were left out",
                "time,url,size,status~1,/a,5,ok~2,/a,5,failed | `status` is not read as the status",
                "time,url,size,latency~1,/a,5,184000 | suggest microseconds, and it is read so. Confirm that with `trace.columns: {elapsed_us: latency}`",
                "time,url,size~1,/a,17.812 | have fractions",
                "time,url,size,proxy~1,/a,5,p1~2,/a,5, | 50.0% (1) of the requests have an empty proxy field",
                "time,url,size,is_edge~1,/a,5,true~1,/a,5,false | 50.0% (1) of the lines are a shield's record"
            })
    void saysWhatIsInDoubtAndNamesTheSetting(String lines, String warning) {
        assertThat(warnings(lines.replace('~', '\n')))
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void showsUnusedFieldsButNoSecretsAndKeepsSamplesOutOfResults(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("a.json"),
                "{\"time\":1,\"url\":\"/private\",\"size\":5,\"http_cookie\":\"id=secret\",\"tls\":{\"cipher\":\"x\"}}");
        TraceProfile profile =
                Profiler.of(TraceFiles.find(List.of("*"), folder.toString(), "files"), ReadSettings.defaults());

        assertThat(profile.render())
                .contains("/private", "Not used             tls.cipher")
                .doesNotContain("secret");
        String saved = new ObjectMapper().writeValueAsString(profile);
        assertThat(saved).doesNotContain("/private");
        assertThat(new ObjectMapper().readValue(saved, TraceProfile.class).fields())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"access-0301, access-0302, 100, 1", "p1, p1, 100, 0", "p1, p2, 10, 0"})
    void warnsOfRotatedLogsThatWouldCountAsProxies(String one, String other, int otherStart, int expected) {
        LogWarnings all = new LogWarnings();
        for (int start : List.of(0, otherStart)) {
            LogWarnings ofFile = new LogWarnings();
            ofFile.startInput(start == 0 ? one : other);
            ReadLog.of(IntStream.range(start, start + 100)
                            .mapToObj(time -> time + " a 5\n")
                            .collect(Collectors.joining()))
                    .requests()
                    .forEach(ofFile::see);
            all.add(ofFile);
        }
        assertThat(all.messages()).hasSize(expected).allMatch(message -> message.contains("2 different names"));
    }

    @Test
    void findsTheSiblingsInARealMesh() throws IOException {
        List<TraceFile> logs = TraceFiles.find(
                List.of(SharedData.path("traces/squid-mesh/logs").toString()), "", "files");
        assertThat(Profiler.of(logs, ReadSettings.defaults()).warnings())
                .singleElement()
                .asString()
                .contains("[127.0.2.1, 127.0.2.2, 127.0.2.3, 127.0.2.4]");
        assertThat(Profiler.of(logs, ReadLog.settings(Map.of("exclude-clients", "127.0.2.0/24")))
                        .warnings())
                .isEmpty();
    }

    private static List<String> warnings(String log) {
        LogWarnings ofFile = new LogWarnings();
        ReadLog read = ReadLog.of(log);
        ofFile.startInput("access");
        read.requests().forEach(ofFile::see);
        ofFile.finishInput(read.description());
        LogWarnings all = new LogWarnings();
        all.add(ofFile);
        return all.messages();
    }
}
