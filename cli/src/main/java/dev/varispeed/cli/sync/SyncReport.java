package dev.varispeed.cli.sync;

import static dev.varispeed.cli.options.Values.text;

import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.restore.Alignment;
import dev.varispeed.restore.Alignment.Dropout;
import java.util.ArrayList;
import java.util.List;

/** An alignment in words and as JSON. */
record SyncReport(Alignment alignment) {
    /** Mixed with the reference, a track this far off puts a notch at 5 kHz. */
    private static final double AUDIBLE_RESIDUAL_SECONDS = 1e-4;

    private static final double DOUBTFUL_CONFIDENCE = 0.6;

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        double offset = alignment.offsetSeconds();
        double ppm = alignment.speedErrorPpm();
        lines.add("Offset       " + text(offset, 6) + " s (IN starts " + (offset < 0 ? "before" : "after")
                + " the reference)");
        lines.add("Speed error  " + text(ppm, 2) + " ppm (IN plays " + (ppm < 0 ? "slow" : "fast") + ")");
        lines.add("Polarity     " + polarity());
        lines.add("Confidence   " + text(alignment.confidence(), 2));
        for (Dropout dropout : alignment.dropouts()) {
            lines.add("Dropout      " + text(dropout.lengthSeconds(), 4) + " s at " + text(dropout.inputSeconds(), 3)
                    + " s of IN; silence from " + text(dropout.referenceSeconds(), 3) + " s of OUT");
        }
        return lines;
    }

    Json addTo(Json json) {
        return json.put("speedErrorPpm", alignment.speedErrorPpm())
                .put("offsetSeconds", alignment.offsetSeconds())
                .put("polarity", polarity())
                .put("confidence", alignment.confidence())
                .put("residualSeconds", alignment.residualSeconds())
                .put("dropouts", toJson(alignment.dropouts()))
                .put("referenceDropouts", toJson(alignment.referenceDropouts()));
    }

    void warn(String reference, String input, boolean wander) {
        if (!wander && alignment.residualSeconds() > AUDIBLE_RESIDUAL_SECONDS) {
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
