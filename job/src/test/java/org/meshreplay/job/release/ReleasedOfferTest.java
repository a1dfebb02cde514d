package org.meshreplay.job.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.job.Fixtures;

/** Each file under {@code releases} is what {@link Offer} printed for one release. None of them may ever be changed. */
class ReleasedOfferTest {
    /** Public types that the next release will promise, because users should build on them. */
    private static final List<String> PUBLIC_ON_PURPOSE = List.of();

    private static final Set<String> RELEASED = new HashSet<>();

    @BeforeAll
    static void readReleases() throws IOException {
        try (Stream<Path> releases = Files.list(Fixtures.CONFORMANCE.resolveSibling("releases"))) {
            for (Path release : releases.toList()) {
                RELEASED.addAll(Files.readAllLines(release));
            }
        }
        assertThat(RELEASED).isNotEmpty();
    }

    @Test
    void nothingThatWasReleasedIsLost(@TempDir Path scratch) throws IOException {
        Set<String> offered = Offer.of(scratch);

        assertThat(RELEASED.stream()
                        .filter(line -> !line.startsWith(Signatures.OBLIGATION) && !offered.contains(line))
                        .sorted())
                .isEmpty();
    }

    @Test
    void noReleasedTypeAsksMoreOfThoseWhoImplementIt() {
        assertThat(Signatures.promisedTypes()
                        .filter(ReleasedOfferTest::wasReleased)
                        .flatMap(Signatures::obligationsOf)
                        .filter(line -> !RELEASED.contains(line)))
                .isEmpty();
    }

    @Test
    void aNewTypeIsPublicOnlyOnPurpose() {
        assertThat(Signatures.promisedTypes().filter(type -> !wasReleased(type)).map(Class::getName))
                .as("types that are neither package-private nor @Internal")
                .isSubsetOf(PUBLIC_ON_PURPOSE);
    }

    private static boolean wasReleased(Class<?> type) {
        return RELEASED.contains(
                "type " + Signatures.nameOf(type) + (type.isInterface() ? " is an interface" : " is a class"));
    }
}
