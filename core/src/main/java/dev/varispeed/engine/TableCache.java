package dev.varispeed.engine;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Filters and tables that were used recently, up to a fixed total size. */
final class TableCache {
    private static final long MAX_BYTES = 8 << 20;
    private static final Map<List<Object>, Entry> ENTRIES = new LinkedHashMap<>(16, 0.75f, true);
    private static long bytes;

    private record Entry(Object value, long bytes) {}

    private TableCache() {}

    /** A key names everything that its value depends on, the precision included, and so fixes the value's type. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    static synchronized <T> @Nullable T get(List<Object> key) {
        Entry entry = ENTRIES.get(key);
        return entry == null ? null : (T) entry.value();
    }

    static synchronized <T> T put(List<Object> key, T value, long size) {
        Entry replaced = ENTRIES.put(key, new Entry(value, size));
        bytes += size - (replaced == null ? 0 : replaced.bytes());
        for (Iterator<Entry> oldest = ENTRIES.values().iterator(); bytes > MAX_BYTES; oldest.remove()) {
            bytes -= oldest.next().bytes();
        }
        return value;
    }
}
