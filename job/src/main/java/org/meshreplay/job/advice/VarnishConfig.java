package org.meshreplay.job.advice;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.sample.StudyFile;
import org.meshreplay.model.option.Units;

/** Whole VCL files, each with the command line that it needs. */
final class VarnishConfig implements ServerConfig {
    private static final String HEALTH = "/.cache-health";
    private static final String PROBE = "probe alive { .url = \"" + HEALTH + "\"; .initial = 3; .threshold = 3; }";
    private static final String FOR_EVER = "365d";

    @Override
    public String ending() {
        return ".vcl";
    }

    @Override
    public String nameOnRing(Member member) {
        return "edge" + member.number();
    }

    @Override
    public List<String> front(List<Member> members) {
        List<String> lines = new ArrayList<>(List.of(
                "# The front takes the clients, passes each request to the edge that owns its URL, and caches nothing.",
                "# Run it on each edge's machine, with the same backends everywhere:",
                "#   varnishd -n front -a :80 -f front.vcl",
                "vcl 4.1;",
                "import directors;",
                PROBE));
        members.forEach(member -> lines.add(
                backend(nameOnRing(member), member.address(), true) + "  # " + StudyFile.quoted(member.name())));
        lines.addAll(sub(
                "vcl_init",
                Stream.of(
                                Stream.of("new ring = directors.shard();"),
                                members.stream()
                                        .map(member -> "ring.add_backend(" + nameOnRing(member)
                                                + (member.weight() == 1 ? "" : ", weight=" + member.weight()) + ");"),
                                Stream.of("ring.reconfigure();"))
                        .flatMap(Function.identity())
                        .toList()));
        lines.addAll(sub("vcl_recv", List.of("return (pass);")));
        lines.addAll(sub("vcl_backend_fetch", List.of("set bereq.backend = ring.backend(by=URL);")));
        return lines;
    }

    @Override
    public List<String> cache(
            String role, ConfigSettings settings, String port, @Nullable String parent, String origin) {
        List<String> lines = new ArrayList<>(List.of(
                "# The " + role + " cache:",
                "#   varnishd -a :" + port + " -f " + role + ".vcl -s malloc,"
                        + ConfigSettings.spell(settings.usualBytes()) + parameters(settings)));
        lines.addAll(settings.notesOnSize("-s malloc,"));
        lines.addAll(List.of("vcl 4.1;", backend("origin", origin, false)));
        List<String> receiving = new ArrayList<>(List.of(
                "if (req.url == \"" + HEALTH + "\") { return (synth(200)); }",
                "# One object must have one name, at whichever port it was asked for.",
                "set req.http.Host = regsub(req.http.Host, \":[0-9]+$\", \"\");"));
        if (parent != null) {
            lines.addAll(List.of("import std;", PROBE, backend("parent", parent, true)));
            receiving.add("if (std.healthy(parent)) { set req.backend_hint = parent; }");
        }
        if (settings.find("lock").isEmpty()) {
            receiving.add("set req.hash_ignore_busy = true;");
        }
        lines.addAll(sub("vcl_recv", receiving));
        lines.addAll(sub(
                "vcl_backend_response",
                List.of(
                        "set beresp.grace = "
                                + (settings.is("serve-stale", "never")
                                        ? "0s"
                                        : settings.time("grace").orElse(FOR_EVER)) + ";",
                        "set beresp.keep = "
                                + (settings.is("revalidate", "true")
                                        ? settings.time("keep").orElse(FOR_EVER)
                                        : "0s") + ";")));
        return lines;
    }

    private static String parameters(ConfigSettings settings) {
        return settings.find("ttl")
                        .map(ttl -> " -p default_ttl=" + seconds(ttl))
                        .orElse("")
                + settings.find("touch-every")
                        .filter(time -> !time.equals("2s"))
                        .map(time -> " -p lru_interval=" + seconds(time))
                        .orElse("");
    }

    private static String seconds(String time) {
        return BigDecimal.valueOf(Units.micros(time), 6).stripTrailingZeros().toPlainString();
    }

    private static String backend(String name, String address, boolean probed) {
        return "backend " + name + " { .host = \"" + address + "\";" + (probed ? " .probe = alive;" : "") + " }";
    }

    private static List<String> sub(String name, List<String> statements) {
        List<String> lines = new ArrayList<>(List.of("sub " + name + " {"));
        statements.forEach(statement -> lines.add("    " + statement));
        lines.add("}");
        return lines;
    }
}
