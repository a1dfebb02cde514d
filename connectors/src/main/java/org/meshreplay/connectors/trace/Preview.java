package org.meshreplay.connectors.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Options;

/** A look at the files before they are replayed, for the settings that depend on all of them together. */
@Internal
public final class Preview implements Serializable {
    private static final int MOST_FILES = 64;
    private static final int FIRST_STEPS = 100;

    private final List<TraceFile> files;
    private final ReadSettings settings;
    private final Set<String> formats = new TreeSet<>();
    private final LogDescription description = new LogDescription(true);
    private boolean namesMachines;

    private Preview(List<TraceFile> files, ReadSettings settings) {
        this.files = files;
        this.settings = settings;
    }

    /**
     * Refuses a setting that has no effect on any of the files. Where their names tell the machines apart, the names
     * stay the proxies.
     *
     * @param options the section that the settings came from
     */
    public static ReadSettings settle(List<TraceFile> files, ReadSettings settings, Options options) {
        return settle(files, settings, options, Passes.here(null));
    }

    /** The same, with {@code passes} for what the files' first lines do not show. */
    public static ReadSettings settle(List<TraceFile> files, ReadSettings settings, Options options, Passes passes) {
        try {
            Preview sampled = new Preview(files, settings);
            sampled.sample();
            Preview preview = sampled.idleKeys().isEmpty()
                    ? sampled
                    : passes.alone("fields", (only, shuffle) -> sampled.readOn());
            preview.refuseIdleKeys(options);
            return preview.namesMachines && preview.namesTellMachinesApart(passes)
                    ? settings
                    : settings.withMachinesAsProxies();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void sample() throws IOException {
        int stride = (files.size() + MOST_FILES - 1) / MOST_FILES;
        for (int i = 0; i < files.size(); i += stride) {
            describe(files.get(i), FIRST_STEPS, false);
        }
    }

    /** A setting that is of no use at first may be needed by a later file or line. */
    private Preview readOn() throws IOException {
        for (int i = 0; i < files.size() && !idleKeys().isEmpty(); i++) {
            describe(files.get(i), description.hasLinesThatVary() ? Long.MAX_VALUE : FIRST_STEPS, true);
        }
        return this;
    }

    private void refuseIdleKeys(Options options) {
        if (formats.isEmpty() || idleKeys().isEmpty()) {
            return;
        }
        String key = idleKeys().get(0);
        String section = key.split("\\.", 2)[0];
        String format = String.join(" and ", formats);
        if (section.equals("columns") && description.heeds("columns")) {
            throw new InputException(
                    options.placeOf(section),
                    "no line has the field `"
                            + String.join(
                                    ", ", requireNonNull(settings.columns().get(key.substring(section.length() + 1))))
                            + "`, which `" + key + "` names",
                    "The fields are " + String.join(", ", description.fields()) + ".");
        }
        throw new InputException(
                options.placeOf(section),
                "`" + key + "` has no effect on these logs, which are in the format " + format,
                remedy(section));
    }

    private static String remedy(String key) {
        return switch (key) {
            case "columns", "fields" ->
                "Remove it. To say what the fields of a server's lines are, give its format as `trace.log-format`.";
            case "default-size" -> "Remove it, since they have sizes.";
            case "exclude-clients" -> "Remove it, or name the client's field in `trace.columns`.";
            case "time-zone", "date-order", "time-unit" -> "Remove it, since their times can be read in only one way.";
            default -> "Remove it.";
        };
    }

    private List<String> idleKeys() {
        return settings.keysForSomeFormats().stream()
                .filter(key -> !description.heeds(key) && !(key.equals("exclude-clients") && description.has("client")))
                .toList();
    }

    private void describe(TraceFile file, long mostSteps, boolean untilAllIsHeeded) throws IOException {
        try (TraceReader reader = file.open(settings, description)) {
            for (long steps = 0;
                    steps < mostSteps && !(untilAllIsHeeded && idleKeys().isEmpty());
                    steps++) {
                TraceReader.Step step = reader.next();
                if (step == TraceReader.Step.END) {
                    return;
                }
                if (step == TraceReader.Step.REQUEST) {
                    formats.add(reader.format());
                    namesMachines |= needsMachine(reader.record());
                }
            }
        }
    }

    /** One machine's lines may all stand before another's, so only the last line can show that there is just one. */
    private boolean namesTellMachinesApart(Passes passes) throws IOException {
        List<Set<String>> byFile = passes.run(
                        "machines", files.size(), (rank, shuffle) -> machinesIn(files.get(rank)), null)
                .ofTasks();
        Map<String, Set<String>> byName = new HashMap<>();
        IntStream.range(0, files.size())
                .forEach(rank -> byName.computeIfAbsent(files.get(rank).name(), name -> new HashSet<>())
                        .addAll(byFile.get(rank)));
        return byName.values().stream().allMatch(machines -> machines.size() <= 1);
    }

    /** It stops at the second. */
    private Set<String> machinesIn(TraceFile file) throws IOException {
        byte[] first = null;
        try (TraceReader reader = file.open(settings)) {
            Text machine = reader.record().machine;
            for (TraceReader.Step step = reader.next(); step != TraceReader.Step.END; step = reader.next()) {
                if (step == TraceReader.Step.REQUEST && needsMachine(reader.record())) {
                    first = first == null ? Arrays.copyOfRange(machine.bytes(), machine.start(), machine.end()) : first;
                    if (!machine.is(first)) {
                        return Set.copyOf(List.of(new String(first, UTF_8), machine.toString()));
                    }
                }
            }
        }
        return first == null ? Set.of() : Set.of(new String(first, UTF_8));
    }

    private static boolean needsMachine(LogRecord record) {
        return record.proxy.isEmpty() && !record.machine.isEmpty();
    }
}
