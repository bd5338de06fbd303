package dev.varispeed.design.structure;

import java.util.Arrays;

/** Access to a signal that is silent beyond its ends. */
final class ZeroPadding {
    private ZeroPadding() {}

    /** Fills the window with the samples from an index on. */
    static void copy(double[] signal, long first, double[] window) {
        if (first >= 0 && first + window.length <= signal.length) {
            System.arraycopy(signal, (int) first, window, 0, window.length);
        } else {
            Arrays.setAll(window, n -> first + n >= 0 && first + n < signal.length ? signal[(int) (first + n)] : 0);
        }
    }
}
