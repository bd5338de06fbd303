package dev.varispeed.io.metadata;

import dev.varispeed.io.pcm.SampleType;

/**
 * The audio that metadata describes.
 *
 * @param frames negative if unknown
 */
public record AudioShape(double rate, int channels, long frames, SampleType type) {}
