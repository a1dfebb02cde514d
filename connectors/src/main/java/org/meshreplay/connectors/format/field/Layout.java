package org.meshreplay.connectors.format.field;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.field.Fields.Candidate;
import org.meshreplay.connectors.format.field.Meaning.Trait;
import org.meshreplay.connectors.format.line.Syslog;
import org.meshreplay.connectors.format.value.Rejection;

/** Which field has which role: the study's {@code columns} first, then the known names whose values look the part. */
final class Layout {
    static final int NO_CELL = -1;

    /** A field that a study names for one of these is only a label there, and may keep its own meaning too. */
    private static final Set<Role> LABELS = EnumSet.of(Role.URL, Role.PROXY, Role.VERSION, Role.DIGEST, Role.LENGTH);

    private static final Set<Role> SECOND_MEANINGS =
            EnumSet.of(Role.TIME, Role.URL, Role.SIZE, Role.STATUS, Role.METHOD);

    private final Fields fields;
    private final boolean byFormat;
    private final Map<Role, int[]> cells = new EnumMap<>(Role.class);
    private final Map<Role, Trait> traits = new EnumMap<>(Role.class);
    private final Map<Role, String> givenKeys = new EnumMap<>(Role.class);
    private final Map<Role, Integer> misfits = new EnumMap<>(Role.class);
    private final List<String> heededKeys = new ArrayList<>();
    private final BitSet used = new BitSet();
    private int cellsNeeded;

    /**
     * Gives out the roles.
     *
     * @param unlike the candidates whose values do not look the part
     * @param insisted the roles for which such a candidate is better than none, so that its lines are rejected
     */
    Layout(Fields fields, ReadSettings settings, Binding.Kind kind, Predicate<Candidate> unlike, Set<Role> insisted) {
        this.fields = fields;
        this.byFormat = kind == Binding.Kind.FORMAT;
        for (Role role : Role.values()) {
            for (String key : role.ownKeys()) {
                List<String> given = settings.columns().get(key);
                if (given != null) {
                    bindGiven(role, key, given, kind == Binding.Kind.JSON && role != Role.TIME && role != Role.URL);
                }
            }
        }
        BitSet labels = new BitSet();
        LABELS.forEach(role -> IntStream.of(cells(role)).forEach(labels::set));
        bindKnown(candidate -> !unlike.test(candidate) && (!used.get(candidate.cell()) || sharesItsField(candidate)));
        bindKnown(candidate -> !unlike.test(candidate)
                && labels.get(candidate.cell())
                && mayBeSecond(candidate.meaning().role()));
        bindKnown(candidate -> !used.get(candidate.cell())
                && insisted.contains(candidate.meaning().role()));
        fields.candidates().stream()
                .filter(candidate -> unlike.test(candidate)
                        && !cells.containsKey(candidate.meaning().role()))
                .forEach(candidate -> misfits.putIfAbsent(candidate.meaning().role(), candidate.cell()));
        // Beside a field that may be the URL under a name of its own, an id may be the line's and not the object's.
        if (!isGiven(Role.URL)
                && List.of("id", "key").contains(name(Role.URL))
                && !fields.written().stream().filter(name -> !name.isEmpty()).allMatch(KnownNames.relevant(settings))) {
            throw fields.missing("for the URL, unless it is `" + name(Role.URL) + "`,");
        }
    }

    /** The name of a second field that could be the time, or null. */
    @Nullable
    String rivalOfTime() {
        return fields.candidates().stream()
                .filter(candidate -> candidate.meaning().role() == Role.TIME
                        || candidate.meaning().role() == Role.DATE)
                .filter(candidate -> !isGiven(Role.TIME) && cell(Role.TIME) >= 0 && candidate.cell() != cell(Role.TIME))
                .map(candidate -> fields.written().get(candidate.cell()))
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
        return cell(role) == NO_CELL ? "" : fields.names().get(cell(role));
    }

