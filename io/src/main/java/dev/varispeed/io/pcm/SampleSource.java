package dev.varispeed.io.pcm;

import java.io.IOException;

/** Gives interleaved samples with full scale at 1. Counts are samples, in whole frames; a short count is the end. */
public interface SampleSource {
    int read(float[] samples, int offset, int count) throws IOException;

    int read(double[] samples, int offset, int count) throws IOException;
}
