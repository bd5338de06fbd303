package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.model.MapSegment;
import java.util.List;

/**
 * One way to lay the input on the reference, to a fraction of a sample.
 *
 * @param segments they meet, and cover the input
 * @param residual the RMS distance, in samples, of the measured lags from the maps
 */
public record FineMatch(List<MapSegment> segments, int polarity, double confidence, double residual) {
    /** The steady part of the speed, which all segments share. */
    public double speed() {
        return segments.get(0).map().speed();
    }

    /** The position at which the input starts. */
    public double offset() {
        return segments.get(0).map().at(0);
    }
}
