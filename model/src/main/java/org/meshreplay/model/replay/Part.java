package org.meshreplay.model.replay;

import org.meshreplay.model.request.Requests;

/**
 * One unit's requests from a slice, by rising rank, and the ticks among them.
 *
 * @param traceStart the time of the trace's first request
 */
public record Part(Requests requests, Ticks ticks, long traceStart) {}
