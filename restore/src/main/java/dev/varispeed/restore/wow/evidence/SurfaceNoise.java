package dev.varispeed.restore.wow.evidence;

import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;
import static dev.varispeed.restore.wow.audio.Segment.MARGIN;

import dev.varispeed.restore.signal.BandedSystem;
import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.signal.Windows;
import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.audio.Guide;
import dev.varispeed.restore.wow.audio.MusicCache;
import dev.varispeed.restore.wow.audio.Segment;
import dev.varispeed.restore.wow.audio.SegmentReader;
import dev.varispeed.restore.wow.model.Observations;
import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * Finds the rate of rotation from surface noise. A scratch or a crack crosses many grooves, so its click comes back once
 * a turn; and uneven wear makes the hiss swell once a turn. Linear prediction takes the music out first.
 */
public final class SurfaceNoise {
    private static final int SAMPLES_PER_ROW = Frames.HOP / Frames.FLUTTER_ROWS;
    private static final double ROW_RATE = Frames.FLUTTER_ROWS * FRAME_RATE;

    /** Enough to flatten the strongest partials. A higher order costs more and starts to predict the clicks' ringing. */
    private static final int ORDER = 12;

    /** A click is over within this many rows, 9 ms, which tells it from most drums. */
    private static final int CLICK_ROWS = 3;

    /** The logarithm of the least energy of a click over that of its surroundings; hiss seldom reaches it. */
    private static final double MIN_CLICK = 0.7;

    /** In standard deviations of the autocorrelation. Its tails are heavier than normal, and it has 1,300 lags. */
    private static final double MIN_CLICK_SIGMAS = 7;

    /** The swell of the hiss is tested as a line is, and must leave a chance of e to the minus this at one rate. */
    private static final double MIN_SWELL_NATS = 16;

    private static final double SWELL_RUN_SECONDS = 60;

    private SurfaceNoise() {}

    /** The rates, between two, at which the noise repeats. A machine's drum beat may be among them. */
    public static DoubleStream ratesHz(MusicCache music, double fromHz, double toHz) throws IOException {
        int rows = Frames.FLUTTER_ROWS;
        double[] clicks = new double[music.frames() * rows];
        double[] hiss = new double[music.frames()];
        SegmentReader.readAll(music, Guide.NONE, segment -> {
            double[] levels = residualLevels(segment);
            return () -> {
                for (int frame = MARGIN; frame < MARGIN + segment.ownFrames(); frame++) {
                    int at = segment.firstFrame() + frame;
                    hiss[at] = Medians.quantile(levels, frame * rows, (frame + 1) * rows, 0.25);
                    for (int row = 0; row < rows; row++) {
                        clicks[at * rows + row] = click(levels, frame * rows + row);
                    }
                }
            };
        });
        return DoubleStream.concat(clickRate(clicks, fromHz, toHz).stream(), swellRates(hiss, fromHz, toHz));
    }

    /** The logarithm of the energy, in each row, that linear prediction leaves. */
    private static double[] residualLevels(Segment segment) {
        float[] samples = segment.samples();
        double[] levels = new double[segment.frames() * Frames.FLUTTER_ROWS];
        Arrays.fill(levels, Math.log(1e-20));
        double[] window = Windows.hann(Frames.WINDOW);
        double[] block = new double[Frames.WINDOW + ORDER];
        double[] tapered = new double[Frames.WINDOW];
        double[] padded = new double[block.length];
        double[] correlations = new double[ORDER + 1];
        for (int start = Frames.WINDOW; start + Frames.WINDOW <= samples.length; start += Frames.WINDOW) {
            for (int i = 0; i < block.length; i++) {
                block[i] = samples[start - ORDER + i];
            }
            for (int i = 0; i < tapered.length; i++) {
                tapered[i] = window[i] * block[ORDER + i];
                padded[i] = tapered[i];
            }
            Arrays.setAll(correlations, lag -> Sums.dot(tapered, padded, lag));
            double[] taps = errorFilter(correlations);
            for (int row = 0; row < Frames.WINDOW / SAMPLES_PER_ROW; row++) {
                double energy = 1e-20;
                for (int i = row * SAMPLES_PER_ROW; i < (row + 1) * SAMPLES_PER_ROW; i++) {
                    double error = Sums.dot(taps, block, i);
                    energy += error * error;
                }
                levels[start / SAMPLES_PER_ROW + row] = Math.log(energy);
            }
        }
        return levels;
    }

