package dev.varispeed.design.kernel;

import dev.varispeed.math.KaiserWindow;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Windows over -1/2 to 1/2 with a peak of 1, and the sinc that they taper. Transitions are in Nyquist frequencies. */
public final class WindowMethod {
    private WindowMethod() {}

    /** sin(pi x) / (pi x). */
    public static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }

    /** Kaiser's estimate of the length that an attenuation needs. */
    public static double kaiserLength(double attenuationDb, double transition) {
        return (attenuationDb - 7.95) / (2.285 * Math.PI * transition);
    }

    /** The same estimate, solved for the attenuation. */
    public static double kaiserAttenuationDb(double length, double transition) {
        return 7.95 + 2.285 * Math.PI * transition * length;
    }

    /** Kaiser's empirical formula for the window's shape. */
    private static double beta(double attenuationDb) {
        double excess = Math.max(0, attenuationDb - 21);
        return attenuationDb > 50 ? 0.1102 * (attenuationDb - 8.7) : 0.5842 * Math.pow(excess, 0.4) + 0.07886 * excess;
    }

    /** Kaiser's window for a low-pass of this attenuation. */
    public static DoubleUnaryOperator kaiser(double attenuationDb) {
        KaiserWindow window = new KaiserWindow(beta(attenuationDb));
        return x -> window.at(2 * x);
    }

    /** How far the Kaiser window's main lobe reaches to each side, in cycles per window. */
    public static double mainLobeBins(double attenuationDb) {
        return Math.hypot(beta(attenuationDb) / Math.PI, 1);
    }

    /** The weights of cos(2 pi k x) in a raised-cosine window: Kaiser's Fourier series, to twice its main lobe. */
    public static double[] cosineWeights(double attenuationDb) {
        double beta = beta(attenuationDb);
        double[] weights = new double[(int) (2 * mainLobeBins(attenuationDb)) + 1];
        for (int k = 0; k < weights.length; k++) {
            double square = beta * beta - Math.pow(Math.PI * k, 2);
            double root = Math.sqrt(Math.abs(square));
            weights[k] = (k == 0 ? 1 : 2) * (square > 0 ? Math.sinh(root) / root : sinc(root / Math.PI));
        }
        double peak = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / peak).toArray();
    }

    /** The raised-cosine window with those weights. */
    public static DoubleUnaryOperator raisedCosine(double attenuationDb) {
        double[] weights = cosineWeights(attenuationDb);
        return x -> {
            double sum = 0;
            for (int k = 0; k < weights.length; k++) {
                sum += weights[k] * Math.cos(2 * Math.PI * k * x);
            }
            return sum;
        };
    }
}
