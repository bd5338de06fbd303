package dev.varispeed.cli.sync;

import static dev.varispeed.cli.options.Values.text;

import dev.varispeed.io.BadFileException;
import dev.varispeed.restore.ClipMatch;
import java.util.List;
import java.util.stream.Collectors;

/** Says why a clip was given no place. */
final class SyncRefusals {
    /** More would not fit a line; --json has them all. */
    private static final int MAX_LISTED = 12;

    private SyncRefusals() {}

    static BadFileException unplaced(String clip, String reference, ClipMatch match) {
        return new BadFileException(clip, reason(reference, match));
    }

    static BadFileException tooShort(String file) {
        return new BadFileException(file, "no match: it is shorter than the second and a half that aligning needs");
    }

    private static String reason(String reference, ClipMatch match) {
        List<Double> offsets = match.offsetsSeconds();
        String places = offsets.stream()
                        .limit(MAX_LISTED)
                        .map(offset -> text(offset, 3))
                        .collect(Collectors.joining(", "))
                + (offsets.size() > MAX_LISTED ? " s and more" : " s");
        return switch (match.outcome()) {
            case AMBIGUOUS ->
                "the sound repeats, so it fits several places in " + reference + " equally: " + places
                        + "; pick one with --near SECONDS";
            case PARTIAL ->
                "no match with " + reference + ": a backing fits at " + places
                        + ", but the sounds over it differ; if it does belong there, say so with --near SECONDS";
            default -> "no match with " + reference + ": no sound in common was found, at any speed within 5%";
        };
    }
}
