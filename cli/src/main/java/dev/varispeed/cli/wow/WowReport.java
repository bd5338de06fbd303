package dev.varispeed.cli.wow;

import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.restore.WowAnalysis;
import dev.varispeed.restore.WowEstimate;
import dev.varispeed.restore.WowModel;
import dev.varispeed.restore.WowPart;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What wow remove says of one file, as text or as JSON. The evidence is "music", "hum" or "tone". */
record WowReport(WowAnalysis analysis, String evidence) {
    /** A line for the whole, and one for each part. */
    List<String> lines(String name) {
        WowEstimate found = analysis.estimate();
        StringBuilder whole = new StringBuilder(name + ": " + found.summary());
        if (found.model() != WowModel.NONE) {
            whole.append(String.format(
                    Locale.ROOT, "; removed %.2f cents RMS, confidence %.2f", found.rmsCents(), found.confidence()));
        }
        if (found.meanSpeed() != 1) {
            whole.append(String.format(Locale.ROOT, "; corrected a speed error of %+.3f%%", speedErrorPercent())
                    .replace("-0.000", "0.000"));
        }
        List<String> lines = new ArrayList<>();
        lines.add(Messages.oneLine(whole + (corrected() ? "" : "; the samples are untouched")));
        analysis.parts().forEach(part -> lines.add("  " + part));
        return lines;
    }

    Json addTo(Json json) {
        WowEstimate found = analysis.estimate();
        return json.put("evidence", evidence)
                .put("model", found.model().name().toLowerCase(Locale.ROOT))
                .put("corrected", corrected())
                .put("confidence", found.confidence())
                .put("rmsCents", found.rmsCents())
                .put("rotationRpm", found.rotationRpm())
                .put("speedErrorPercent", speedErrorPercent())
                .put("summary", found.summary())
                .put("parts", analysis.parts().stream().map(WowReport::toJson).toList());
    }

    private static Json toJson(WowPart part) {
        return new Json()
                .put("kind", part.kind().name().toLowerCase(Locale.ROOT))
                .put("rateHz", part.rateHz())
                .put("timeSeconds", part.timeSeconds())
                .put("rmsCents", part.rmsCents())
                .put("peakCents", part.peakCents())
                .put("confidence", part.confidence())
                .put("removed", part.removed());
    }

    private double speedErrorPercent() {
        return 100 * (analysis.estimate().meanSpeed() - 1);
    }

    private boolean corrected() {
        return analysis.estimate().curve().minSpeed() != 1
                || analysis.estimate().curve().maxSpeed() != 1;
    }
}
