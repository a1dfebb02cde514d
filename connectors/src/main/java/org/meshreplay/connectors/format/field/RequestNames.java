package org.meshreplay.connectors.format.field;

import org.meshreplay.connectors.format.field.Meaning.Trait;

/** The names of the fields that say who asked for what, and when. Of two names for one role, the earlier one wins. */
final class RequestNames {
    private RequestNames() {}

    static void addTo(Meanings all) {
        addTimes(all);
        addParties(all);
        addUrls(all);
        addSizes(all);
        addOutcomes(all);
        addDurations(all);
    }

    private static void addTimes(Meanings all) {
        // Traefik's `time` has no zone and is when the line was written.
        all.add(Role.TIME, "StartUTC EdgeStartTimestamp");
        all.add(Role.TIME, Trait.MILLIS, "time_ms timestamp_ms ts_ms epoch_ms time_millis timestamp_millis");
        all.add(
                Role.TIME,
                Trait.MICROS,
                "time_us timestamp_us ts_us epoch_us time_usec timestamp_usec timestamp_micros");
        all.add(Role.TIME, Trait.NANOS, "time_ns timestamp_ns ts_ns epoch_ns");
        all.add(Role.TIME, Trait.SECONDS, "time_s timestamp_s time_seconds");
        all.add(
                Role.TIME,
                "time msec timestamp ts date_time time_iso8601 timestamp_iso8601 time_local time_utc timestamp_utc unix_time"
                        + " epoch start_time time_start event_time reqTimeSec StartLocal EdgeEndTimestamp");
        // A log shipper may have set these to when it read the line.
        all.add(Role.TIME, "@timestamp TimeGenerated TimeGenerated_UTC");
        all.add(Role.DATE, "date date_local date_utc");
    }

    private static void addParties(Meanings all) {
        all.add(
                Role.PROXY,
                "proxy proxy_id proxy_name x-edge-location edge_location EdgeColoCode EdgeColoID pop server_datacenter"
                        + " colo edge fastly_server s-computername jsonPayload.cacheId edgeIP fastly_pop server_pop edge_pop"
                        + " server.identity x-bluecoat-appliance-name");
        all.addAzure(Role.PROXY, Trait.NONE, "pop");
        // For IIS this is one of a server's several addresses.
        all.add(Role.PROXY, Trait.NONE, "s-ip", "s-action s-supplier-name");
        all.add(Role.MACHINE, "machine server_hostname kubernetes.pod_name kubernetes.pod.name host.name agent.name");
        // On its own it may be the host that was asked for.
        all.add(Role.MACHINE, Trait.NONE, "hostname", "host http_host vhost request.host server_name");
        all.add(
                Role.CLIENT,
                "client client_ip c-ip ClientHost request.client_ip request.remote_ip request.remote_addr remote_addr"
                        + " remote_ip remote_host remote_address client_addr client_address client_id httpRequest.remoteIp"
                        + " downstream_remote_address source.ip src_ip cliIP ip ip_address network.client.ip");
        all.addAzure(Role.CLIENT, Trait.NONE, "clientIp");
        all.add(Role.IS_EDGE, "is_edge fastly_is_edge isReceivedFromClient");
        all.addAzure(Role.IS_EDGE, Trait.NONE, "isReceivedFromClient");
        all.add(Role.IS_EDGE, Trait.SIDE, "varnish_side");
        all.add(Role.IS_SHIELD, "fastly.ff.visits_this_service visits_this_service");
        // A machine can be a shield and still serve clients, so these count only where nothing above tells.
        all.add(Role.IS_SHIELD, "is_shield fastly_is_shield isMidgress");
    }

    private static void addUrls(Meanings all) {
        all.add(
                Role.URL,
                "url url.full url.original request_url req_url full_url httpRequest.requestUrl http.url cs-uri request_uri"
                        + " ClientRequestURI");
        all.addAzure(Role.URL, Trait.NONE, "requestUri");
        all.add(Role.URL, Trait.REQUEST_LINE, "request request_line");
        all.add(Role.URL, Trait.PATH_OR_DASH, "uri_and_args");
        all.add(Role.URL, "uri path cs-uri-stem RequestPath ClientRequestPath url.path uri_path cs-uri-path");
        all.add(Role.URL, Trait.BARE_PATH, "reqPath");
        all.add(Role.URL, "object_id obj_id object cache_key key id");
        // Tables made from the Common Log Format call the client so.
        all.add(Role.CLIENT, Trait.NONE, "host", "logname ident rfc931 response");
        all.add(
                Role.HOST,
                "cs(Host) ClientRequestHost request.host http_host vhost virtual_host url.domain reqHost host domain"
                        + " x-host-header authority server_name");
        all.add(Role.QUERY, "cs-uri-query query_string url.query uri_query queryStr args query request_query");
    }

