package org.meshreplay.connectors.record;

import org.meshreplay.model.request.RequestClass;

/** Tells whether a request is cacheable and, if not, the first reason that applies. */
public final class Classifier {
    private static final int OK = 200;

    private Classifier() {}

    /** With {@code classic}, URLs that look generated and forced refreshes are uncacheable too. */
    public static RequestClass classOf(LogRecord record, boolean classic) {
        if (record.declaredClass != null) {
            return record.declaredClass;
        }
        if (!isGet(record.method)) {
            return RequestClass.NON_GET;
        }
        if (classic && looksGenerated(record.url)) {
            return RequestClass.DYNAMIC;
        }
        if (classic && record.clientRefresh) {
            return RequestClass.PRAGMA;
        }
        if (record.headerClass != null && record.headerClass != RequestClass.ZERO_TTL) {
            return record.headerClass;
        }
        return classOfResponse(record);
    }

    /** Whether the request is a GET with status 200, as one with neither a method nor a status is. */
    public static boolean isPlainGet(LogRecord record) {
        return isGet(record.method) && (record.status == OK || record.status == LogRecord.ABSENT);
    }

    private static RequestClass classOfResponse(LogRecord record) {
        int status = record.status == LogRecord.ABSENT ? OK : record.status;
        if (status < 200 || status >= 400) {
            return RequestClass.ABNORMAL_STATUS;
        }
        if (record.headerClass == RequestClass.ZERO_TTL || (record.ttlMicros == 0 && !record.ttlIsHint)) {
            return RequestClass.ZERO_TTL;
        }
        return status == OK && record.size > 0 ? RequestClass.CACHEABLE : RequestClass.NO_BODY;
    }

    private static boolean isGet(Text method) {
        return method.isEmpty() || (method.length() == 3 && Scan.startsWith(method, "GET"));
    }

    private static boolean looksGenerated(Text url) {
        return Scan.findEither(url.bytes(), url.start(), url.end(), '?', '=') < url.end()
                || Scan.contains(url, "cgi")
                || Scan.contains(url, ".asp");
    }
}
