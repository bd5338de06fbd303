package dev.varispeed.studio.audio;

import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.SpeedCurve;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * Any part of the file with a curve undone. A resampler starts at the start of its curve, so each part gets a cut of
 * the curve that begins just before it. Parts join as if they had been rendered in one go.
 */
public final class CorrectedAudio {
    /** Longer than half the filter of the best quality in use here, at the lower of the two rates. */
    private static final int LEAD_FRAMES = 256;

    private static final int BLOCK_FRAMES = 2048;

    /** Speed ranges are widened to whole steps of this ratio, so that most cuts and edits share one cached filter. */
    private static final double RANGE_STEP = 1.01;

    private final AudioStore audio;
    private final SpeedCurve damage;
    private final double rate;
    private final Quality quality;

    /** The audio with {@code damage} undone, at some rate. */
    public CorrectedAudio(AudioStore audio, SpeedCurve damage, double rate, Quality quality) {
        this.audio = audio;
        this.damage = damage;
        this.rate = rate;
        this.quality = quality;
    }

    /** The frame at which a time of the original is heard. */
    public long frameAt(double originalSeconds) {
        return Math.round(damage.positionAt(originalSeconds) * rate);
    }

    /** Renders interleaved frames of the {@link AudioStore#monitorChannels} to the start of an array. */
    public void read(long first, float[] samples, int frames) throws IOException {
        if (rate == audio.rate() && damage.rowCount() == 1 && damage.equals(SpeedCurve.constant(1))) {
            audio.readMonitor(first, samples, frames);
            return;
        }
        double lead = LEAD_FRAMES * Math.max(1 / audio.rate(), 1 / (rate * Math.min(1, damage.minSpeed())));
        long input = (long) Math.max(0, (damage.timeAt(first / rate) - lead) * audio.rate());
        double end = Math.max(input / audio.rate(), damage.timeAt((first + frames) / rate)) + lead;
        int channels = audio.monitorChannels();
        Resampler resampler = Resampler.builder(audio.rate(), rate)
                .channels(channels)
                .quality(quality)
                .curve(cut(input / audio.rate(), end, first / rate).inverse())
                .lowLatency(true)
                .vectorized(false)
                .build();
        FloatBuffer out = FloatBuffer.wrap(samples, 0, frames * channels);
        float[] block = new float[BLOCK_FRAMES * channels];
        for (; out.hasRemaining(); input += BLOCK_FRAMES) {
            audio.readMonitor(input, block, BLOCK_FRAMES);
            resampler.process(FloatBuffer.wrap(block), out);
        }
    }

    /** The curve between two times, with time counted from the first and position from {@code origin}. */
    private SpeedCurve cut(double from, double to, double origin) {
        int firstRow = rowAfter(from);
        int rows = rowAfter(to) - firstRow;
        double[] times = new double[rows + 4];
        double[] speeds = new double[times.length];
        double[] positions = new double[times.length];
        Arrays.fill(positions, Double.NaN);
        speeds[0] = damage.speedAt(from);
        positions[0] = damage.positionAt(from) - origin;
        for (int row = 0; row < rows; row++) {
            times[row + 1] = damage.rowTime(firstRow + row) - from;
            speeds[row + 1] = damage.rowSpeed(firstRow + row);
            positions[row + 1] = damage.rowPosition(firstRow + row) - origin;
        }
        times[rows + 1] = to - from;
        speeds[rows + 1] = damage.speedAt(to);
        // Two rows that are never reached set the range of speeds, from which the filter is designed.
        times[rows + 2] = to - from + 1;
        speeds[rows + 2] = onStep(Math.floor(steps(damage.minSpeed())));
        times[rows + 3] = to - from + 2;
        speeds[rows + 3] = onStep(Math.ceil(steps(damage.maxSpeed())));
        return SpeedCurve.of(times, speeds, positions);
    }

    private static double steps(double speed) {
        return Math.log(speed) / Math.log(RANGE_STEP);
    }

    private static double onStep(double steps) {
        return Math.max(SpeedCurve.MIN_SPEED, Math.min(SpeedCurve.MAX_SPEED, Math.pow(RANGE_STEP, steps)));
    }

    private int rowAfter(double seconds) {
        int low = 0;
        int high = damage.rowCount();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (damage.rowTime(middle) <= seconds) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
