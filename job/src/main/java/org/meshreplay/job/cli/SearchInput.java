package org.meshreplay.job.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.file.TraceFiles;
import org.meshreplay.job.Location;
import org.meshreplay.job.sample.FleetStudy;
import org.meshreplay.job.study.TraceSection;

/** The fleet that the arguments of {@code calibrate} and {@code advise} describe. */
final class SearchInput {
    private SearchInput() {}

    /** {@code what} is the search, as a message names it. */
    static FleetStudy fleetOf(StudyArguments arguments, String what, Location out) throws IOException {
        FleetStudy fleet = FleetStudy.of(arguments::study);
        FleetStudy.requireOneEndingFleet(fleet.given(), what, arguments.place());
        if (!out.isLocal() || !(fleet.trace().get(TraceSection.FILES.key()) instanceof List<?> patterns)) {
            return fleet;
        }
        // A search reads its trace several times, and the study that it writes names it, so a pipe is saved for good.
        Path saved = out.local().resolve("input");
        List<TraceFile> files = TraceFiles.find(
                patterns.stream().map(Object::toString).toList(),
                "",
                fleet.given().trace().options().placeOf(TraceSection.FILES.key()),
                saved);
        List<Location> places = files.stream()
                .map(file -> new Location(file.location()))
                .distinct()
                .toList();
        return places.stream()
                        .anyMatch(place -> place.isLocal() && place.local().startsWith(saved))
                ? fleet.with(
                        "trace.files", places.stream().map(Location::toString).toList())
                : fleet;
    }
}