    /** The taps, oldest sample first, that give the error of the best linear prediction. */
    private static double[] errorFilter(double[] correlations) {
        BandedSystem system = new BandedSystem(ORDER, ORDER - 1);
        double[] rightSide = new double[ORDER];
        for (int row = 0; row < ORDER; row++) {
            for (int column = 0; column <= row; column++) {
                system.add(row, column, correlations[row - column]);
            }
            system.add(row, row, 1e-6 * correlations[0] + 1e-30);
            rightSide[row] = -correlations[ORDER - row];
        }
        double[] taps = Arrays.copyOf(system.solve(rightSide), ORDER + 1);
        taps[ORDER] = 1;
        return taps;
    }

    private static double click(double[] levels, int row) {
        double before = (levels[row - CLICK_ROWS] + levels[row - CLICK_ROWS + 1]) / 2;
        double after = (levels[row + CLICK_ROWS] + levels[row + CLICK_ROWS - 1]) / 2;
        return Math.max(0, Math.min(3, levels[row] - Math.max(before, after) - MIN_CLICK));
    }

    /** The shortest lag at which clicks repeat about as well as at any: longer ones are several turns. */
    private static OptionalDouble clickRate(double[] clicks, double fromHz, double toHz) {
        int shortest = (int) (ROW_RATE / toHz);
        int longest = Math.min(clicks.length / 3, (int) (ROW_RATE / fromHz) + 1);
        if (longest <= shortest) {
            return OptionalDouble.empty();
        }
        double[] pairs = new double[longest + 50];
        for (int row = 0; row < clicks.length; row++) {
            for (int lag = 0; clicks[row] > 0 && lag < Math.min(pairs.length, clicks.length - row); lag++) {
                pairs[lag] += clicks[row] * clicks[row + lag];
            }
        }
        double[] excess = Frames.difference(Series.runningMean(pairs, 1), Medians.running(pairs, 20));
        // A few clicks give mostly empty lags, among which one chance pair must not stand out.
        double sigma = Math.max(Medians.sigma(Arrays.copyOfRange(excess, 25, excess.length)), 0.5);
        double best = Arrays.stream(excess, shortest, longest).max().orElseThrow();
        for (int lag = shortest; lag < longest && best > MIN_CLICK_SIGMAS * sigma; lag++) {
            if (excess[lag] > 0.6 * best && excess[lag] >= excess[lag + 1]) {
                double floor = Medians.quantile(pairs, lag - 20, lag + 21, 0.5);
                double centre = lag
                        + (pairs[lag + 1] - pairs[lag - 1])
                                / (pairs[lag - 1] + pairs[lag] + pairs[lag + 1] - 3 * floor);
                return OptionalDouble.of(ROW_RATE / centre);
            }
        }
        return OptionalDouble.empty();
    }

    private static DoubleStream swellRates(double[] hiss, double fromHz, double toHz) {
        double[] swell = Frames.difference(hiss, Series.runningMean(hiss, (int) (FRAME_RATE / fromHz)));
        // Pauses and loud notes change the level far more than wear does.
        double limit = 2 * Medians.sigma(swell);
        Arrays.setAll(swell, frame -> Math.max(-limit, Math.min(limit, swell[frame])));
        double[] weights = new double[swell.length];
        Arrays.fill(weights, 1);
        Observations data = new Observations(
                FRAME_RATE, new double[][] {weights}, new double[][] {swell}, (series, hertz) -> new double[] {1, 0});
        return new LineSearch(data, toHz, SWELL_RUN_SECONDS)
                .lines(fromHz, toHz).stream()
                        .filter(line -> line.nats() > MIN_SWELL_NATS)
                        .mapToDouble(SpectralLine::hertz);
    }
}
