package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** How much a speed varies at each rate. The rate of a peak points to the part that turns at that rate. */
public final class WowSpectrum {
    /** Parts the 0.56 Hz of an LP from the 0.75 Hz of a single. Longer frames would smear a rate that wanders. */
    private static final double FRAME_SECONDS = 16;

    /** Samples a second: five times the top of the flutter band. */
    private static final double HIGHEST_CURVE_RATE = 1000;

    private static final int MAX_COMPONENTS = 5;

    /** A peak's power over the median around it. Noise hardly ever reaches this. */
    private static final double MIN_PROMINENCE = 20;

    /** A peak that is shallower than either of these is not worth listing. */
    private static final double MIN_SHARE_OF_STRONGEST = 0.02;

    private static final double MIN_PERCENT = 1e-4;

    /** A Hann window's noise bandwidth, in bins. */
    private static final double NOISE_BINS = 1.5;

    /**
     * A periodic change of speed.
     *
     * @param rateHz how often it repeats
     * @param peakPercent its peak depth, in percent of the speed
     */
    public record Component(double rateHz, double peakPercent) {}

    private final double[] power;
    private final double binHz;
    private final double padding;

    WowSpectrum(double[] deviation, double rate, double highestHz) {
        int length = (int) Math.max(2, Math.min(deviation.length, FRAME_SECONDS * rate));
        Fft fft = new Fft(Fft.sizeFor(4 * length));
        binHz = rate / fft.size();
        padding = (double) fft.size() / length;
        power = Arrays.copyOf(
                Series.powerSpectrum(deviation, length, fft), (int) Math.min(fft.size() / 2.0, highestHz / binHz) + 1);
    }

    /**
     * Finds the spectrum of a curve, up to 200 Hz or as far as its rows resolve.
     *
     * @param curve the speed, which is read from time zero to its last row
     * @return its spectrum
     */
    public static WowSpectrum of(SpeedCurve curve) {
        double seconds = Math.max(1, curve.rowTime(curve.rowCount() - 1));
        double rate = Math.min(HIGHEST_CURVE_RATE, Math.max(16, curve.rowCount()) / seconds);
        double[] speeds = new double[(int) (seconds * rate)];
        Arrays.setAll(speeds, i -> curve.speedAt(i / rate));
        return new WowSpectrum(speeds, rate, Math.min(Wow.MAX_RATE_HZ, rate / 4));
    }

    /** {@return the rates, rising evenly from zero} */
    public double[] ratesHz() {
        double[] rates = new double[power.length];
        Arrays.setAll(rates, bin -> bin * binHz);
        return rates;
    }

    /** {@return at each rate, the peak depth in percent of a sinusoid that would read as high} */
    public double[] peakPercents() {
        return Arrays.stream(power).map(this::peakPercent).toArray();
    }

    /** {@return up to five peaks that stand clear of the spectrum around them, the deepest first} */
    public List<Component> components() {
        List<Component> found = new ArrayList<>();
        int lobe = (int) Math.ceil(2 * padding);
        for (int bin = lobe; bin < power.length - 1; bin++) {
            if (power[bin] > power[bin - 1] && isPeak(bin, lobe) && peakPercent(power[bin]) > MIN_PERCENT) {
                double below = Math.sqrt(power[bin - 1]);
                double above = Math.sqrt(power[bin + 1]);
                double offset = (above - below) / (2 * (2 * Math.sqrt(power[bin]) - below - above));
                found.add(new Component((bin + offset) * binHz, peakPercent(power[bin])));
            }
        }
        found.sort(Comparator.comparingDouble(Component::peakPercent).reversed());
        return found.stream()
                .filter(part -> part.peakPercent()
                        > MIN_SHARE_OF_STRONGEST * found.get(0).peakPercent())
                .limit(MAX_COMPONENTS)
                .toList();
    }

    /** The highest for two lobes either way, which rules out side lobes, and well over the median further out. */
    private boolean isPeak(int bin, int lobe) {
        for (int near = Math.max(0, bin - 2 * lobe); near < Math.min(power.length, bin + 2 * lobe); near++) {
            if (power[near] > power[bin]) {
                return false;
            }
        }
        int reach = Math.min(8 * lobe, Math.max(3 * lobe, bin));
        return power[bin]
                > MIN_PROMINENCE
                        * Medians.quantile(power, Math.max(0, bin - reach), Math.min(power.length, bin + reach), 0.5);
    }

    private double peakPercent(double binPower) {
        return 100 * Math.sqrt(2 * binPower * NOISE_BINS * padding);
    }
}
