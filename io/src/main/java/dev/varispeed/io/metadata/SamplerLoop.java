package dev.varispeed.io.metadata;

/**
 * A stretch that a sampler repeats.
 *
 * @param endFrame the frame after its last
 * @param type as in WAV: 0 forward, 1 back and forth, 2 backward
 * @param playCount how often it plays; 0 is without end
 */
public record SamplerLoop(long startFrame, long endFrame, int type, int playCount) {}
