package org.meshreplay.connectors.format.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.meshreplay.connectors.format.value.Rejection;

/**
 * The fields of a row, and what each could mean by its name.
 *
 * @param written the names as the log or its format spells them
 * @param names the normalised names by which meanings are looked up
 * @param candidates in the order of their claim to a role
 */
record Fields(List<String> written, List<String> names, List<Candidate> candidates) {
    static final String MISSING = "there is no field ";

    private static final int MOST_NAMES_SHOWN = 80;

    /** A field that has one of a role's known names. */
    record Candidate(int cell, Meaning meaning) {}

    static Fields of(List<String> written, List<String> known) {
        List<String> names = known.stream().map(KnownNames::normalised).toList();
        Set<String> present = Set.copyOf(names);
        return new Fields(
                written,
                names,
                KnownNames.MEANINGS.stream()
                        .filter(meaning -> present.contains(meaning.name())
                                && (meaning.beside().isEmpty() || !Collections.disjoint(present, meaning.beside())))
                        .map(meaning -> new Candidate(names.indexOf(meaning.name()), meaning))
                        .toList());
    }

    /** The field that a study means by this name, or -1. */
    int find(String name) {
        return written.contains(name)
                ? written.indexOf(name)
                : written.stream().map(KnownNames::normalised).toList().indexOf(KnownNames.normalised(name));
    }

    Rejection missing(String what) {
        return new Rejection(MISSING + what + among());
    }

    private String among() {
        List<String> named = written.stream().filter(name -> !name.isEmpty()).toList();
        String shown = named.stream()
                .limit(MOST_NAMES_SHOWN)
                .map(name -> name.getBytes(UTF_8))
                .map(name -> Rejection.printable(name, 0, name.length, 200))
                .collect(Collectors.joining(", "));
        return shown.isEmpty() ? "" : " among " + shown + (named.size() > MOST_NAMES_SHOWN ? ", ..." : "");
    }
}
