package dev.varispeed.wfs.render;

/**
 * How a bus's frames relate to the time of the sources' signals.
 *
 * @param oversampling the bus's frames to each frame of the signals
 * @param offsetFrames what is added to every delay: the latency and the pre-delay
 * @param startSeconds when the filter first rings, ahead of the signals' frame 0
 * @param tolerance the relative error that interpolating the geometry may add
 */
public record BusTiming(
        double sampleRate, int oversampling, double offsetFrames, double startSeconds, double tolerance) {}
