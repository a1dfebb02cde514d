package org.meshreplay.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.stream.Stream;

/** One call of the command line, inside the test's own process. */
record Invocation(int status, String out, String err) {
    static Invocation of(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                Stream.of(arguments).map(Object::toString).toArray(String[]::new), new Terminal(out, err, false));
        return new Invocation(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    Invocation assertSucceeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Status 2, and one message that has no stack trace. */
    void assertRefused(String... parts) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err.lines().filter(line -> !line.startsWith("Plan: ")))
                .singleElement()
                .asString()
                .startsWith("meshreplay: ")
                .contains(parts)
                .doesNotContain("Exception");
    }
}
