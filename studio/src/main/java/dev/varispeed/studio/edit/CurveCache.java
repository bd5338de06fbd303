package dev.varispeed.studio.edit;

import dev.varispeed.restore.edit.EditableCurve;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes the curve of a list of steps, starting from the longest beginning of it that was made recently. */
final class CurveCache {
    /** 48 MB: four curves of an hour's music, or many short ones. The latest is kept whatever its size. */
    private static final long MAX_ROWS = 3_000_000;

    private static final int MAX_CURVES = 32;

    private final Journal journal;
    private final Map<List<Step>, EditableCurve> recent = new LinkedHashMap<>(16, 0.75f, true);

    CurveCache(Journal journal) {
        this.journal = journal;
    }

    EditableCurve curveOf(List<Step> steps) throws IOException {
        List<Step> known = List.of();
        for (List<Step> made : recent.keySet()) {
            if (made.size() > known.size()
                    && made.size() <= steps.size()
                    && made.equals(steps.subList(0, made.size()))) {
                known = made;
            }
        }
        EditableCurve curve = recent.getOrDefault(known, EditableCurve.FLAT);
        for (int count = known.size(); count < steps.size(); count++) {
            curve = steps.get(count).apply(curve, steps.subList(0, count), journal);
            recent.put(steps.subList(0, count + 1), curve);
            evict();
        }
        return curve;
    }

    void clear() {
        recent.clear();
    }

    private void evict() {
        long rows = recent.values().stream().mapToLong(EditableCurve::rowCount).sum();
        Iterator<EditableCurve> oldest = recent.values().iterator();
        while (recent.size() > 1 && (rows > MAX_ROWS || recent.size() > MAX_CURVES)) {
            rows -= oldest.next().rowCount();
            oldest.remove();
        }
    }
}