    private static void addSizes(Meanings all) {
        // Akamai and CacheLib log the whole object's size as well.
        all.add(Role.SIZE, Trait.NONE, "bytes", "reqTimeSec");
        all.add(Role.SIZE, Trait.WITH_HEADERS, "totalBytes", "reqTimeSec");
        all.add(Role.SIZE, Trait.WITH_HEADERS, "responseSize", "rangeStart");
        all.add(
                Role.SIZE,
                "size size_bytes obj_size object_size object_size_bytes body_bytes_sent body_bytes response_body_size resp_body_size body_size"
                        + " EdgeResponseBodyBytes DownstreamContentSize http.response.body.bytes bytes");
        all.add(
                Role.SIZE,
                Trait.WITH_HEADERS,
                "sc-bytes EdgeResponseBytes bytes_sent httpRequest.responseSize http.response.bytes");
        all.addAzure(Role.SIZE, Trait.WITH_HEADERS, "responseBytes");
        all.add(
                Role.SIZE,
                "response_size response_bytes resp_bytes bytes_out file_size content_length length resp.body_bytes_written");
        all.add(Role.SIZE, Trait.WITH_HEADERS, "resp.bytes_written network.bytes_written");
    }

    private static void addOutcomes(Meanings all) {
        all.add(
                Role.METHOD,
                "method cs-method request_method ClientRequestMethod http_method http.request.method reqMethod"
                        + " httpRequest.requestMethod verb");
        all.addAzure(Role.METHOD, Trait.NONE, "httpMethod");
        all.add(Role.METHOD, Trait.LEGEND, Legend.NAME);
        // Fastly's `request` is the method, and nginx's starts with it.
        all.add(Role.METHOD, Trait.REQUEST_LINE, "request request_line req.request");
        all.add(
                Role.STATUS,
                "status sc-status EdgeResponseStatus DownstreamStatus status_code response_status response_code http_status"
                        + " http_status_code http_code resp_status http.response.status_code httpRequest.status response code");
        all.addAzure(Role.STATUS, Trait.NONE, "httpStatusCode");
    }

    private static void addDurations(Meanings all) {
        all.add(
                Role.ELAPSED,
                Trait.MILLIS,
                "elapsed_ms duration_ms latency_ms response_time_ms TimeTakenMS time_elapsed_ms time_elapsed_msec"
                        + " request_time_ms http.request_time_ms duration_msec turnAroundTimeMSec");
        all.add(Role.TRANSFER, Trait.MILLIS, "transferTimeMSec", "turnAroundTimeMSec");
        all.add(Role.ELAPSED, Trait.SECONDS, "elapsed_s duration_s httpRequest.latency");
        all.addAzure(Role.ELAPSED, Trait.SECONDS, "timeTaken");
        all.add(
                Role.ELAPSED,
                Trait.MICROS,
                "elapsed_us duration_us time_elapsed_usec time_elapsed_us duration_usec elapsed_usec request_time_us request_time_usec");
        all.add(Role.ELAPSED, Trait.NANOS, "elapsed_ns duration_ns");
        all.add(Role.ELAPSED, Trait.SECONDS_IF_FRACTION, "time-taken");
        all.add(
                Role.ELAPSED,
                Trait.SECONDS,
                "request_time",
                "remote_addr body_bytes_sent upstream_response_time upstream_cache_status");
        all.add(Role.ELAPSED, Trait.NANOS, "Duration", "DownstreamStatus");
        all.add(Role.ELAPSED, Trait.SECONDS, "duration", "request.remote_ip request.remote_addr");
        all.add(Role.ELAPSED, Trait.SECONDS, "elapsed_whole_s");
        all.add(
                Role.ELAPSED,
                Trait.ANY_UNIT,
                "time_elapsed elapsed elapsed_time request_time response_time latency duration");
    }
}
