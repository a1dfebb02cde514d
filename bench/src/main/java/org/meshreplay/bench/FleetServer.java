package org.meshreplay.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.meshreplay.testing.CacheServer;

/** One kind of real server: how its caches and its hashing fronts are started, and what a study calls the same. */
enum FleetServer {
    NGINX(
            "$remote_addr [$time_local] \"$request\" $status $body_bytes_sent $upstream_cache_status $request_time $msec"
                    + " \"$upstream_response_time\" \"$http_range\" \"$sent_http_content_range\" \"$sent_http_cache_control\" \"$sent_http_etag\"") {
        @Override
        CacheServer cache(Path folder, long bytes, boolean tuned, int upstream) throws IOException {
            String tuning = """
                    proxy_cache_lock on; proxy_cache_revalidate on; proxy_cache_use_stale updating;
                    slice 256k; proxy_set_header Range $slice_range;""";
            return CacheServer.nginx(
                    folder, port -> """
                    log_format replay '%s';
                    proxy_cache_path cache levels=1 keys_zone=c:4m max_size=%d use_temp_path=off;
                    server {
                      listen 127.0.0.1:%d;
                      access_log access.log replay;
                      location / {
                        proxy_pass http://127.0.0.1:%d; proxy_http_version 1.1;
                        proxy_cache c; proxy_cache_key $request_uri$slice_range;
                        %s
                      }
                    }""".formatted(logFormat, bytes, port, upstream, tuned ? tuning : ""));
        }

        @Override
        CacheServer front(Path folder, List<CacheServer> members) throws IOException {
            String servers = members.stream()
                    .map(member -> "server " + member.address() + ";")
                    .collect(Collectors.joining());
            return CacheServer.nginx(folder, port -> """
                    upstream ring { hash $request_uri consistent; %s }
                    server { listen 127.0.0.1:%d; location / { proxy_pass http://ring; proxy_http_version 1.1; } }
                    """.formatted(servers, port));
        }

        @Override
        String tuning() {
            return "{lock: 5s, revalidate: true, serve-stale: updating, slice: 256KiB}";
        }

        @Override
        String nameOnRing(CacheServer member, int number) {
            return member.address();
        }

        @Override
        void saveLog(CacheServer edge, Path folder, Path log) throws IOException {
            Files.copy(folder.resolve("access.log"), log);
        }
    },

    VARNISH("%h %t \"%m %U%q %H\" %s %b %{Varnish:handling}x %D %{usec}t %{Varnish:time_firstbyte}x"
            + " \"%{Range}i\" \"%{Content-Range}o\" \"%{Cache-Control}o\" \"%{ETag}o\"") {
        @Override
        CacheServer cache(Path folder, long bytes, boolean tuned, int upstream) throws IOException {
            String vcl = "vcl 4.1;\n" + backend("above", upstream) + SAME_HOST
                    + (tuned ? "sub vcl_backend_response { set beresp.grace = 0s; set beresp.keep = 60s; }" : "");
            // By default a fetch fails once it has evicted 50 copies, which one large object needs in so small a cache.
            return CacheServer.varnish(
                    folder, vcl, "-p", "nuke_limit=100000", "-s", "malloc," + bytes, "-p", "thread_pool_min=20");
        }

        @Override
        CacheServer front(Path folder, List<CacheServer> members) throws IOException {
            StringBuilder backends = new StringBuilder();
            StringBuilder ring = new StringBuilder();
            for (int number = 0; number < members.size(); number++) {
                String name = nameOnRing(members.get(number), number);
                backends.append(backend(name, members.get(number).port()));
                ring.append("ring.add_backend(" + name + ");");
            }
            return CacheServer.varnish(folder, """
                    vcl 4.1;
                    import directors;
                    %s
                    sub vcl_init { new ring = directors.shard(); %s ring.reconfigure(); }
                    sub vcl_recv { return (pass); }
                    sub vcl_backend_fetch { set bereq.backend = ring.backend(by=URL); }
                    """.formatted(backends, ring));
        }

        @Override
        String tuning() {
            return "{grace: 0s, keep: 60s}";
        }

        @Override
        String nameOnRing(CacheServer member, int number) {
            return "edge" + number;
        }

        @Override
        void saveLog(CacheServer edge, Path folder, Path log) throws IOException {
            edge.writeVarnishLog(log, "-F", logFormat);
        }
    };

    /** Clients name each edge's own port, which would make one object several. The log leaves the host out too. */
    private static final String SAME_HOST = "sub vcl_recv { set req.http.Host = \"example.com\"; }\n";

    final String logFormat;

    FleetServer(String logFormat) {
        this.logFormat = logFormat;
    }

    abstract CacheServer cache(Path folder, long bytes, boolean tuned, int upstream) throws IOException;

    abstract CacheServer front(Path folder, List<CacheServer> members) throws IOException;

    /** The keys of a cache that is started as {@code tuned}. */
    abstract String tuning();

    abstract String nameOnRing(CacheServer member, int number);

    abstract void saveLog(CacheServer edge, Path folder, Path log) throws IOException;

    private static String backend(String name, int port) {
        return "backend " + name + " { .host = \"127.0.0.1\"; .port = \"" + port + "\"; }\n";
    }
}
