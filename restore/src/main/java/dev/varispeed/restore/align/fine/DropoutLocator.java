package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.TimeMap;
import dev.varispeed.restore.signal.BandedSystem;
import dev.varispeed.restore.signal.Sums;
import java.io.IOException;
import java.util.Arrays;

/**
 * Finds the sample at which one map gives way to the next. A regression predicts the input from its own past and from
 * the reference; the boundary is where the reference stops helping along the one map and starts to along the other.
 */
public final class DropoutLocator {
    private static final int PAST = 16;
    private static final int SIDE = 16;
    private static final int TERMS = PAST + 2 * SIDE + 1;
    private static final int TRAINING = 3 * MonoCache.RATE / 2;
    private static final int BLOCK = 4096;
    private static final int LEVELLED = 256;

    private final RecordingPair pair;
    private final double[] pastTaps;
    private final double[] referenceTaps;

    /** Learns from the input just before the end of one segment and just after the start of the other. */
    public DropoutLocator(RecordingPair pair, MapSegment before, MapSegment after) throws IOException {
        this.pair = pair;
        double[][] products = new double[TERMS + 1][TERMS + 1];
        accumulate(before.map(), (long) before.span().to() - TRAINING, products);
        accumulate(after.map(), (long) after.span().from(), products);
        BandedSystem system = new BandedSystem(TERMS, TERMS - 1);
        for (int row = 0; row < TERMS; row++) {
            for (int column = 0; column <= row; column++) {
                system.add(row, column, products[row][column]);
            }
            system.add(row, row, 1e-5 * products[row][row] + 1e-200);
        }
        double[] taps = system.solve(Arrays.copyOf(products[TERMS], TERMS));
        pastTaps = Arrays.copyOf(taps, PAST);
        referenceTaps = Arrays.copyOfRange(taps, PAST, TERMS);
    }

    /** The time, within a span, at which the first map ends. */
    public double find(TimeMap before, TimeMap after, SampleSpan span) throws IOException {
        // Where the reference lost audio, the second map takes over only once the input's surplus has passed.
        long surplus = Math.round(Math.max(0, before.at(span.centre()) - after.at(span.centre())) / after.speed());
        double sum = 0;
        double highest = 0;
        double best = span.from();
        for (long start = (long) span.from(); start < span.to(); start += BLOCK) {
            double[] first = help(before, start);
            double[] second = help(after, start + surplus);
            for (int i = 0; i < BLOCK && start + i < span.to(); i++) {
                sum += first[i] - second[i];
                if (sum > highest) {
                    highest = sum;
                    best = (double) (start + i) + 0.5;
                }
            }
        }
        return best;
    }

    /** By how much the reference lowers each sample's squared error, as a share of the energy around it. */
    private double[] help(TimeMap map, long start) throws IOException {
        double[] input = new double[PAST + BLOCK];
        double[] reference = new double[BLOCK + 2 * SIDE];
        pair.input().read(start - PAST, input);
        pair.readReference(map, start - SIDE, reference);
        double[] help = new double[BLOCK];
        for (int from = 0; from < BLOCK; from += LEVELLED) {
            double energy = Double.MIN_NORMAL;
            for (int i = from; i < from + LEVELLED; i++) {
                double news = input[PAST + i] - Sums.dot(pastTaps, input, i);
                double error = news - Sums.dot(referenceTaps, reference, i);
                help[i] = news * news - error * error;
                energy += news * news + error * error;
            }
            for (int i = from; i < from + LEVELLED; i++) {
                help[i] /= energy;
            }
        }
        return help;
    }

    /** Adds to the lower triangle of the normal equations, whose last row is their right side. */
    private void accumulate(TimeMap map, long start, double[][] products) throws IOException {
        double[] input = new double[PAST + TRAINING];
        double[] reference = new double[TRAINING + 2 * SIDE];
        pair.input().read(start - PAST, input);
        pair.readReference(map, start - SIDE, reference);
        double[] terms = new double[TERMS + 1];
        for (int i = 0; i < TRAINING; i++) {
            System.arraycopy(input, i, terms, 0, PAST);
            System.arraycopy(reference, i, terms, PAST, TERMS - PAST);
            terms[TERMS] = input[PAST + i];
            for (int row = 0; row <= TERMS; row++) {
                double[] sums = products[row];
                double term = terms[row];
                for (int column = 0; column <= row; column++) {
                    sums[column] += term * terms[column];
                }
            }
        }
    }
}
