package org.meshreplay.job.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.Fixtures;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.scheme.Schemes;

/** The rings against the choices of a real nginx and a real Varnish. */
class RingsTest {
    private static final Path RINGS = Fixtures.CONFORMANCE.resolveSibling("fleets/rings");

    @ParameterizedTest
    @CsvSource({
        "nginx-equal, nginx",
        "nginx-weighted, nginx",
        "nginx-named, nginx",
        "varnish-url, varnish",
        "varnish-weighted, varnish",
        "varnish-hash, varnish-hash"
    })
    void chooseAsTheServerDoes(String recorded, String ring) throws IOException {
        List<Map<String, String>> members = Fixtures.rows(RINGS.resolve("members.csv")).stream()
                .filter(row -> row.get("ring").equals(recorded))
                .toList();
        List<String> names = members.stream().map(row -> row.get("member")).toList();
        Options options = Options.of(
                recorded,
                Map.of(
                        "scheme",
                        "shard",
                        "ring",
                        ring,
                        "weights",
                        members.stream().map(row -> row.get("weight")).toList()));
        Placement.ByUrl placement = (Placement.ByUrl) options.get(Schemes.OPTION)
                .reader()
                .apply(options, RandomStudy.siteOf(names))
                .placement();

        assertThat(Fixtures.rows(RINGS.resolve(recorded + ".csv"))).hasSize(600).allSatisfy(choice -> {
            assertThat(names.get(
                            placement.cacheOf(requestFor("http://www.example.com" + choice.get("url"), placement))))
                    .isEqualTo(choice.get("member"));
            if (!ring.equals("varnish-hash")) {
                assertThat(names.get(placement.cacheOf(requestFor(choice.get("url"), placement))))
                        .isEqualTo(choice.get("member"));
            }
        });
    }

    @Test
    void aMemberThatIsDownIsAsIfItWereNotOnTheRing() {
        Placement.ByUrl all = ringOf(List.of("a", "b", "c", "d"));
        Placement.ByUrl rest = ringOf(List.of("a", "b", "c"));
        ProxySet down = new ProxySet(4).add(3);

        for (int object = 0; object < 500; object++) {
            assertThat(all.cacheOf(requestFor("/" + object, all), down))
                    .isEqualTo(rest.cacheOf(requestFor("/" + object, rest)));
        }
    }

    private static Placement.ByUrl ringOf(List<String> names) {
        Options options = Options.of("test", Map.of("scheme", "shard"));
        return (Placement.ByUrl) options.get(Schemes.OPTION)
                .reader()
                .apply(options, RandomStudy.siteOf(names))
                .placement();
    }

    private static Request requestFor(String url, Placement.ByUrl placement) {
        byte[] bytes = url.getBytes(UTF_8);
        Requests one = Requests.ofCount(1);
        one.set(Column.OWNER, 0, placement.ownerOf(bytes, 0, bytes.length));
        return new Request().on(one).at(0);
    }
}
