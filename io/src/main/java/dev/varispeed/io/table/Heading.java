package dev.varispeed.io.table;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A column that a reader asks for: its names in lower case, the usual one first, and the units that it may be in. */
public record Heading(List<String> names, List<Unit> units, boolean required) {
    public String name() {
        return names.get(0);
    }

    @Nullable
    Unit unit(String spelling) {
        for (Unit unit : units) {
            if (unit.isSpelled(spelling)) {
                return unit;
            }
        }
        return null;
    }

    String unitAdvice() {
        StringJoiner symbols = new StringJoiner(", ", "use one of ", "").setEmptyValue("it takes none");
        for (Unit unit : units) {
            symbols.add(unit.symbol());
        }
        return symbols.toString();
    }
}
