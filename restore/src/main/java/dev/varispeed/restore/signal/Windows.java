package dev.varispeed.restore.signal;

import dev.varispeed.math.KaiserWindow;
import java.util.Arrays;

/** Windows, and the low-pass filter made from one. */
public final class Windows {
    private Windows() {}

    /** A periodic Hann window: zero at 0, one at {@code length / 2}. */
    public static double[] hann(int length) {
        double[] window = new double[length];
        Arrays.setAll(window, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / length));
        return window;
    }

    /** A symmetric Kaiser window. */
    public static double[] kaiser(int length, double beta) {
        return new KaiserWindow(beta).sampled(length);
    }

    /**
     * A linear-phase low-pass of odd length and unit gain, by Kaiser's formulas for 50 dB or more. The cutoff (-6 dB)
     * and the whole width of the transition around it are in cycles per sample.
     */
    public static double[] lowPass(double cutoff, double transitionWidth, double attenuationDb) {
        int half = (int) Math.ceil((attenuationDb - 7.95) / (14.36 * transitionWidth) / 2);
        double[] taps = kaiser(2 * half + 1, 0.1102 * (attenuationDb - 8.7));
        for (int i = 0; i < taps.length; i++) {
            double angle = 2 * Math.PI * cutoff * (i - half);
            taps[i] *= i == half ? 1 : Math.sin(angle) / angle;
        }
        double sum = Sums.mean(taps) * taps.length;
        Arrays.setAll(taps, i -> taps[i] / sum);
        return taps;
    }
}
