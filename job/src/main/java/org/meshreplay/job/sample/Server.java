package org.meshreplay.job.sample;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.file.TraceFiles;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.connectors.trace.Preview;
import org.meshreplay.job.study.TraceSection;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Spelling;

/** The kind of cache that wrote a log. */
@Internal
public enum Server {
    NGINX("nginx", "$upstream_cache_status"),
    VARNISH("Varnish", "%{Varnish:handling}x"),
    SQUID("Squid", "%Ss"),
    OTHER("an unknown server", "a column named cache_status");

    private static final int LINES_LOOKED_AT = 100;
    private static final Pattern NGINX_WORD = Pattern.compile("HIT|MISS|EXPIRED|STALE|UPDATING|REVALIDATED|BYPASS");
    private static final Pattern VARNISH_WORD = Pattern.compile("hit|miss|pass|pipe|synth|hitmiss|hitpass");

    private final String label;
    private final String hitVariable;

    Server(String label, String hitVariable) {
        this.label = label;
        this.hitVariable = hitVariable;
    }

    public String label() {
        return label;
    }

    /** What makes its log tell hits from misses. */
    public String hitVariable() {
        return hitVariable;
    }

    /** Whether it is a value of {@code cache.like}. */
    public boolean isModelled() {
        return this == NGINX || this == VARNISH;
    }

    /** The server that a set-up's caches are like; {@link #OTHER} for plain ones. */
    public static Server of(Setup setup) {
        return named(String.valueOf(setup.cache().get("like")));
    }

    /** Goes by the study's {@code log-format}, and else by the first lines of its first log. */
    public static Server thatWrote(FleetStudy fleet) throws IOException {
        Map<String, Object> trace = fleet.trace();
        if (trace.get("log-format") instanceof Map<?, ?> format) {
            return named(format.keySet().iterator().next().toString());
        }
        if (!(trace.get(TraceSection.FILES.key()) instanceof List<?> patterns)) {
            return OTHER;
        }
        Options options = fleet.given().trace().options();
        List<TraceFile> files = TraceFiles.find(
                patterns.stream().map(Object::toString).toList(), "", options.placeOf(TraceSection.FILES.key()));
        ReadSettings settings = Preview.settle(files, ReadSettings.read(options), options);
        LogDescription log = new LogDescription();
        // A log that has just been rotated is empty.
        try (TraceReader reader = Collections.max(files, Comparator.comparingLong(TraceFile::length))
                .open(settings, log)) {
            int lines = 0;
            while (lines < LINES_LOOKED_AT && reader.next() != TraceReader.Step.END) {
                lines++;
            }
            return log.isBySquid() ? SQUID : byCacheStatus(log, reader.format());
        }
    }

    /** CDNs use the same words, so the words alone count only in the servers' usual format. */
    private static Server byCacheStatus(LogDescription log, String format) {
        for (LogDescription.Use use : log.uses()) {
            if (!use.meaning().equals("cache status")) {
                continue;
            }
            String field = use.field().toLowerCase(Locale.ROOT);
            List<String> words = format.equals("common") ? log.valuesOf(use.field()) : List.of();
            if (field.contains("upstream") || words.stream().anyMatch(NGINX_WORD.asMatchPredicate())) {
                return NGINX;
            }
            if (field.matches(".*(varnish|handling|hitmiss).*")
                    || words.stream().anyMatch(VARNISH_WORD.asMatchPredicate())) {
                return VARNISH;
            }
        }
        return OTHER;
    }

    private static Server named(String name) {
        return Stream.of(values())
                .filter(server -> Spelling.of(server).equals(name))
                .findFirst()
                .orElse(OTHER);
    }
}
