package org.meshreplay.bench;

import java.io.IOException;
import java.util.stream.Stream;
import org.meshreplay.job.Ports;

/** How far an embedded run has come, as its Flink tells through the REST API. */
final class Progress {
    private final int port;
    private String job = "";

    Progress() throws IOException {
        port = Ports.free();
    }

    /** The arguments that make a run answer here. */
    Stream<String> arguments() {
        return Stream.of("-D", "rest.bind-port=" + port, "-D", "web.refresh-interval=50ms");
    }

    /** The requests that have left the order stage; 0 while there is no answer. */
    long requests() {
        job = job.isEmpty() ? Rest.get(port, "/jobs").at("/jobs/0/id").asText() : job;
        return Rest.get(port, "/jobs/" + job + "/accumulators")
                .at("/user-task-accumulators/0/value")
                .asLong();
    }
}
