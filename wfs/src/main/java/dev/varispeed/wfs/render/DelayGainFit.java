package dev.varispeed.wfs.render;

import dev.varispeed.VariableDelay;
import dev.varispeed.wfs.drive.ArrayGeometry;
import dev.varispeed.wfs.drive.DrivingFunction;
import dev.varispeed.wfs.motion.PathSegment;
import dev.varispeed.wfs.motion.SourcePath;

/**
 * Fits a loudspeaker's delay and gain over the longest stretch of time that keeps the tolerance.
 *
 * <p>The nodes are times of emission. Each gives its time of arrival directly, so the retarded time is never solved for:
 * the cubics simply pass through unevenly spaced arrivals. A fifth node measures the error. A still source gets one
 * constant piece. One object serves all the loudspeakers of a source in turn.
 */
final class DelayGainFit {
    /** Chebyshev's extrema, which make the error largest in the middle; the middle comes last, as the check. */
    private static final double[] NODES = {0, 0.25, 0.75, 1, 0.5};

    private static final int END = 3;
    private static final int CHECK = 4;
    private static final double SHORTEST_FRAMES = 1;
    private static final double LONGEST_FRAMES = 16_384;

    /** A piece covers at most this share of the geometry's scale, so that nothing hides between its nodes. */
    private static final double LONGEST_MOVE = 0.2;

    /** A fading loudspeaker's error is weighed against at least this share of its full gain. */
    private static final double QUIETEST = 0.01;

    /** The phase error of a tone near the top of the flat band, in radians for each frame of delay. */
    private static final double TOP_ANGLE = 2.5;

    private final DrivingFunction driving;
    private final SourcePath path;
    private final BusTiming timing;
    private final double framesPerMetre;

    /** Frames from the first node's arrival. */
    private final double[] arrivals = new double[NODES.length];

    /** Values at the nodes, then the first four become Newton's divided differences. Delays are in frames. */
    private final double[] delays = new double[NODES.length];

    private final double[] gains = new double[NODES.length];
    private final double[] cubic = new double[4];
    private double start;
    private double end;
    private double endDelay;
    private double nextFrames;
    private boolean sounding;

    DelayGainFit(DrivingFunction driving, SourcePath path, BusTiming timing) {
        this.driving = driving;
        this.path = path;
        this.timing = timing;
        framesPerMetre = timing.sampleRate() / ArrayGeometry.SOUND_SPEED;
    }

    /** Fits from an emission time on, trying a length of {@code frames} first. */
    void fit(int speaker, double emission, double frames) {
        PathSegment segment = path.segmentAt(emission);
        start = emission;
        driving.evaluate(speaker, segment.xAt(start), segment.yAt(start));
        delays[0] = driving.travel() * framesPerMetre;
        gains[0] = driving.gain();
        nextFrames = frames;
        if (segment.topSpeed() == 0) {
            holdUntil(segment.end());
            return;
        }
        double rate = timing.sampleRate();
        double length = Math.min(frames, LONGEST_MOVE * driving.scale() / segment.topSpeed() * rate);
        while (true) {
            length = Math.max(length, SHORTEST_FRAMES);
            end = Math.min(start + length / rate, segment.end());
            double tried = (end - start) * rate;
            double excess = tryNodes(speaker, segment);
            if (excess <= 1 || tried <= 2 * SHORTEST_FRAMES) {
                // The error grows with the fourth power of the length.
                double room = excess < 0.1 ? 1.5 : 0.9 / Math.sqrt(Math.sqrt(excess));
                nextFrames = Math.min(LONGEST_FRAMES, Math.max(tried * room, tried < length / 2 ? length : 0));
                return;
            }
            length = tried * Math.max(0.25, 0.85 / Math.sqrt(Math.sqrt(excess)));
        }
    }

    private void holdUntil(double seconds) {
        end = seconds;
        endDelay = delays[0];
        sounding = gains[0] != 0;
        for (int node = 1; node < CHECK; node++) {
            delays[node] = 0;
            gains[node] = 0;
        }
    }

