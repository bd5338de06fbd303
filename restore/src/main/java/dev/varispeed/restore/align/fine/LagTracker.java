package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.MatchRun;
import java.io.IOException;
import java.util.List;

/** One way to follow the waveforms' lag, to about a sample, near a rough map. */
public interface LagTracker {
    /** The runs that match, in order. */
    List<MatchRun> follow(MapSegment rough) throws IOException;

    /** The samples of input that one point vouches for. */
    int pointSpacing();
}
