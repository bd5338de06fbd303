package dev.varispeed.restore.wow.hum;

import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;

import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.wow.audio.Frames;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the frequency of hum, and its slow drift, from the lines in long spectra. */
final class HumFinder {
    /** Wow smears higher harmonics too much for them to help. */
    private static final int SEARCH_HARMONICS = 6;

    /** Spectra of 12 s: long enough to part the hum from notes, and short enough for the mains to hold still. */
    private static final int SEARCH_FRAMES = 512;

    /** As shares of the frequency. A wider range would reach the neighbouring semitones. */
    private static final double SEARCH_RANGE = 0.04;

    private static final double SEARCH_STEP = 0.0002;
    private static final int CANDIDATES = 8;
    /** From one run of frames to the next: well short of the nearest sideband. */
    private static final int MAX_DRIFT_STEPS = 4;

    private HumFinder() {}

    /** The frequencies at which the harmonics stand out most, the best first. */
    static double[] candidatesHz(float[] audio, double rate, double nominalHz) {
        double[] total = total(scores(harmonics(audio, rate, nominalHz, SEARCH_HARMONICS), nominalHz));
        return IntStream.range(0, total.length)
                .filter(step -> bestNear(total, step) == step)
                .boxed()
                .sorted(Comparator.comparingDouble(step -> -total[step]))
                .limit(CANDIDATES)
                .mapToDouble(step -> nominalHz * (1 + offset(step, total)))
                .toArray();
    }

    /** For each run of frames, the hum's offset as a share of its frequency, followed outward from the middle. */
    static double[] drift(List<HumHarmonic> harmonics, double humHz) {
        double[][] scores = scores(harmonics, humHz);
        double[] offsets = new double[scores.length];
        for (int direction = -1; direction <= 1; direction += 2) {
            int step = scores[0].length / 2;
            for (int run = scores.length / 2; run >= 0 && run < scores.length; run += direction) {
                double[] near =
                        total(Arrays.copyOfRange(scores, Math.max(0, run - 2), Math.min(scores.length, run + 3)));
                step = bestNear(near, step);
                offsets[run] = offset(step, near);
            }
        }
        return offsets;
    }

    static List<HumHarmonic> harmonics(float[] audio, double rate, double humHz, int most) {
        return IntStream.rangeClosed(1, (int) Math.min(most, 0.4 * rate / humHz))
                .mapToObj(number -> new HumHarmonic(audio, rate, humHz, number))
                .toList();
    }

    /** For each run of frames and each offset of frequency, how far the harmonics stand out there. */
    private static double[][] scores(List<HumHarmonic> harmonics, double humHz) {
        int frames = harmonics.get(0).frames();
        int reach = (int) Math.round(SEARCH_RANGE / SEARCH_STEP);
        double[][] scores = new double[(frames + SEARCH_FRAMES - 1) / SEARCH_FRAMES][2 * reach + 1];
        Fft fft = new Fft(4 * SEARCH_FRAMES);
        for (int run = 0; run < scores.length; run++) {
            int from = (int) ((long) frames * run / scores.length);
            int to = (int) ((long) frames * (run + 1) / scores.length);
            for (HumHarmonic harmonic : harmonics.subList(0, Math.min(SEARCH_HARMONICS, harmonics.size()))) {
                double[] powers = harmonic.quietSpectrum(from, to, fft);
                double background = Medians.quantile(powers, 0.75) + Double.MIN_NORMAL;
                for (int step = -reach; step <= reach; step++) {
                    long bin = Math.round(step * SEARCH_STEP * harmonic.number * humHz / FRAME_RATE * fft.size());
                    // Wow moves more of a higher harmonic's power out into sidebands.
                    scores[run][step + reach] +=
                            Math.log(4 + powers[Math.floorMod(bin, fft.size())] / background) / harmonic.number;
                }
            }
        }
        return scores;
    }

    private static double[] total(double[][] scores) {
        return Arrays.stream(scores).reduce(new double[0], Frames::sum);
    }

    private static int bestNear(double[] scores, int centre) {
        int best = centre;
        for (int step = Math.max(0, centre - MAX_DRIFT_STEPS);
                step <= Math.min(scores.length - 1, centre + MAX_DRIFT_STEPS);
                step++) {
            best = scores[step] > scores[best] ? step : best;
        }
        return best;
    }

    private static double offset(int step, double[] scores) {
        return (step - (scores.length >> 1)) * SEARCH_STEP;
    }
}
