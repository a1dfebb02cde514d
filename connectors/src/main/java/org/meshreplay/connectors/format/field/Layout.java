package org.meshreplay.connectors.format.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.field.Meaning.Trait;
import org.meshreplay.connectors.format.value.Rejection;

/** Which of a list of named fields has which role: the study's {@code columns} first, then the known names. */
final class Layout {
    static final int NO_CELL = -1;
    private static final int MOST_NAMES_SHOWN = 12;

    private final List<String> written;
    private final List<String> names;
    private final Map<Role, int[]> cells = new EnumMap<>(Role.class);
    private final Map<Role, Trait> traits = new EnumMap<>(Role.class);
    private final BitSet used = new BitSet();

    /** With {@code sparse}, as in JSON, a field that the study names may be missing from some lines. */
    Layout(List<String> written, ReadSettings settings, boolean sparse) {
        this.written = written;
        this.names = written.stream().map(KnownNames::normalised).toList();
        for (Role role : Role.values()) {
            for (String key : role.ownKeys()) {
                List<String> given = settings.columns().get(key);
                if (given != null) {
                    bindGiven(role, key, given, sparse && role != Role.TIME && role != Role.URL);
                }
            }
        }
        for (Meaning meaning : KnownNames.MEANINGS) {
            int cell = names.indexOf(meaning.name());
            if (cell >= 0
                    && !used.get(cell)
                    && !cells.containsKey(meaning.role())
                    && (meaning.beside().isEmpty() || !Collections.disjoint(meaning.beside(), names))) {
                refuseTwins(cell, meaning.role());
                bind(meaning.role(), new int[] {cell}, meaning.trait());
            }
        }
        // Beside a field that may be the URL under a name of its own, an id may be the line's and not the object's.
        if (!settings.columns().containsKey("url")
                && List.of("id", "key").contains(name(Role.URL))
                && !written.stream().filter(name -> !name.isEmpty()).allMatch(KnownNames.relevant(settings))) {
            throw missing("for the URL, unless it is `" + name(Role.URL) + "`,");
        }
    }

    /** The name of a second field that could be the time, or null. */
    @Nullable
    String rivalOfTime() {
        return KnownNames.MEANINGS.stream()
                .filter(meaning -> meaning.role() == Role.TIME || meaning.role() == Role.DATE)
                .map(meaning -> names.indexOf(meaning.name()))
                .filter(cell -> cell >= 0 && cell(Role.TIME) >= 0 && cell != cell(Role.TIME))
                .map(written::get)
                .findFirst()
                .orElse(null);
    }

    int[] cells(Role role) {
        return cells.getOrDefault(role, new int[0]);
    }

    int cell(Role role) {
        return cells(role).length == 0 ? NO_CELL : cells(role)[0];
    }

    Trait trait(Role role) {
        return traits.getOrDefault(role, Trait.NONE);
    }

    /** The normalised name of the role's field, or nothing. */
    String name(Role role) {
        return cell(role) == NO_CELL ? "" : names.get(cell(role));
    }

    List<String> names() {
        return names;
    }

    /** How many cells a row must have to reach every field with a role. */
    int cellsNeeded() {
        return used.length();
    }

    Rejection missing(String what) {
        byte[] shown = String.join(", ", written.subList(0, Math.min(written.size(), MOST_NAMES_SHOWN)))
                .getBytes(UTF_8);
        String among = shown.length == 0 ? "" : " among " + Rejection.printable(shown, 0, shown.length, 200);
        return new Rejection("there is no field " + what + among + (written.size() > MOST_NAMES_SHOWN ? ", ..." : ""));
    }

    private void bindGiven(Role role, String key, List<String> given, boolean mayBeMissing) {
        List<Integer> found = new ArrayList<>();
        for (String name : given) {
            int cell = written.contains(name) ? written.indexOf(name) : names.indexOf(KnownNames.normalised(name));
            if (cell >= 0) {
                found.add(cell);
            } else if (!mayBeMissing && !name.equals(Role.NONE)) {
                throw missing("`" + name + "`, which `columns." + key + "` names,");
            }
        }
        // The key's own name carries the unit of an elapsed time; otherwise a known field brings its own.
        String telling = KnownNames.normalised(role == Role.ELAPSED || role == Role.TTL ? key : given.get(0));
        Trait trait = KnownNames.MEANINGS.stream()
                .filter(meaning -> meaning.role() == role && meaning.name().equals(telling))
                .map(Meaning::trait)
                .findFirst()
                .orElse(Trait.NONE);
        bind(role, found.stream().mapToInt(Integer::intValue).toArray(), trait);
    }

    private void bind(Role role, int[] chosen, Trait trait) {
        cells.put(role, chosen);
        traits.put(role, trait);
        IntStream.of(chosen).forEach(used::set);
    }

    private void refuseTwins(int cell, Role role) {
        if (written.lastIndexOf(written.get(cell)) != cell) {
            throw new Rejection("two fields are named `" + names.get(cell) + "`, so the "
                    + role.ownKeys().get(0) + " is unclear");
        }
    }
}
