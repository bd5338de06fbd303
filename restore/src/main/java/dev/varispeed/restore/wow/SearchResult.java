package dev.varispeed.restore.wow;

import dev.varispeed.restore.wow.evidence.NearMiss;
import dev.varispeed.restore.wow.model.WowComponent;
import java.util.List;
import java.util.Optional;

/**
 * What a search of music or hum found.
 *
 * @param seconds the length of the recording
 * @param hasEvidence whether there are lasting partials, or hum, to measure at all
 * @param steady whether the evidence is steady enough to rule wow out, as against too unsteady or too faint to tell
 * @param parts every part that is evident or forced
 * @param nearMiss the candidate that came closest to being accepted, and was not
 */
public record SearchResult(
        double seconds, boolean hasEvidence, boolean steady, List<WowComponent> parts, Optional<NearMiss> nearMiss) {
    /** A shorter recording holds too few notes, and too few turns of anything, to be searched. */
    public static final double MIN_SECONDS = 2;

    /** A recording with nothing to measure. */
    public static SearchResult noEvidence(double seconds) {
        return new SearchResult(seconds, false, false, List.of(), Optional.empty());
    }
}
