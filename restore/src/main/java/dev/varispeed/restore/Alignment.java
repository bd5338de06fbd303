package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.align.Aligner;
import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.fine.FineMatch;
import dev.varispeed.restore.align.model.AlignmentCurve;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How an input lies on a reference's timeline.
 *
 * <pre>{@code
 * float[] aligned = Resampler.builder(44_100, 48_000).curve(alignment.curve().inverse()).build().processAll(input);
 * }</pre>
 */
public final class Alignment {
    private final FineMatch match;
    private final AlignmentCurve curve;
    private final boolean wanders;
    private final List<Integer> invertedChannels;

    Alignment(Aligner.Result result, int channels, List<Integer> opposedChannels) {
        match = result.match();
        curve = new AlignmentCurve(match.segments());
        wanders = result.wanders();
        boolean inverted = match.polarity() < 0;
        invertedChannels = IntStream.range(0, channels)
                .filter(channel -> inverted != opposedChannels.contains(channel))
                .boxed()
                .toList();
    }

    /**
     * Audio that one recording lacks.
     *
     * @param inputSeconds where it starts in the input
     * @param referenceSeconds where it starts in the reference
     * @param lengthSeconds how long it is
     */
    public record Dropout(double inputSeconds, double referenceSeconds, double lengthSeconds) {}

    /**
     * The alignment as a curve. Its {@link SpeedCurve#inverse} puts the input, or any other track of the same recorder,
     * on the reference's timeline.
     *
     * @return the place in the reference at each time of the input, with the offset and the dropouts as jumps
     */
    public SpeedCurve curve() {
        return curve.curve();
    }

    /**
     * The same curve on a timeline that starts later than the reference's. Undoing it gives the input's own span without
     * the silence before it.
     *
     * @param originSeconds the time in the reference that becomes zero
     * @return the curve, with that much taken from every position
     */
    public SpeedCurve curveFrom(double originSeconds) {
        SpeedCurve whole = curve();
        double[] times = new double[whole.rowCount()];
        double[] speeds = new double[times.length];
        double[] positions = new double[times.length];
        Arrays.setAll(times, whole::rowTime);
        Arrays.setAll(speeds, whole::rowSpeed);
        Arrays.setAll(positions, row -> (row == 0 ? offsetSeconds() : whole.rowPosition(row)) - originSeconds);
        return SpeedCurve.of(times, speeds, positions);
    }

    /**
     * How much of the two recordings matches.
     *
     * @return from 0.3 to 1: the share of the sound in the overlap, weighted by loudness, whose waveforms match
     */
    public double confidence() {
        return match.confidence();
    }

    /**
     * The mean clock error.
     *
     * @return parts per million; positive when the input plays fast
     */
    public double speedErrorPpm() {
        return (match.speed() - 1) * 1e6;
    }

    /**
     * Names the speed if it comes of a change of frame rate. The curve keeps the speed as it was measured.
     *
     * @return the ratio within 100 ppm of the speed, if there is one
     */
    public Optional<FilmRatio> filmRatio() {
        return FilmRatio.near(match.speed());
    }

    /**
     * Where the input starts.
     *
     * @return the time in the reference; negative if the input started first
     */
    public double offsetSeconds() {
        return curve().positionAt(0);
    }

    /**
     * Where the input ends.
     *
     * @return the time in the reference, which may lie past the reference's own end
     */
    public double endSeconds() {
        return curve().positionAt(
                        match.segments().get(match.segments().size() - 1).span().to() / MonoCache.RATE);
    }

    /**
     * Whether the input's polarity is opposite to the reference's.
     *
     * @return the answer for the first channel, where a recording's channels oppose each other
     */
    public boolean inverted() {
        return match.polarity() < 0;
    }

    /**
     * The input's channels whose polarity is opposite to the reference's.
     *
     * @return their indices, from zero: all or none, unless the input's channels oppose each other
     */
    public List<Integer> invertedChannels() {
        return invertedChannels;
    }

    /**
     * How closely the curve follows the measurements. Echoes raise it, and so does a speed that is not steady.
     *
     * @return the RMS distance of the measured lags from the curve
     */
    public double residualSeconds() {
        return match.residual() / MonoCache.RATE;
    }

    /**
     * Whether {@link RecorderSync#wander} would help.
     *
     * @return true if a steady speed was fitted, and one that varies was tried and fits clearly better
     */
    public boolean wanderFitsBetter() {
        return wanders;
    }

    /**
     * The stretches that the input lacks. Undoing the curve leaves silence there.
     *
     * @return them in order
     */
    public List<Dropout> dropouts() {
        return jumps(1);
    }

    /**
     * The stretches that the reference lacks. Undoing the curve plays through each at 16 times its speed.
     *
     * @return them in order
     */
    public List<Dropout> referenceDropouts() {
        return jumps(-1);
    }

    private List<Dropout> jumps(int sign) {
        return curve.jumps().stream()
                .filter(jump -> sign * jump.lengthSeconds() > 0)
                .map(jump -> new Dropout(jump.inputSeconds(), jump.referenceSeconds(), sign * jump.lengthSeconds()))
                .toList();
    }
}
