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

    /** The words of {@code line}, and then {@code more}, which may hold blanks. */
    static Invocation typed(String line, Object... more) {
        return of(Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(more)).toArray());
    }

    /** The output of a call that must have succeeded. */
    String success() {
        return assertSucceeded().out;
    }

    /** The message of a call that must have been refused. */
    String refusal() {
        assertThat(status).as(out + err).isEqualTo(Main.USER_FAULT);
        return err;
    }

    Invocation assertSucceeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Status 2, and one message that has no stack trace. */
    void assertRefused(String... parts) {
        assertThat(refusal().lines().filter(line -> !line.startsWith("Plan: ")))
                .singleElement()
                .asString()
                .startsWith("meshreplay: ")
                .contains(parts)
                .doesNotContain("Exception");
    }
}
