package org.meshreplay.connectors.sink;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;

/** A stream's records as rows with named columns, which become JSON objects on a topic and CSV lines in a file. */
public interface Table<T> extends Serializable {
    List<String> columns();

    /** Passes on a record's rows. Each value is a {@code String} or a {@code Number}, and the first is the row's key. */
    void rows(T record, Consumer<List<Object>> out);

    /** A time as Unix seconds, with no more decimals than it needs. */
    static BigDecimal seconds(long micros) {
        BigDecimal seconds = BigDecimal.valueOf(micros, 6).stripTrailingZeros();
        return seconds.scale() < 0 ? seconds.setScale(0) : seconds;
    }
}
