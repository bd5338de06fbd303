package dev.varispeed.io.metadata;

/**
 * A stretch that a sampler repeats.
 *
 * @param endFrame the frame after its last
 * @param type as in WAV: 0 forward, 1 back and forth, 2 backward
 * @param playCount how often it plays; 0 is without end
 * @param key the number of the WAV cue that names it, or {@link Marker#NO_KEY}
 * @param fraction WAV's fine adjustment of its end, in 2^32ths of a frame
 * @param afterRelease whether it is AIFF's release loop
 */
public record SamplerLoop(
        long startFrame, long endFrame, int type, int playCount, long key, int fraction, boolean afterRelease) {
    public SamplerLoop(long startFrame, long endFrame, int type, int playCount) {
        this(startFrame, endFrame, type, playCount, Marker.NO_KEY, 0, false);
    }

    public SamplerLoop between(long start, long end) {
        int fine = start == startFrame && end == endFrame ? fraction : 0;
        return new SamplerLoop(start, end, type, playCount, key, fine, afterRelease);
    }
}
