package dev.varispeed.restore.wow;

import dev.varispeed.restore.wow.model.WowComponent;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A recording that has been read once, and in which the kinds of wow can be looked for. */
public interface WowSearch {
    /** The lowest rate of rotation that is looked for, in turns a minute. */
    double MIN_RPM = 15;

    /** The highest. */
    double MAX_RPM = 200;

    /** The length of the recording. */
    double seconds();

    /** Whether there are lasting partials, or hum, to measure at all. */
    boolean hasEvidence();

    /** Whether the evidence is steady enough to rule wow out, as against too unsteady or too faint to tell. */
    boolean showsSteadiness();

    /** Every part that is evident or forced. Call it once. */
    List<WowComponent> find(SearchOptions options) throws IOException;

    /** After {@link #find}, the candidate that came closest to being accepted. */
    Optional<NearMiss> nearMiss();
}
