package dev.varispeed.plan;

/** Where a low-pass stops being flat and where its stopband starts, in cycles per sample. */
public record Band(double passEdge, double stopEdge) {
    /** The same frequencies after the sample rate has been multiplied by a factor. */
    public Band atRateTimes(double factor) {
        return new Band(passEdge / factor, stopEdge / factor);
    }

    double transitionWidth() {
        return stopEdge - passEdge;
    }
}
