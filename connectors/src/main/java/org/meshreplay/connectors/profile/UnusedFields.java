package org.meshreplay.connectors.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.meshreplay.connectors.format.value.Flags;
import org.meshreplay.connectors.record.LogDescription;

/** Notices a field that is not used, though it looks like one that a replay is missing. */
final class UnusedFields {
    private static final Pattern RESULT =
            Pattern.compile("(?i)(\\w+[=:] ?)?(tcp_\\w*|refresh|[a-z]+[_-])?(hit|miss)([\\W_].{0,40})?");
    private static final Pattern RESULT_NAME = Pattern.compile("(?i).*(cache|hit).*");
    private static final Pattern RANGE = Pattern.compile("(\\w+=)?bytes(=| |%20)\\d*-\\d*([,/].*)?");
    private static final Pattern RANGE_NAME = Pattern.compile("(?i).*range.*");
    private static final Pattern PROXY_NAME = Pattern.compile(
            "(?i)(.*[^a-z])?(pop|colo|edge|node|pod|instance|site|dc|data_?cent(er|re)|host_?name|(server|cache|edge|node|pod|pop|proxy)[_.-]?(addr|ip|id|name|host|node|server|location)|s-ip)([^a-z].*)?");
    private static final Pattern OTHER_PARTY =
            Pattern.compile("(?i).*(client|remote|upstream|origin|backend|geo|request|httpRequest).*");
    private static final Pattern PROXY = Pattern.compile(
            "(?i)(\\w+=)?(edge|cache|cdn|proxy|pop|node|varnish|squid|nginx)[\\w.-]{0,30}\\d[\\w.-]{0,60}");

    private UnusedFields() {}

    /** Adds a doubt about the first such field of each kind. */
    static void doubt(LogDescription log) {
        if (!log.has("cache status")) {
            doubt(
                    log,
                    "a cache status",
                    "cache_status",
                    (name, values) -> values.stream().anyMatch(RESULT.asMatchPredicate())
                            || (RESULT_NAME.matcher(name).matches()
                                    && values.size() == 2
                                    && values.stream().allMatch(UnusedFields::isFlag)));
        }
        if (!log.has("range") && !log.has("content range") && !log.has("range first")) {
            doubt(
                    log,
                    "a range",
                    "range",
                    (name, values) -> values.stream().anyMatch(RANGE.asMatchPredicate())
                            || (RANGE_NAME.matcher(name).matches()
                                    && values.stream().anyMatch(value -> value.matches("\\d+(-\\d*)?"))));
        }
        if (!log.has("proxy") && !log.has("machine")) {
            doubt(
                    log,
                    "a proxy",
                    "proxy",
                    (name, values) -> values.size() > 1
                            && !OTHER_PARTY.matcher(name).matches()
                            && values.stream().noneMatch(UnusedFields::isFlag)
                            && (PROXY_NAME.matcher(name).matches()
                                    || values.stream().allMatch(PROXY.asMatchPredicate())));
        }
    }

    private static void doubt(LogDescription log, String what, String key, BiPredicate<String, List<String>> looksSo) {
        log.unusedFields().stream()
                .filter(name -> !log.heeds("columns." + key) && looksSo.test(name, log.valuesOf(name)))
                .findFirst()
                .ifPresent(name -> log.doubt("`" + name + "` is not used, but looks like " + what + ". "
                        + (log.heeds("columns")
                                ? "If it is one, set `trace.columns: {" + key + ": '" + name + "'}`; if not, {" + key
                                        + ": none} ends this warning."
                                : "To use it, give the server's format as `trace.log-format`.")));
    }

    private static boolean isFlag(String value) {
        byte[] bytes = value.getBytes(UTF_8);
        return Flags.isFlag(bytes, 0, bytes.length);
    }
}
