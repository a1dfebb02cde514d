package org.meshreplay.model.summary;

import java.nio.ByteBuffer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.index.SetTable;
import org.meshreplay.model.request.Request;

/** Summaries that list their slots, held as one table from each slot to the proxies that have it. */
final class PublishedSlots implements PublishedSummaries {
    private final SetTable table;
    private final boolean byHost;

    PublishedSlots(int proxies, boolean byHost) {
        this.table = new SetTable(proxies, 0);
        this.byHost = byHost;
    }

    @Override
    public void apply(Updates updates, int update) {
        ByteBuffer message = updates.buffer();
        int sender = updates.sender(update);
        for (int at = updates.messageStart(update); at < updates.next(update); at += Updates.LISTED_ENTRY_BYTES) {
            long high = message.getLong(at);
            long low = message.getLong(at + Long.BYTES);
            // After a lost update, an entry may repeat what the table already says.
            table.remove(high, low, sender);
            if (message.get(at + 2 * Long.BYTES) != 0) {
                int row = table.find(high, low);
                table.add(row == SetTable.NONE ? table.addRow(high, low) : row, sender);
            }
        }
    }

    @Override
    public void candidates(Request request, ProxySet into) {
        into.clear();
        int row = byHost
                ? table.find(request.host(), ListedSummary.HOST_MARK)
                : table.find(request.high(), request.low());
        if (row != SetTable.NONE) {
            table.addAllTo(row, into);
        }
    }

    @Override
    public long preload(long high, long low) {
        return byHost ? 0 : table.preload(high);
    }

    @Override
    public long heapBytes() {
        return table.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        table.save(out);
    }

    @Override
    public void load(LongSupplier in) {
        table.load(in);
    }
}
