package org.meshreplay.connectors.record;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.model.request.RequestClass;

/** The small pieces that work on a request. */
class RecordTest {
    @ParameterizedTest
    @CsvSource({
        "10.0.5.7, 24, 10.0.5.0",
        "10.0.37.7, 20, 10.0.32.0",
        "::ffff:10.0.5.7, 32, 10.0.5.7",
        "255.255.255.255, 0, 0.0.0.0",
        "2001:DB8:0:1:2:3:4:5, 48, 2001:db8::",
        "[fe80::1%eth0], 128, fe80::1",
        "::1, 128, ::1",
        "::1, 127, ::",
        "1:2:3:4:5:6:7:8, 112, 1:2:3:4:5:6:7:0"
    })
    void masksAnAddress(String address, int bits, String network) {
        assertThat(requireNonNull(Address.parse(text(address))).masked(bits)).hasToString(network);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "host",
                "1.2.3",
                "1.2.3.256",
                "1.2.3.4.example.com",
                ":",
                ":::",
                "1::2::3",
                "1:2:3:4:5:6:7",
                "12345::",
                "1:2:3:4:5:6:7:8::"
            })
    void knowsWhatIsNoAddress(String written) {
        assertThat(Address.parse(text(written))).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "10.0.5.9/24, 10.0.5.255, 10.0.6.0",
        "10.0.0.1 - 10.0.0.9, 10.0.0.9, 10.0.0.10",
        "10.0.0.1, 10.0.0.1, 10.0.0.0",
        "0.0.0.0/0, 200.0.0.1, ::1",
        "fe80::/10, febf::1, fec0::"
    })
    void aRangeHoldsItsEnds(String range, String inside, String outside) {
        assertThat(AddressRange.parse(range).contains(requireNonNull(Address.parse(text(inside)))))
                .isTrue();
        assertThat(AddressRange.parse(range).contains(requireNonNull(Address.parse(text(outside)))))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "'/a,,,5,,', cacheable, cacheable",
        "'/a?b,POST,500,5,,', non-get, non-get",
        "'/a?b,GET,200,5,,', cacheable, dynamic",
        "'/cgi-bin/a,,404,5,,', abnormal-status, dynamic",
        "'/a,,,5,,refresh', cacheable, pragma",
        "'/a,,404,5,,personalised', personalised, personalised",
        "'/a,,404,5,,zero-ttl', abnormal-status, abnormal-status",
        "'/a,,304,5,0,', zero-ttl, zero-ttl",
        "'/a,,304,5,,', no-body, no-body",
        "'/a,,200,0,,', no-body, no-body"
    })
    void theFirstClassThatAppliesWins(String row, String usual, String classic) {
        LogRecord record = ReadLog.of("time,url,method,status,size,ttl,log_flags\n1," + row)
                .only();
        assertThat(Classifier.classOf(record, false).label()).isEqualTo(usual);
        assertThat(Classifier.classOf(record, true).label()).isEqualTo(classic);
        record.declaredClass = RequestClass.CACHEABLE;
        assertThat(Classifier.classOf(record, true)).isEqualTo(RequestClass.CACHEABLE);
    }

    @Test
    void signsWithMd5OrByMixingAnId() {
        Signer signer = new Signer();
        signer.sign(text("abc"));
        assertThat(List.of(signer.high(), signer.low())).containsExactly(0x900150983cd24fb0L, 0xd6963f7d28e17f72L);
        signer.sign(text("digest:abc"));
        long expected = signer.high();
        signer.signDigest(text("abc"));
        assertThat(signer.high()).isEqualTo(expected);
        LogRecord record = new LogRecord();
        record.hasId = true;
        signer.sign(record);
        // The first output of SplitMix64 from seed 0.
        assertThat(signer.high()).isEqualTo(0xE220A8397B1DCDAFL);
    }

    @Test
    void aHostIsWhatFollowsAScheme() {
        assertThat(Stream.of("http://a.example/x", "FTP://A.Example?y", "https://a.example#z")
                        .map(url -> Hosts.hashOf(text(url)))
                        .distinct())
                .singleElement()
                .isNotIn(0L, Hosts.hashOf(text("http://a.example:81/")));
        assertThat(Stream.of("", "/a?to=http://b/", "a.example/x", "file:///x").map(url -> Hosts.hashOf(text(url))))
                .containsOnly(0L);
    }

    @Test
    void hashesNeverChangeBecauseSavedStateHoldsThem() {
        assertThat(List.of(
                        text("").hash64(),
                        text("http://a.example/x").hash64(),
                        Hosts.hashOf(text("http://a.example/x"))))
                .containsExactly(0L, 0x84D0DBB5A5A8A807L, 0xA5FE824D573710BL);
    }

    @Test
    void scansAgreeWithAPlainLoop() {
        Random random = new Random(1);
        for (int round = 0; round < 20_000; round++) {
            byte[] bytes = new byte[1 + random.nextInt(30)];
            IntStream.range(0, bytes.length)
                    .forEach(i -> bytes[i] = (byte) (",-\"#\0a".charAt(random.nextInt(6)) | random.nextInt(2) << 7));
            int from = random.nextInt(bytes.length);
            int to = random.nextInt(from, bytes.length + 1);
            int[] found = IntStream.range(from, to)
                    .filter(i -> bytes[i] == ',' || bytes[i] == '"')
                    .toArray();
            assertThat(Scan.findEither(bytes, from, to, ',', '"')).isEqualTo(found.length == 0 ? to : found[0]);
            assertThat(Scan.marks(bytes, from, to, ',', '"'))
                    .isEqualTo(IntStream.of(found)
                            .filter(i -> i < from + 8)
                            .mapToLong(i -> 0x80L << 8 * (i - from))
                            .sum());
        }
    }

    private static Text text(String content) {
        Text text = new Text();
        text.set(content);
        return text;
    }
}
