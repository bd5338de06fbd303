package dev.varispeed.restore.wow;

import dev.varispeed.restore.wow.model.WowFit;
import java.io.IOException;
import java.util.Optional;

/** A recording that has been surveyed once, and to which the models of wow can be fitted: a rotation first. */
public interface WowSearch {
    /** The length of the recording. */
    double seconds();

    /** Whether there are lasting partials, or hum, to measure at all. */
    boolean hasEvidence();

    /** Whether the evidence is steady enough to rule wow out, as against too unsteady or too faint to tell. */
    boolean showsSteadiness();

    /** A disc's rotation, if it is evident or forced. */
    Optional<WowFit> fitRotation(boolean forced) throws IOException;

    /** Free wow on top of any rotation, if it is evident or forced. */
    Optional<WowFit> fitFreeWow(boolean forced) throws IOException;
}
