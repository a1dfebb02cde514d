package org.meshreplay.model;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.PrimitiveIterator;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;

/** Builds single requests for tests. */
public final class OneRequest {
    private OneRequest() {}

    /** A cacheable request for the object with this number. */
    public static Request of(int object, long size, long version) {
        Requests row = Requests.ofCount(1);
        row.set(Column.HIGH, 0, Mix.mix(object + 1L));
        row.set(Column.LOW, 0, Mix.mix(-object - 1L));
        row.set(Column.SIZE, 0, size);
        row.set(Column.VERSION, 0, version);
        return new Request().on(row).at(0);
    }

    /** Saves one object and loads it into another, which must read exactly what was written. */
    public static <T extends Persistent> T copy(Persistent from, T into) {
        LongArrayList words = new LongArrayList();
        from.save(words::add);
        PrimitiveIterator.OfLong in = words.iterator();
        into.load(in::nextLong);
        assertThat(in.hasNext()).isFalse();
        return into;
    }
}
