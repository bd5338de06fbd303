package dev.varispeed.restore.align;

import java.io.IOException;
import java.util.List;

/** One way to follow the waveforms' lag, to about a sample, near a rough track. */
interface Follower {
    /** The runs that match, in order. */
    List<Run> follow(Piece rough) throws IOException;

    /** The samples of input that one point vouches for. */
    int pointSpacing();
}
