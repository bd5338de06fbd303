package dev.varispeed.wfs.render;

/**
 * How a bus's frames relate to the time of one source's signal.
 *
 * @param oversampling the bus's frames to each frame of the signal
 * @param offsetFrames what is added to every delay: the latency and the pre-delay
 * @param prefilterFrames the part of that offset which the prefilter has already taken
 * @param memoryFrames how long after its emission a frame may still be read
 * @param startSeconds when the filters first ring, ahead of the signal's frame 0
 * @param tolerance the relative error that interpolating the geometry may add
 */
public record BusTiming(
        double sampleRate,
        int oversampling,
        double offsetFrames,
        int prefilterFrames,
        double memoryFrames,
        double startSeconds,
        double tolerance) {}
