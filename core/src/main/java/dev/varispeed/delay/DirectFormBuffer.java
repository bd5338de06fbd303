package dev.varispeed.delay;

/** Keeps the samples themselves, and runs the subfilters of one phase for every value that is read. */
final class DirectFormBuffer extends DelayBuffer {
    /** The ring twice over, so that the taps never wrap. */
    private final double[] samples;

    DirectFormBuffer(Subfilters subfilters, int frames) {
        super(subfilters, frames + subfilters.tapCount(), 2);
        samples = new double[2 * ringLength];
    }

    @Override
    void store(double[] chunk, int frames, int place) {
        copyWrapping(chunk, frames, samples, 0, place);
        copyWrapping(chunk, frames, samples, ringLength, place);
    }

    @Override
    double evaluate(int place, int phase, double x) {
        int oldest = place + ringLength - subfilters.tapCount() + 1;
        double value = 0;
        for (int power = subfilters.terms() - 1; power >= 0; power--) {
            double[] taps = subfilters.taps(phase * subfilters.terms() + power);
            value *= x;
            for (int i = 0; i < taps.length; i++) {
                value += taps[i] * samples[oldest + i];
            }
        }
        return value;
    }
}