    /** Fits the cubics, and returns their error as a multiple of the tolerance. */
    private double tryNodes(int speaker, PathSegment segment) {
        double loudest = gains[0];
        double full = 0;
        for (int node = 1; node < NODES.length; node++) {
            double emission = node == END ? end : start + NODES[node] * (end - start);
            driving.evaluate(speaker, segment.xAt(emission), segment.yAt(emission));
            delays[node] = driving.travel() * framesPerMetre;
            gains[node] = driving.gain();
            arrivals[node] = (emission - start) * timing.sampleRate() + (delays[node] - delays[0]);
            loudest = Math.max(loudest, gains[node]);
            full = Math.max(full, driving.fullGain());
        }
        endDelay = delays[END];
        sounding = loudest > 0;
        if (!sounding) {
            return 0;
        }
        if (!(arrivals[1] > 1e-6 && arrivals[2] > arrivals[1] && arrivals[END] > arrivals[2])) {
            // So small a sliver of a frame holds only rounding errors.
            double kept = endDelay;
            holdUntil(end);
            endDelay = kept;
            return 0;
        }
        divideDifferences();
        double delayError = Math.abs(newton(delays, arrivals[CHECK]) - delays[CHECK]);
        double gainError = Math.abs(newton(gains, arrivals[CHECK]) - gains[CHECK]);
        return (TOP_ANGLE * delayError * loudest + gainError)
                / (Math.max(loudest, QUIETEST * full) * timing.tolerance());
    }

    private void divideDifferences() {
        for (int order = 1; order <= END; order++) {
            for (int node = END; node >= order; node--) {
                double inverse = 1 / (arrivals[node] - arrivals[node - order]);
                delays[node] = (delays[node] - delays[node - 1]) * inverse;
                gains[node] = (gains[node] - gains[node - 1]) * inverse;
            }
        }
    }

    private double newton(double[] differences, double time) {
        return differences[0]
                + time
                        * (differences[1]
                                + (time - arrivals[1]) * (differences[2] + (time - arrivals[2]) * differences[3]));
    }

    /** The emission time at which the piece ends. */
    double end() {
        return end;
    }

    /** The first frame of the bus that the piece does not cover. */
    long endFrame() {
        return frameOf(end, endDelay);
    }

    /** The first frame of the bus that hears what was emitted at the start. */
    long startFrame() {
        return frameOf(start, delays[0]);
    }

    private long frameOf(double emission, double delay) {
        return (long)
                Math.ceil((emission * timing.sampleRate() + delay + timing.offsetFrames()) * timing.oversampling());
    }

    /** The length to try for the next piece. */
    double nextFrames() {
        return nextFrames;
    }

    boolean sounding() {
        return sounding;
    }

    /** Sets a reader to follow the piece from a frame of the bus on. */
    void steer(VariableDelay.Reader reader, long frame) {
        double step = 1.0 / timing.oversampling();
        long whole = frame / timing.oversampling();
        double part = (double) (frame - whole * timing.oversampling()) * step;
        double time = ((double) whole - start * timing.sampleRate()) + part - timing.offsetFrames() - delays[0];
        reader.seek(whole);
        expand(delays, time, step);
        // A reader takes a whole frame for each output, so on an oversampled bus its delay grows by the surplus.
        reader.setDelay(cubic[0] + timing.offsetFrames() - part, cubic[1] + (1 - step), cubic[2], cubic[3]);
        expand(gains, time, step);
        reader.setGain(cubic[0], cubic[1], cubic[2], cubic[3]);
    }

    /** Turns Newton's form into powers of k, where the time is {@code time + k * step}. */
    private void expand(double[] differences, double time, double step) {
        double second = time - arrivals[1];
        double third = time - arrivals[2];
        cubic[0] = newton(differences, time);
        cubic[1] = step
                * (differences[1]
                        + differences[2] * (time + second)
                        + differences[3] * (time * second + (time + second) * third));
        cubic[2] = step * step * (differences[2] + differences[3] * (time + second + third));
        cubic[3] = step * step * step * differences[3];
    }
}
