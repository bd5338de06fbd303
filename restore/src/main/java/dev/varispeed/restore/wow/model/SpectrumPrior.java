package dev.varispeed.restore.wow.model;

import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;

import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The spectrum that irregular wow is expected to have, in square cents per hertz. */
public final class SpectrumPrior {
    /** Shifts add up their errors at lower rates, where they would do mild wow more harm than good. */
    private static final double LOWEST_HZ = 0.45;

    /** Heavy wow outweighs those errors down to this rate. */
    private static final double LOWEST_HEAVY_HZ = 0.25;

    /** Frames show less and less of faster wow, and more of the beats between partials. */
    private static final double HIGHEST_HZ = 6.3;

    /** Slow vibrato starts a little above this. */
    private static final double VIBRATO_FROM_HZ = 3.7;

    private static final int SPECTRUM_FRAMES = 512;
    private static final double BIN_HZ = FRAME_RATE / SPECTRUM_FRAMES;
    private static final int BLOCK_FRAMES = 32;
    /** A learnt spectrum is smoothed until its width in hertz times the seconds behind it reaches this. */
    private static final double MIN_WIDTH_TIMES_SECONDS = 30;

    /** Weights that favour the partials which agree overstate their precision, about this much in trials. */
    private static final double HONEST_SHARE = 0.12;

    private final double[] level = new double[SPECTRUM_FRAMES / 2 + 1];

    private final double lowestHz;

    private SpectrumPrior(double lowestHz, DoubleUnaryOperator levelAtHz) {
        this.lowestHz = lowestHz;
        Arrays.setAll(level, bin -> levelAtHz.applyAsDouble(bin * BIN_HZ));
    }

    /** Room for a poor tape machine and, at the slow end, for a disc far off centre. */
    public static SpectrumPrior open() {
        return new SpectrumPrior(LOWEST_HZ, hertz -> 4 + 30 * Series.ramp(hertz, 2, 1));
    }

    /** Room for stretched tape, which moves by tens of cents, and more slowly than vibrato. */
    public static SpectrumPrior heavy() {
        return new SpectrumPrior(LOWEST_HEAVY_HZ, hertz -> 2 + 600 * Series.ramp(hertz, 4.5, 3));
    }

    /** This spectrum, held at the rates of vibrato to half of its mean level just below them. */
    public SpectrumPrior withoutVibrato() {
        double cap = 0.5 * Sums.mean(Arrays.copyOfRange(level, (int) (2 / BIN_HZ), (int) (VIBRATO_FROM_HZ / BIN_HZ)));
        return new SpectrumPrior(lowestHz, hertz -> {
            double own = Series.at(level, hertz / BIN_HZ);
            return own - Math.max(0, own - cap) * Series.ramp(hertz, VIBRATO_FROM_HZ, VIBRATO_FROM_HZ + 1);
        });
    }

    public double density(double hertz) {
        return hertz <= 0 ? 0 : Series.at(level, hertz / BIN_HZ) * band(hertz);
    }

    private double band(double hertz) {
        return 1 / (1 + Math.pow(hertz / HIGHEST_HZ, 24)) / (1 + Math.pow(lowestHz / hertz, 8));
    }

    /**
     * The prior that a curve fitted under this one suggests: its power over the share of it that the data determined
     * (MacKay's update). A capstan's or a reel's own rate then stands out, and rates with no wow are left alone.
     */
    public SpectrumPrior learn(double[] curve, PitchShifts shifts) {
        double[] power = Series.powerSpectrum(curve, SPECTRUM_FRAMES, new Fft(SPECTRUM_FRAMES));
        double[] determined = determinedShares(shifts, 1);
        for (int bin = 0; bin < determined.length; bin++) {
            determined[bin] *= band(bin * BIN_HZ) * BIN_HZ;
        }
        double seconds = curve.length / FRAME_RATE;
        int reach = (int) Math.ceil(MIN_WIDTH_TIMES_SECONDS / seconds / BIN_HZ / 2);
        double[] found = Series.runningMean(power, reach);
        double[] share = Series.runningMean(determined, reach);
        return new SpectrumPrior(lowestHz, hertz -> {
            double bin = Math.min(hertz, HIGHEST_HZ) / BIN_HZ;
            return Math.max(0, Series.at(found, bin)) / Math.max(1e-9, Series.at(share, bin));
        });
    }

    /** The share of this spectrum's power that the shifts determine, and so that a fit should remove. */
    public double determinedShare(PitchShifts shifts) {
        double[] shares = determinedShares(shifts, HONEST_SHARE);
        double determined = 0;
        double all = Double.MIN_NORMAL;
        for (int bin = 0; bin < shares.length; bin++) {
            determined += shares[bin] * density(bin * BIN_HZ);
            all += density(bin * BIN_HZ);
        }
        return determined / all;
    }

    /** For each rate, the Wiener gain averaged over time. */
    private double[] determinedShares(PitchShifts shifts, double trust) {
        double[] shares = new double[level.length];
        for (int from = 0; from < shifts.frames(); from += BLOCK_FRAMES) {
            int to = Math.min(shifts.frames(), from + BLOCK_FRAMES);
            double[] weights = shifts.meanWeights(from, to);
            for (int bin = 0; bin * BIN_HZ < 1.3 * HIGHEST_HZ; bin++) {
                double ratio =
                        trust * density(bin * BIN_HZ) * FRAME_RATE / 2 * PitchShifts.precision(weights, bin * BIN_HZ);
                shares[bin] += ratio / (1 + ratio) * (to - from) / shifts.frames();
            }
        }
        return shares;
    }
}
