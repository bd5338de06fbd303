package dev.varispeed.restore.wow.audio;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;
import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.signal.Series;

/** The speed error known so far. Undoing it before the next measurement sharpens the partials. Immutable. */
public final class Guide {
    /** No error. */
    public static final Guide NONE = new Guide(new double[0], new double[0]);

    private static final int WOW_ROWS_PER_FRAME = 4;

    /** A fit to too little sound can run away. It then fails its test, but the audio must be readable along it until then. */
    private static final double MAX_CENTS = 1200;

    private final double[] wowCents;
    private final double[] flutterCents;

    private Guide(double[] wowCents, double[] flutterCents) {
        this.wowCents = wowCents;
        this.flutterCents = flutterCents;
    }

    /** This and more wow, in cents at each frame. */
    public Guide plus(double[] cents) {
        return new Guide(Frames.sum(wowCents, cents), flutterCents);
    }

    /** This and more flutter, in cents at {@link Frames#FLUTTER_ROWS} rows to a frame. */
    public Guide plusFlutter(double[] cents) {
        return new Guide(wowCents, Frames.sum(flutterCents, cents));
    }

    /** The error over some frames, with time counted from the first of them. */
    SpeedCurve curve(int firstFrame, int frames) {
        if (wowCents.length == 0 && flutterCents.length == 0) {
            return SpeedCurve.constant(1);
        }
        int rows = flutterCents.length > 0 ? Frames.FLUTTER_ROWS : WOW_ROWS_PER_FRAME;
        double[] wow = Series.oversample(Frames.cut(wowCents, firstFrame, frames), rows);
        double[] flutter = Frames.cut(flutterCents, rows * firstFrame, wow.length);
        double[] times = new double[wow.length];
        double[] speeds = new double[wow.length];
        for (int row = 0; row < wow.length; row++) {
            times[row] = row / (rows * FRAME_RATE);
            double cents = wow[row] + Series.corner(flutter, row, 1);
            speeds[row] = Math.exp(Math.max(-MAX_CENTS, Math.min(MAX_CENTS, cents)) / CENTS_PER_NEPER);
        }
        return SpeedCurve.of(times, speeds);
    }
}
