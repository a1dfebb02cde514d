package org.meshreplay.job.cli;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.meshreplay.job.run.JobWatch;
import org.meshreplay.model.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code meshreplay} command. It exits with 0 for success, 2 for a fault in the user's input, and 1 for anything else. */
@Command(
        name = "meshreplay",
        description = "Replays access logs to show how a fleet of caches should cooperate.",
        versionProvider = Main.Version.class,
        subcommands = {
            RunCommand.class,
            SubmitCommand.class,
            ConvertCommand.class,
            ProfileCommand.class,
            GenerateCommand.class,
            BrokerCommand.class,
            PublishCommand.class,
            KeysCommand.class,
            SchemaCommand.class,
            CompletionCommand.class,
            CalibrateCommand.class,
            AdviseCommand.class,
            BloomCommand.class,
            ReportCommand.class,
            WatchCommand.class,
            ReproduceCommand.class,
        },
        footer = {
            "",
            "Examples:",
            "  meshreplay run examples/summary-cache.yaml",
            "  meshreplay run --trace /var/log/squid"
        })
public final class Main {
    static final int USER_FAULT = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    public static void main(String[] arguments) {
        Terminal terminal = Terminal.ofProcess();
        int status;
        try {
            status = run(arguments, terminal);
        } catch (RuntimeException | Error fatal) {
            status = report(fatal, terminal);
        }
        System.exit(status);
    }

    static int run(String[] arguments, Terminal terminal) {
        CommandLine line = new CommandLine(new Main(), new Factory(terminal))
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setParameterExceptionHandler((fault, all) -> {
                    terminal.error(fault.getMessage() + ". See `"
                            + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
                    CommandLine.UnmatchedArgumentException.printSuggestions(fault, terminal.err());
                    return USER_FAULT;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, terminal));
        if (arguments.length == 0) {
            line.usage(terminal.err());
            return USER_FAULT;
        }
        int status = line.execute(arguments);
        terminal.out().flush();
        return status;
    }

    private static int report(Throwable failure, Terminal terminal) {
        Optional<InputException> fault = JobWatch.faultBehind(failure);
        if (fault.isPresent()) {
            terminal.error(String.valueOf(fault.get().getMessage()));
            return USER_FAULT;
        }
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        terminal.error(root
                + terminal.logFailure(failure)
                        .map(log -> ". The details are in " + log + ".")
                        .orElse(""));
        return 1;
    }

    /** Hands the terminal to each command that takes one. */
    private record Factory(Terminal terminal) implements CommandLine.IFactory {
        @Override
        public <K> K create(Class<K> type) throws Exception {
            boolean takesTerminal = Stream.of(type.getDeclaredConstructors())
                    .anyMatch(constructor ->
                            Arrays.equals(constructor.getParameterTypes(), new Class<?>[] {Terminal.class}));
            return takesTerminal
                    ? type.getDeclaredConstructor(Terminal.class).newInstance(terminal)
                    : CommandLine.defaultFactory().create(type);
        }
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "meshreplay "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
