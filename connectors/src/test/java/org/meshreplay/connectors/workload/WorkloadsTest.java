package org.meshreplay.connectors.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.profile.Profiler;
import org.meshreplay.connectors.profile.TraceProfile;
import org.meshreplay.connectors.record.Address;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.InputException;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.request.RequestClass;

/** Each workload against the description that it is shaped after. */
class WorkloadsTest {
    static List<String> names() {
        return Workloads.OPTIONS.get(0).type().choices();
    }

    @ParameterizedTest
    @MethodSource("names")
    void aRequestDependsOnlyOnTheSeedAndItsIndex(String name) throws Exception {
        Workload workload = workload(name, "requests", "30000", "proxies", "120");
        List<LogRecord> inOrder = requests(workload).toList();
        Generator elsewhere = InstantiationUtil.clone(workload).generator();
        LogRecord record = new LogRecord();
        new Random(1).ints(2_000, 0, inOrder.size()).forEach(index -> {
            elsewhere.fill(index, record);
            assertThat(ReadLog.content(record)).isEqualTo(ReadLog.content(inOrder.get(index)));
        });
        assertThat(inOrder).extracting(request -> request.time).isSorted();
        assertThat(inOrder.stream()
                        .map(request -> request.proxy.toString())
                        .distinct()
                        .sorted())
                .isEqualTo(workload.proxyNames());
        assertThat(inOrder.stream()
                        .map(request -> request.id + " " + Math.max(request.size, request.length))
                        .distinct())
                .hasSameSizeAs(
                        inOrder.stream().map(request -> request.id).distinct().toList());
        assertThat(requests(workload(name, "requests", "30000", "proxies", "120", "seed", "2"))
                        .limit(50)
                        .map(ReadLog::content))
                .isNotEqualTo(inOrder.stream().limit(50).map(ReadLog::content).toList());
    }

    @ParameterizedTest
    @MethodSource("names")
    void worksAtTheEndsOfItsRanges(String name) {
        assertThat(requests(workload(name, "requests", "1", "proxies", "1")))
                .singleElement()
                .matches(request -> request.size > 0);
        Workload longest = workload(name, "requests", Long.toString(Shape.MOST), "proxies", "20000", "rate", "1000");
        LogRecord last = new LogRecord();
        longest.generator().fill(longest.requests() - 1, last);
        assertThat(last.id).isPositive();
        assertThat(last.time).isBetween(0L, LogRecord.LATEST_TIME);
    }

    @Test
    void zipfFollowsItsLawAndItsMeanSize() {
        Map<Long, Long> counts = requests(workload("zipf", "requests", "300000", "objects", "10000"))
                .collect(Collectors.groupingBy(request -> request.id, Collectors.counting()));
        double total = IntStream.rangeClosed(1, 10_000)
                .mapToDouble(rank -> Math.pow(rank, -0.8))
                .sum();
        for (int first = 1; first < 10_000; first *= 10) {
            double expected = IntStream.range(first, 10 * first)
                    .mapToDouble(rank -> 300_000 * Math.pow(rank, -0.8) / total)
                    .sum();
            assertThat((double) LongStream.range(first, 10L * first)
                            .map(id -> counts.getOrDefault(id, 0L))
                            .sum())
                    .isCloseTo(expected, withinPercentage(2));
        }
        assertThat(requests(workload("zipf", "requests", "300000", "objects", "5e9", "skew", "0"))
                        .mapToLong(request -> request.size)
                        .average()
                        .orElseThrow())
                .isCloseTo(8_000, withinPercentage(2));
    }

    @Test
    void decHasTheClientsOfItsTable() {
        TraceProfile profile = profile(requests(workload("dec", "requests", "200000", "seed", "3")));
        assertThat(List.of(profile.clients(), profile.proxies())).containsExactly(10_089L, 16L);
        assertThat(requests(workload("dec")).limit(1_000))
                .allMatch(request -> Integer.parseInt(request.client.toString()) % 16
                        == Integer.parseInt(request.proxy.toString().substring(6)));
    }

    @ParameterizedTest
    @ValueSource(ints = {25, 45})
    void wisconsinsClientsShareNothing(int percent) {
        List<LogRecord> requests =
                requests(workload("wisconsin", "hit-ratio", percent + "%")).toList();
        TraceProfile profile = profile(requests.stream());
        assertThat(List.of(profile.requests(), profile.clients(), profile.proxies()))
                .containsExactly(24_000L, 120L, 4L);
        assertThat(profile.bestHitRatio()).isCloseTo(percent / 100.0, within(0.01));
        assertThat(requests.stream()
                        .map(request -> request.id + " " + request.client)
                        .distinct()
                        .count())
                .isEqualTo(profile.objects());
    }

    @ParameterizedTest
    @CsvSource({"two-tier-1, 0.5", "two-tier-2, 0"})
    void twoTierRecursAndSharesAsDescribed(String name, double privateShare) {
        List<LogRecord> requests =
                requests(workload(name, "requests", "100000")).toList();
        Map<Long, List<LogRecord>> byObject = requests.stream().collect(Collectors.groupingBy(request -> request.id));
        assertThat(byObject).hasSize(20_000);
        assertThat(requests.stream()
                                .filter(request -> request.declaredClass == null)
                                .count()
                        / 1e5)
                .isCloseTo(0.8, within(0.02));
        List<List<LogRecord>> repeated =
                byObject.values().stream().filter(visits -> visits.size() > 2).toList();
        long ofOneClient = repeated.stream()
                .filter(visits -> visits.stream()
                                .map(visit -> visit.client.toString())
                                .distinct()
                                .count()
                        == 1)
                .count();
        assertThat((double) ofOneClient / repeated.size()).isCloseTo(privateShare, within(0.05));
    }