    boolean isGiven(Role role) {
        return givenKeys.containsKey(role);
    }

    /** Whether the time is when the request ended. */
    boolean timeIsEnd() {
        return "end_time".equals(givenKeys.get(Role.TIME)) || KnownNames.isEndTime(name(Role.TIME), fields.names());
    }

    /** For each role that has no field, one that has its name but not its looks. */
    Map<Role, Integer> misfits() {
        return misfits;
    }

    /** The keys of the study's {@code columns} that have an effect here. */
    List<String> heededKeys() {
        return heededKeys;
    }

    Fields fields() {
        return fields;
    }

    boolean isUsed(int cell) {
        return used.get(cell);
    }

    /** How many cells a row must have. A server may have added the fields that only refine a request later. */
    int cellsNeeded() {
        return cellsNeeded;
    }

    /** A request line has the method as well as the URL, and Google's name of a cache shows that it was asked. */
    private static boolean sharesItsField(Candidate candidate) {
        Meaning meaning = candidate.meaning();
        return meaning.trait() == Trait.MEANS_MISS
                || (meaning.role() == Role.METHOD && meaning.trait() == Trait.REQUEST_LINE);
    }

    private boolean mayBeSecond(Role role) {
        return SECOND_MEANINGS.contains(role) && !(role == Role.TIME && cells.containsKey(Role.DATE));
    }

    private void bindKnown(Predicate<Candidate> may) {
        for (Candidate candidate : fields.candidates()) {
            Role role = candidate.meaning().role();
            if (!cells.containsKey(role) && may.test(candidate)) {
                refuseTwins(candidate.cell(), role);
                bind(role, new int[] {candidate.cell()}, candidate.meaning().trait());
            }
        }
    }

    private void bindGiven(Role role, String key, List<String> given, boolean mayBeMissing) {
        List<Integer> found = new ArrayList<>();
        for (String name : given) {
            int cell = fields.find(name);
            if (cell >= 0) {
                found.add(cell);
            } else if (!mayBeMissing
                    && !name.equals(Role.NONE)
                    && !(role == Role.PROXY && name.equals(Syslog.HOST_COLUMN))) {
                throw fields.missing("`" + name + "`, which `columns." + key + "` names,");
            }
        }
        // The key's own name carries the unit of a duration; otherwise a known field brings its own.
        boolean duration = role == Role.ELAPSED || role == Role.UPSTREAM || role == Role.TTL;
        String telling = duration || found.isEmpty()
                ? KnownNames.normalised(key)
                : fields.names().get(found.get(0));
        Trait trait = KnownNames.MEANINGS.stream()
                .filter(meaning -> meaning.role() == role && meaning.name().equals(telling))
                .filter(meaning -> meaning.beside().isEmpty()
                        || duration
                        || !Collections.disjoint(meaning.beside(), fields.names()))
                .map(Meaning::trait)
                .findFirst()
                .orElse(Trait.NONE);
        givenKeys.put(role, key);
        if (!found.isEmpty() || given.equals(List.of(Role.NONE))) {
            heededKeys.add(key);
        }
        bind(role, found.stream().mapToInt(Integer::intValue).toArray(), trait);
    }

    private void bind(Role role, int[] chosen, Trait trait) {
        cells.put(role, chosen);
        traits.put(role, trait);
        IntStream.of(chosen).forEach(used::set);
        if (role.compareTo(Role.FLAGS) <= 0) {
            cellsNeeded = Math.max(cellsNeeded, IntStream.of(chosen).max().orElse(NO_CELL) + 1);
        }
    }

    private void refuseTwins(int cell, Role role) {
        List<String> written = fields.written();
        if (!byFormat && written.lastIndexOf(written.get(cell)) != cell) {
            throw new Rejection(
                    "two fields are named `" + fields.names().get(cell) + "`, so the " + role.label() + " is unclear");
        }
    }
}
