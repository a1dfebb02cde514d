package org.meshreplay.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.stream.Stream;

/** What one command line printed, and its exit status. */
record Said(int status, String out, String err) {
    /** Runs the words of {@code line} and then {@code more}, which may hold blanks. */
    static Said by(String line, Object... more) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(more).map(Object::toString))
                        .toArray(String[]::new),
                new Terminal(out, err, false));
        return new Said(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    String success() {
        assertThat(status).as(err).isZero();
        return out;
    }

    String refusal() {
        assertThat(status).as(out + err).isEqualTo(Main.USER_FAULT);
        return err;
    }
}