    @Test
    void campusHasItsNetworksAndItsClasses() {
        List<LogRecord> requests =
                requests(workload("campus", "requests", "200000")).toList();
        Set<Address> hosts =
                requests.stream().map(request -> Address.parse(request.client)).collect(Collectors.toSet());
        assertThat(Stream.of(32, 24, 20, 16)
                        .map(bits -> hosts.stream()
                                .map(host -> host.masked(bits))
                                .distinct()
                                .count()))
                .containsExactly(10_481L, 110L, 77L, 60L);
        List<LogRecord> uncacheable = requests.stream()
                .filter(request -> request.declaredClass != RequestClass.CACHEABLE)
                .toList();
        long contents = uncacheable.stream()
                .map(request -> request.digest.toString())
                .distinct()
                .count();
        assertThat(uncacheable.size() / 2e5).isCloseTo(0.898, within(0.005));
        assertThat((uncacheable.size() - contents) / 2e5).isCloseTo(0.591, within(0.01));
        assertThat(requests.stream().filter(request -> request.ttlMicros == 0).count() / 2e5)
                .isCloseTo(0.496, within(0.01));
    }

    @Test
    void nlanrHasTheProxiesOfItsTable() {
        Workload workload = workload("nlanr", "requests", "790000");
        TraceProfile sv = profile(
                requests(workload).filter(request -> request.proxy.toString().equals("proxy-04")));
        assertThat(sv.requests()).isCloseTo(2_350_000 / 20, withinPercentage(2));
        assertThat(sv.objects()).isCloseTo(800_000 / 20, withinPercentage(2));
        assertThat(sv.footprint()).isCloseTo(6_930_000_000L / 20, withinPercentage(5));
        assertThat(((NlanrWorkload) workload("nlanr", "proxies", "45")).parts()).containsOnly(5);
        assertThat(((NlanrWorkload) workload("nlanr", "proxies", "45", "split", "by-size")).parts())
                .containsExactly(2, 1, 2, 2, 6, 4, 3, 8, 17);
    }

    @Test
    void communitiesShareInterestsThatDrift() {
        Workload still = workload("communities", "requests", "200000", "affinity", "100%", "drift", "10000d");
        assertThat(overlap(objects(still, "proxy-00", 0), objects(still, "proxy-01", 0)))
                .isZero();
        assertThat(overlap(objects(still, "proxy-00", 0), objects(still, "proxy-04", 0)))
                .isGreaterThan(0.2);
        assertThat(overlap(objects(still, "proxy-00", 0), objects(still, "proxy-00", 150_000)))
                .isGreaterThan(0.2);
        Workload drifting = workload("communities", "requests", "200000", "affinity", "100%", "drift", "3m");
        assertThat(overlap(objects(drifting, "proxy-00", 0), objects(drifting, "proxy-00", 150_000)))
                .isZero();
    }

    @Test
    void refusesAKeyThatWouldBeIgnored() {
        assertThatThrownBy(() -> workload("wisconsin", "skew", "1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("`skew` does not apply to the workload wisconsin");
        assertThatThrownBy(() -> workload("zipf")).hasMessageContaining("`requests` is missing");
    }

    private static Set<Long> objects(Workload workload, String proxy, long from) {
        return requests(workload)
                .skip(from)
                .limit(50_000)
                .filter(request -> request.proxy.toString().equals(proxy))
                .map(request -> request.id)
                .collect(Collectors.toSet());
    }

    private static double overlap(Set<Long> one, Set<Long> other) {
        return (double) one.stream().filter(other::contains).count() / one.size();
    }

    private static TraceProfile profile(Stream<LogRecord> requests) {
        Profiler profiler = new Profiler();
        requests.forEach(profiler::see);
        return profiler.result();
    }

    private static Stream<LogRecord> requests(Workload workload) {
        Generator generator = workload.generator();
        return LongStream.range(0, workload.requests()).mapToObj(index -> {
            LogRecord record = new LogRecord();
            generator.fill(index, record);
            return record;
        });
    }

    private static Workload workload(String name, String... keysAndValues) {
        Map<String, String> values = new HashMap<>(Map.of("workload", name));
        for (int i = 0; i < keysAndValues.length; i += 2) {
            values.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        return Workloads.read(Options.of("generate", values));
    }

    @Test
    void cdnHasLifetimesChangesBurstsAndRanges() {
        Workload workload = workload("cdn", "requests", "50000", "rate", "100");
        Generator generator = workload.generator();
        LogRecord line = new LogRecord();
        Map<Integer, Integer> byStatus = new HashMap<>();
        Map<Long, Set<String>> versions = new HashMap<>();
        int inBursts = 0;
        for (int index = 0; index < workload.requests(); index++) {
            generator.fill(index, line);
            byStatus.merge(line.status, 1, Integer::sum);
            versions.computeIfAbsent(line.id, id -> new HashSet<>()).add(line.version.toString());
            inBursts += line.id > 5_000 ? 1 : 0;
            assertThat(List.of(line.ttlMicros, line.upstreamMicros)).allMatch(micros -> micros > 0);
            assertThat(line.rangeLast).isLessThan(Math.max(0, line.length));
        }

        assertThat(byStatus).containsOnlyKeys(200, 206, 304);
        assertThat(inBursts).isBetween(7_000, 8_000);
        assertThat(versions.values().stream().filter(seen -> seen.size() > 1).count())
                .isBetween(300L, 1_600L);
    }
}
