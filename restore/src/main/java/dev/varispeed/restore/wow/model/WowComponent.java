package dev.varispeed.restore.wow.model;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;
import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import java.util.Arrays;
import java.util.List;

/** One part of a speed error: cents at even times, close enough for straight lines to join them. Immutable. */
public final class WowComponent {
    /** The exported {@code WowKind}, name for name. */
    public enum Kind {
        ROTATION,
        PERIODIC,
        FLUTTER,
        BUMP,
        IRREGULAR,
        DRIFT
    }

    /** Straight lines between this many rows follow wow of 6 Hz to 0.2%; more would only lengthen the saved curve. */
    private static final int ROWS_PER_FRAME = 4;

    /** A longer curve from a tone keeps every second row, which still resolves flutter up to 200 Hz. */
    private static final int MAX_ROWS = 2_000_000;

    /** A band's edges fade over this share of their rate, either way. Sharper edges ring for longer. */
    private static final double EDGE_WIDTH = 0.1;

    private final Kind kind;
    private final double[] cents;
    private final double rowRate;
    private final double startSeconds;
    private final double rateHz;
    private final double confidence;

    /** Takes over the array. The rate is NaN for a part with no period. */
    public WowComponent(
            Kind kind, double[] cents, double rowRate, double startSeconds, double rateHz, double confidence) {
        this.kind = kind;
        this.cents = cents;
        this.rowRate = rowRate;
        this.startSeconds = startSeconds;
        this.rateHz = rateHz;
        this.confidence = Math.max(0, Math.min(1, confidence));
    }

    /** A part that is known at each frame of the analysis, from some frame on. */
    public static WowComponent ofFrames(Kind kind, double[] cents, int firstFrame, double rateHz, double confidence) {
        return new WowComponent(
                kind,
                Series.oversample(cents, ROWS_PER_FRAME),
                ROWS_PER_FRAME * FRAME_RATE,
                firstFrame / FRAME_RATE,
                rateHz,
                confidence);
    }

    /** All the parts together, on the closest rows that any has. Each one's confidence counts by its energy. */
    public static WowComponent sum(List<WowComponent> parts, double seconds) {
        if (parts.size() == 1 && parts.get(0).kind != Kind.BUMP) {
            return parts.get(0);
        }
        double rowRate = parts.stream().mapToDouble(part -> part.rowRate).max().orElse(0);
        double[] cents = new double[(int) (seconds * rowRate) + 1];
        double energy = Double.MIN_NORMAL;
        double explained = 0;
        for (WowComponent part : parts) {
            part.addTo(cents, rowRate, 0);
            double own = Sums.dot(part.cents, part.cents, 0) / part.rowRate;
            energy += own;
            explained += own * part.confidence;
        }
        return new WowComponent(Kind.IRREGULAR, cents, rowRate, 0, Double.NaN, explained / energy);
    }

    /** Adds this part to a curve with rows at another rate, whose first row is at some time. */
    public void addTo(double[] curve, double curveRate, double curveStartSeconds) {
        double offset = (curveStartSeconds - startSeconds) * rowRate;
        double step = rowRate / curveRate;
        int from = kind == Kind.BUMP ? (int) Math.max(0, Math.ceil(-offset / step)) : 0;
        int to = kind == Kind.BUMP ? (int) Math.min(curve.length, (cents.length - offset) / step) : curve.length;
        for (int row = from; row < to; row++) {
            curve[row] += Series.at(cents, offset + row * step);
        }
    }

    public Kind kind() {
        return kind;
    }

    public double rateHz() {
        return rateHz;
    }

    public double confidence() {
        return confidence;
    }

    public double rowRate() {
        return rowRate;
    }

    public double rmsCents() {
        return Sums.rms(cents);
    }

    public double peakCents() {
        return Math.abs(cents[peakRow()]);
    }

    public double peakSeconds() {
        return startSeconds + peakRow() / rowRate;
    }

    private int peakRow() {
        int peak = 0;
        for (int row = 1; row < cents.length; row++) {
            peak = Math.abs(cents[row]) > Math.abs(cents[peak]) ? row : peak;
        }
        return peak;
    }

    /** The same curve as another kind. */
    public WowComponent as(Kind other) {
        return new WowComponent(other, cents, rowRate, startSeconds, rateHz, confidence);
    }

    /** A share of this part. */
    public WowComponent times(double share) {
        return share == 1 ? this : with(Arrays.stream(cents).map(c -> share * c).toArray(), startSeconds);
    }

    /** What this part holds between two rates, of which the lower may be zero. */
    public WowComponent within(double lowHz, double highHz) {
        double low = lowHz / rowRate;
        double high = Math.min(1, highHz / rowRate);
        double reach = 2 / (EDGE_WIDTH * (low > 0 ? low : high));
        // A bump is zero outside its rows, and the filter spreads it.
        int before = kind == Kind.BUMP ? (int) Math.min(reach, startSeconds * rowRate) : 0;
        double[] padded = new double[before + cents.length + (kind == Kind.BUMP ? (int) reach : 0)];
        System.arraycopy(cents, 0, padded, before, cents.length);
        double[] kept = Series.shape(
                padded,
                (int) Math.min(padded.length + 16.0, reach),
                cycles -> (low == 0 ? 1 : Series.ramp(cycles, (1 - EDGE_WIDTH) * low, (1 + EDGE_WIDTH) * low))
                        * Series.ramp(cycles, (1 + EDGE_WIDTH) * high, (1 - EDGE_WIDTH) * high));
        return with(kept, Math.max(0, startSeconds - before / rowRate));
    }

    private WowComponent with(double[] other, double otherStartSeconds) {
        return new WowComponent(kind, other, rowRate, otherStartSeconds, rateHz, confidence);
    }

    /** This part on top of a constant speed. */
    public SpeedCurve curve(double meanSpeed) {
        if (rmsCents() == 0) {
            return SpeedCurve.constant(meanSpeed);
        }
        int step = cents.length > MAX_ROWS && rowRate >= 1000 ? 2 : 1;
        double[] times = new double[(cents.length + step - 1) / step];
        double[] speeds = new double[times.length];
        for (int row = 0; row < times.length; row++) {
            int i = row * step;
            boolean rest = kind == Kind.BUMP && (row == 0 || row == times.length - 1);
            times[row] = startSeconds + i / rowRate;
            speeds[row] = rest ? meanSpeed : meanSpeed * Math.exp(Series.corner(cents, i, step) / CENTS_PER_NEPER);
        }
        return SpeedCurve.of(times, speeds);
    }

    /** The mean over each frame of the analysis, without the flutter that frames cannot show. */
    public double[] centsByFrame() {
        double[] smooth = Series.runningMean(cents, (int) (rowRate / FRAME_RATE / 2));
        double[] frames = new double[cents.length < 2 ? 0 : (int) (cents.length / rowRate * FRAME_RATE)];
        Arrays.setAll(frames, frame -> Series.at(smooth, (frame / FRAME_RATE - startSeconds) * rowRate));
        return frames;
    }
}
