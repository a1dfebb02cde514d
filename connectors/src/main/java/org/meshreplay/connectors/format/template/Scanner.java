package org.meshreplay.connectors.format.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.ZoneId;
import java.util.stream.IntStream;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Internal;

/**
 * Finds the values of a template's variables in a line. Each takes the shortest value after which the rest fits.
 * Nearly every line fits at the first try; the search in one that does not is cut off, so that time stays linear.
 */
@Internal
public final class Scanner {
    /** How often each variable may look at each byte. */
    private static final int LOOKS_PER_BYTE = 4;
    /** What a try counts for, beside the bytes that it looks at. */
    private static final int COST_OF_A_TRY = 8;

    private final Template template;
    private final byte[] opening;
    private final Slot[] slots;
    private final Clock clock = new Clock();
    private byte[] bytes = new byte[0];
    private int stoppedIn;
    private int stoppedAt;
    private long work;

    public Scanner(Template template, TimeChoice time) {
        this.template = template;
        this.opening = template.literals().get(0).getBytes(UTF_8);
        this.slots = IntStream.range(0, template.variables().size())
                .mapToObj(i -> new Slot(template, i, time.variables().contains(i) ? clock : new Clock()))
                .toArray(Slot[]::new);
    }

    /** Whether the line fits. The other methods then tell its values, or else why it does not. */
    public boolean scan(Text line) {
        bytes = line.bytes();
        int from = line.start();
        stoppedIn = -1;
        stoppedAt = from;
        work = 0;
        for (int i = 0; i < opening.length; i++) {
            if (from + i == line.end() || bytes[from + i] != opening[i]) {
                return false;
            }
        }
        int first = from + opening.length;
        return fitsAtOnce(first, line.end()) || search(first, line.end(), false) || search(first, line.end(), true);
    }

    public int from(int variable) {
        return slots[variable].start + (hasOwnQuotes(variable) ? 1 : 0);
    }

    public int to(int variable) {
        return slots[variable].end - (hasOwnQuotes(variable) ? 1 : 0);
    }

    /** Microseconds since 1970, or a negative number if the line's time is not one. */
    public long time(ZoneId zone) {
        return clock.micros(zone);
    }

    /** Whether the time has only a zone's abbreviation, which is not unique. */
    public boolean zoneIsOnlyNamed() {
        return clock.zoneIsOnlyNamed();
    }

    /** The place in the line's array where the furthest reading stopped. */
    public int stoppedAt() {
        return stoppedAt;
    }

    /** What should have stood there. */
    public String expected() {
        String text = template.literals().get(stoppedIn + 1).replace("\t", "\\t");
        if (stoppedIn < 0) {
            return "`" + text + "`";
        }
        String then = text.isEmpty() ? "" : text.equals(" ") ? " and then a blank" : " and then `" + text + "`";
        return slots[stoppedIn].variable.written()
                + then
                + (stoppedIn == slots.length - 1 ? " and the end of the line" : "");
    }

    /** The bytes that the last scan's searches looked at, with some for each try. */
    long work() {
        return work;
    }

    private boolean hasOwnQuotes(int variable) {
        Slot slot = slots[variable];
        return slot.variable.selfQuoted() && slot.end - slot.start >= 2 && bytes[slot.start] == '"';
    }

    /** The first try of {@link #search}, without its bookkeeping. */
    private boolean fitsAtOnce(int from, int to) {
        int at = from;
        for (int i = 0; i < slots.length && at != Slot.NO_FIT; i++) {
            at = slots[i].pass(bytes, at, to);
        }
        return at != Slot.NO_FIT;
    }

    private boolean search(int from, int to, boolean loosely) {
        long limit = work + (long) LOOKS_PER_BYTE * slots.length * (to - from + COST_OF_A_TRY);

        int deepest = -1;
        int index = 0;
        int at = from;
        boolean fresh = true;
        while (index >= 0 && work < limit) {
            Slot slot = slots[index];
            if (index > deepest) {
                deepest = index;
                slot.startLine();
                stoppedIn = loosely ? stoppedIn : index;
                stoppedAt = loosely ? stoppedAt : at;
            }
            int lookedFrom = fresh ? at : slot.end;
            fresh = fresh ? slot.first(bytes, at, to, loosely) : slot.again(bytes, to);
            work += Math.max(0, Math.max(slot.reach, fresh ? slot.next : 0) - lookedFrom) + COST_OF_A_TRY;
            at = slot.next;
            index += fresh ? 1 : -1;
            if (index == slots.length) {
                return true;
            }
        }
        return false;
    }
}
