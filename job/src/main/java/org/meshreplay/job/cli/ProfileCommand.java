package org.meshreplay.job.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.meshreplay.connectors.profile.TraceProfile;
import org.meshreplay.connectors.trace.Findings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "profile",
        description = "Describe a trace, and warn where it would mislead a replay.",
        footer = {
            "",
            "Examples:",
            "  meshreplay profile /var/log/squid",
            "  meshreplay profile 'logs/*.gz' --set exclude-clients=10.0.5.0/24"
        })
final class ProfileCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    LogArguments logs;

    ProfileCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        logs.with(trace -> {
            TraceProfile profile = trace.profile().orElseThrow();
            if (profile.requests() == 0 && profile.rejected() == 0) {
                throw Findings.noRequests(trace.place(), 0, null);
            }
            profile.render().lines().map(Terminal::printable).forEach(terminal.out()::println);
        });
        return 0;
    }
}
