package dev.varispeed.io.metadata;

import java.util.Locale;

/** A text field, under its name in Vorbis comments, in capitals. */
public record TextTag(String name, String value) {
    public TextTag {
        name = name.toUpperCase(Locale.ROOT);
    }
}
