package dev.varispeed.cli.sync;

import static dev.varispeed.cli.options.Values.text;

import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.restore.Alignment;
import dev.varispeed.restore.Alignment.Dropout;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An alignment in words and as JSON. */
record SyncReport(Alignment alignment) {
    private static final double DOUBTFUL_CONFIDENCE = 0.6;

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        double offset = alignment.offsetSeconds();
        double ppm = alignment.speedErrorPpm();
        lines.add("Offset       " + text(offset, 6) + " s (IN starts " + (offset < 0 ? "before" : "after")
                + " the reference)");
        lines.add("Speed error  " + text(ppm, 2) + " ppm (IN plays " + (ppm < 0 ? "slow" : "fast") + ")");
        alignment.filmRatio().ifPresent(ratio -> lines.add("Film ratio   " + ratio + " (" + ratio.description() + ")"));
        lines.add("Polarity     " + polarity());
        lines.add("Confidence   " + text(alignment.confidence(), 2));
        for (Dropout dropout : alignment.dropouts()) {
            lines.add("Dropout      " + text(dropout.lengthSeconds(), 4) + " s at " + text(dropout.inputSeconds(), 3)
                    + " s of IN; silence from " + text(dropout.referenceSeconds(), 3) + " s of OUT");
        }
        return lines;
    }

    /** A heading and a line for each clip; nothing for no clips. */
    static List<String> table(List<PlacedClip> clips) {
        String row = "%4s  %12s  %11s  %10s  %s";
        List<String> lines = new ArrayList<>();
        for (PlacedClip clip : clips) {
            Alignment found = clip.alignment();
            List<String> notes = new ArrayList<>();
            found.filmRatio().ifPresent(ratio -> notes.add("film ratio " + ratio));
            if (found.inverted()) {
                notes.add("inverted");
            }
            int dropouts = found.dropouts().size();
            if (dropouts > 0) {
                notes.add(dropouts + (dropouts == 1 ? " dropout" : " dropouts"));
            }
            lines.add(String.format(
                    Locale.ROOT,
                    row,
                    lines.size() + 1,
                    String.format(Locale.ROOT, "%.6f", found.offsetSeconds()),
                    String.format(Locale.ROOT, "%.2f", found.speedErrorPpm()),
                    String.format(Locale.ROOT, "%.2f", found.confidence()),
                    Messages.oneLine(clip.file()) + (notes.isEmpty() ? "" : " (" + String.join(", ", notes) + ")")));
        }
        if (!lines.isEmpty()) {
            lines.add(0, String.format(Locale.ROOT, row, "Clip", "Offset (s)", "Speed (ppm)", "Confidence", "File"));
        }
        return lines;
    }

    Json addTo(Json json) {
        return json.put("speedErrorPpm", alignment.speedErrorPpm())
                .put("filmRatio", alignment.filmRatio().orElse(null))
                .put("offsetSeconds", alignment.offsetSeconds())
                .put("polarity", polarity())
                .put(
                        "invertedChannels",
                        alignment.invertedChannels().stream()
                                .map(channel -> channel + 1)
                                .toList())
                .put("confidence", alignment.confidence())
                .put("residualSeconds", alignment.residualSeconds())
                .put("wanderFitsBetter", alignment.wanderFitsBetter())
                .put("dropouts", toJson(alignment.dropouts()))
                .put("referenceDropouts", toJson(alignment.referenceDropouts()));
    }

    void warn(String reference, AudioInput clip, boolean fixPolarity) {
        String input = clip.name();
        int inverted = alignment.invertedChannels().size();
        if (!fixPolarity && inverted > 0 && inverted < clip.channels()) {
            Messages.warn(input, "its channels are in opposite polarity; --fix-polarity corrects that");
        }
        if (alignment.wanderFitsBetter()) {
            Messages.warn(
                    input,
                    "one steady speed leaves " + text(1000 * alignment.residualSeconds(), 2)
                            + " ms of error; try --wander");
        }
        if (alignment.confidence() < DOUBTFUL_CONFIDENCE) {
            Messages.warn(
                    input,
                    "only " + text(100 * alignment.confidence(), 0) + "% of the sound matches; check the result");
        }
        for (Dropout lost : alignment.referenceDropouts()) {
            Messages.warn(
                    reference,
                    text(lost.lengthSeconds(), 4) + " s are missing at " + text(lost.referenceSeconds(), 3)
                            + " s, so the output rushes through them; consider swapping REFERENCE and IN");
        }
    }

    private String polarity() {
        return alignment.inverted() ? "inverted" : "normal";
    }

    private static List<Json> toJson(List<Dropout> dropouts) {
        return dropouts.stream()
                .map(dropout -> new Json()
                        .put("inputSeconds", dropout.inputSeconds())
                        .put("referenceSeconds", dropout.referenceSeconds())
                        .put("lengthSeconds", dropout.lengthSeconds()))
                .toList();
    }
}
