package org.meshreplay.job.plan;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.assign.Assigner;
import org.meshreplay.connectors.assign.Assignment;
import org.meshreplay.connectors.assign.ProxyOptions;
import org.meshreplay.connectors.assign.Roster;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.job.study.Draft;
import org.meshreplay.job.study.Study;
import org.meshreplay.job.study.TraceSection;
import org.meshreplay.model.InputException;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.Tiered;
import org.meshreplay.model.network.Network;
import org.meshreplay.model.network.NetworkOptions;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.replay.Sequencing;
import org.meshreplay.model.request.Column;
import org.meshreplay.state.store.Manifest;

/**
 * Works out what the source must put into each request for the study's scenarios. Requests that wait in saved state
 * lack any column that is new, so a resumed job can drop columns but not add them.
 */
final class SourceColumns {
    private static final String HOSTS = "the requests' hosts";
    private static final String DIGESTS = "the requests' content digests";
    private static final String CLASSIC = "the classic rule of what is cacheable";

    private final @Nullable Manifest resumed;
    private final Share sample;
    private final boolean timed;

    /** By the name of each, which is part of the state format. Hosts and the like have fixed columns, and 0 here. */
    private final Map<String, Integer> numbers = new TreeMap<>();

    private final Map<String, Assignment> assignments = new LinkedHashMap<>();
    private final Map<Integer, Roster> rosters = new TreeMap<>();
    private final Map<Integer, Assigner> assigners = new TreeMap<>();

    // Scenarios that are set up alike get the same instances, by which they are later seen to share a stage.
    private final Map<Map<String, String>, Fleet> fleets = new HashMap<>();
    private final Map<List<Map<String, String>>, Network> networks = new HashMap<>();

    SourceColumns(Study study, Trace trace, @Nullable Manifest resumed) {
        this.resumed = resumed;
        timed = study.trace().isForTimedCaches();
        sample = study.trace().options().get(TraceSection.SAMPLE);
        for (Draft draft : study.drafts()) {
            Assignment assignment = ProxyOptions.assignment(draft.proxies());
            trace.sources().ifPresent(assignment::sourcesAre);
            if (trace.isTopic() && assignment.learnsFromTrace()) {
                throw new InputException(
                        draft.proxies().place(),
                        "a topic does not say beforehand which proxies it has",
                        "List them, as in proxies: {names: [p1, p2]}, or give a count to assign by, as in proxies: {assign: client, count: 16}.");
            }
            assignments.putIfAbsent(AssignedColumn.proxiesOf(draft).description(), assignment);
        }
        for (String optional : List.of(HOSTS, DIGESTS, CLASSIC)) {
            // An endless job takes them all, so that any scenario can be added to it.
            if (resumed == null ? trace.isEndless() : resumed.columns().containsKey(optional)) {
                numbers.put(optional, 0);
            }
        }
    }

    List<Assignment> assignments() {
        return List.copyOf(assignments.values());
    }

    Map<String, Integer> numbers() {
        return numbers;
    }

    int proxyColumnOf(Draft draft) {
        AssignedColumn proxies = AssignedColumn.proxiesOf(draft);
        int column = numberOf(proxies, draft.name());
        Roster roster = rosters.computeIfAbsent(
                column,
                key -> requireNonNull(assignments.get(proxies.description())).roster());
        assigners.put(column, roster.assigner());
        return column;
    }

    Fleet fleetOf(Draft draft) {
        return fleets.computeIfAbsent(
                Map.copyOf(draft.proxies().departures()),
                key -> ProxyOptions.fleet(draft.proxies(), requireNonNull(rosters.get(proxyColumnOf(draft)))));
    }

    Network networkOf(Draft draft) {
        Network network = NetworkOptions.read(draft.network(), fleetOf(draft));
        draft.network().refuseUnread("this network");
        return networks.computeIfAbsent(
                List.of(draft.proxies().departures(), draft.network().departures()), key -> network);
    }

    int ownerColumnOf(Draft draft, Scheme scheme) {
        Placement choice = scheme instanceof Tiered tiers ? tiers.parentChoice() : scheme.placement();
        if (!(choice instanceof Placement.ByUrl byUrl)) {
            return Column.OWNER;
        }
        int column = numberOf(AssignedColumn.ownersOf(draft), draft.name());
        assigners.put(column, () -> (record, input, position) -> {
            if (record.hasId) {
                byte[] id = Long.toUnsignedString(record.id).getBytes(US_ASCII);
                return byUrl.ownerOf(id, 0, id.length);
            }
            return byUrl.ownerOf(record.url.bytes(), record.url.start(), record.url.end());
        });
        return column;
    }

    /** Asks for the optional columns that a scenario needs. */
    void require(Scenario scenario) {
        requireIf(scenario.needsHosts(), HOSTS, scenario.name());
        requireIf(scenario.cache().keying().byContent(), DIGESTS, scenario.name());
        requireIf(scenario.cache().keying().classic(), CLASSIC, scenario.name());
    }

    Encoding encoding() {
        return new Encoding(
                Map.copyOf(assigners),
                numbers.containsKey(HOSTS),
                numbers.containsKey(DIGESTS),
                numbers.containsKey(CLASSIC),
                sample,
                timed);
    }

    List<Sequencing.Dealing> dealings() {
        return rosters.entrySet().stream()
                .filter(roster -> roster.getValue().firstProxies().length > 0)
                .map(roster -> new Sequencing.Dealing(
                        roster.getKey(), roster.getValue().firstProxies()))
                .toList();
    }

    private void requireIf(boolean needed, String column, String scenario) {
        if (needed && numbers.putIfAbsent(column, 0) == null && resumed != null) {
            throw Edits.cannotAdd(scenario, column);
        }
    }

    private int numberOf(AssignedColumn column, String scenario) {
        return numberIn(numbers, column).orElseGet(() -> {
            int number = resumed == null
                    ? Math.max(
                            Column.FIRST_ASSIGNED, 1 + numbers.values().stream().reduce(0, Math::max))
                    : numberIn(resumed.columns(), column)
                            .orElseThrow(() -> Edits.cannotAdd(scenario, column.description()));
            numbers.put(column.name(), number);
            return number;
        });
    }

    private static Optional<Integer> numberIn(Map<String, Integer> named, AssignedColumn column) {
        return named.entrySet().stream()
                .filter(entry -> column.isNamed(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
