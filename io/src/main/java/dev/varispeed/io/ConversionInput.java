package dev.varispeed.io;

import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.pipeline.BlockSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A conversion's open input. It keeps each warning once, however often it is read. */
abstract class ConversionInput implements BlockSource.Factory {
    private final String name;
    private final Set<String> warnings = new LinkedHashSet<>();

    ConversionInput(String name) {
        this.name = name;
    }

    abstract AudioInfo info();

    /** Whether it can be read only once, and may be live. */
    abstract boolean isStream();

    /** Whether its samples were stored, rather than computed by a program. */
    abstract boolean isStored();

    /** Passes from its last frame to its first, or null if it cannot be read that way. */
    BlockSource.@Nullable Factory backward() {
        return null;
    }

    final void warn(String problem) {
        addWarnings(List.of(Warnings.line(name, problem)));
    }

    final synchronized void addWarnings(List<String> lines) {
        warnings.addAll(lines);
    }

    synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }
}
