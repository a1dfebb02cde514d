package org.meshreplay.job.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.sample.Spell;
import org.meshreplay.job.sample.StudyFile;
import org.meshreplay.model.option.Units;

/** Files for nginx's {@code http} block. */
final class NginxConfig implements ServerConfig {
    /** nginx keeps about 8,000 keys in a megabyte. Half of that leaves room for objects below the mean size. */
    private static final double KEYS_PER_MEGABYTE = 4_000;

    private static final double BLOCK = 4096;
    private static final long LEAST_ZONE_MEGABYTES = 10;
    private static final String INCLUDE = " Include it in nginx's http block.";

    @Override
    public String ending() {
        return ".conf";
    }

    @Override
    public String nameOnRing(Member member) {
        return member.address();
    }

    @Override
    public List<String> front(List<Member> members) {
        List<String> lines = new ArrayList<>(List.of(
                "# The front takes the clients, passes each request to the edge that owns its URL, and caches nothing.",
                "# Run it on each edge's machine, with the same servers everywhere." + INCLUDE,
                "upstream edges {",
                "    hash $request_uri consistent;"));
        members.forEach(member ->
                lines.add("    server " + member.address() + (member.weight() == 1 ? "" : " weight=" + member.weight())
                        + ";  # " + StudyFile.quoted(member.name())));
        lines.addAll(List.of("    keepalive 64;", "}"));
        lines.addAll(server("80", "edges", List.of("proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;")));
        return lines;
    }

    @Override
    public List<String> cache(
            String role, ConfigSettings settings, String port, @Nullable String parent, String origin) {
        long zone = Math.max(LEAST_ZONE_MEGABYTES, (long)
                Math.ceil((double) settings.usualBytes() / Math.max(BLOCK, settings.meanObject()) / KEYS_PER_MEGABYTE));
        List<String> lines = new ArrayList<>(List.of("# The " + role + " cache." + INCLUDE));
        lines.addAll(settings.notesOnSize("max_size="));
        lines.add("proxy_cache_path /var/cache/nginx-" + role + " levels=1:2 use_temp_path=off keys_zone=" + role + ":"
                + zone + "m max_size=" + ConfigSettings.spell(settings.usualBytes()) + " inactive="
                + seconds(settings.find("inactive").orElse("365d")) + ";");
        lines.add("upstream above_" + role + " {");
        if (parent != null) {
            lines.add("    server " + parent + ";  # the parent");
        }
        lines.add("    server " + origin
                + (parent == null ? ";  # the origin" : " backup;  # the origin, while the parent is down"));
        lines.addAll(List.of("    keepalive 64;", "}"));
        lines.addAll(server(port, "above_" + role, caching(role, settings)));
        return lines;
    }

    private static List<String> caching(String zone, ConfigSettings settings) {
        Optional<String> slice = settings.find("slice");
        List<String> lines = new ArrayList<>(List.of(
                "proxy_cache " + zone + ";",
                "proxy_cache_key $host$request_uri" + (slice.isPresent() ? "$slice_range;" : ";")));
        slice.ifPresent(size -> lines.addAll(List.of(
                "slice " + ConfigSettings.spell(Units.bytes(size)) + ";", "proxy_set_header Range $slice_range;")));
        lines.add(
                settings.find("ttl")
                        .map(ttl -> "proxy_cache_valid 200 206 " + seconds(ttl) + ";")
                        .orElse(
                                "# Only responses with a lifetime of their own are stored. Keep any proxy_cache_valid that you have."));
        if (settings.find("lock").isPresent()) {
            String wait =
                    settings.is("lock", "always") ? "1h" : settings.time("lock").orElseThrow();
            lines.addAll(List.of("proxy_cache_lock on;", "proxy_cache_lock_timeout " + wait + ";"));
            if (Units.micros(wait) > Units.micros("5s")) {
                lines.add("proxy_cache_lock_age " + wait + ";");
            }
        }
        if (settings.is("revalidate", "true")) {
            lines.add("proxy_cache_revalidate on;");
        }
        if (!settings.is("serve-stale", "never")) {
            lines.add("proxy_cache_use_stale updating;");
        }
        if (settings.is("serve-stale", "background")) {
            lines.add("proxy_cache_background_update on;");
        }
        if (!settings.is("min-uses", "1")) {
            lines.add("proxy_cache_min_uses "
                    + Units.whole(settings.find("min-uses").orElseThrow()) + ";");
        }
        return lines;
    }

    private static List<String> server(String port, String upstream, List<String> more) {
        List<String> lines = new ArrayList<>(List.of("server {", "    listen " + port + ";", "    location / {"));
        Stream.concat(
                        Stream.of(
                                "proxy_pass http://" + upstream + ";",
                                "proxy_http_version 1.1;",
                                "proxy_set_header Connection \"\";",
                                "proxy_set_header Host $host;"),
                        more.stream())
                .forEach(line -> lines.add("        " + line));
        lines.addAll(List.of("    }", "}"));
        return lines;
    }

    /** These directives refuse milliseconds. */
    private static String seconds(String time) {
        return Spell.time(Math.max(1, Units.micros(time) / Units.SECOND) * Units.SECOND);
    }
}
