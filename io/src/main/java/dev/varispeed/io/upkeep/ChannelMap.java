package dev.varispeed.io.upkeep;

import java.util.HashSet;
import java.util.List;

/**
 * Where the output's channels come from.
 *
 * @param picks for each output channel the input channel that it copies, from 0; empty for a mix
 */
record ChannelMap(int channels, List<Integer> picks) {
    /** Whether each of so many input channels is in the output once. */
    boolean isPermutationOf(int inputChannels) {
        return channels == inputChannels && new HashSet<>(picks).size() == inputChannels;
    }
}
