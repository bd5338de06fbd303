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

    /** A piece that ends on a multiple of this leaves no partly filled group of vectors behind. */
    private static final int GRAIN = 16;

    /** A shorter piece is not cut back to the grain, since too much of it would be lost. */
    private static final int MIN_ALIGNED_FRAMES = 96;

    /** From this tolerance up, a live path's cubics hold for a grain past their knots. */
    private static final double COARSE_TOLERANCE = 1e-5;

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
    private double startX;
    private double startY;
    private double end;
    private double offsetFrames;
    private double trim;
    private long endFrame;
    private double nextFrames;
    private boolean sounding;

    DelayGainFit(DrivingFunction driving, SourcePath path, BusTiming timing) {
        this.driving = driving;
        this.path = path;
        this.timing = timing;
        framesPerMetre = timing.sampleRate() / ArrayGeometry.SOUND_SPEED;
    }

    /** The first frame of the bus that hears what is emitted at a time. */
    long arrivalFrame(int speaker, double emission) {
        begin(speaker, emission, path.segmentAt(emission));
        return (long) Math.ceil(busTime(start, delays[0]));
    }

    private void begin(int speaker, double emission, PathSegment segment) {
        start = emission;
        offsetFrames = timing.offsetFrames() + driving.array().calibrationDelay(speaker) * timing.sampleRate();
        trim = driving.array().calibrationGain(speaker);
        startX = segment.xAt(start);
        startY = segment.yAt(start);
        driving.evaluate(speaker, startX, startY);
        delays[0] = driving.travel() * framesPerMetre;
        gains[0] = driving.gain();
    }

    /** Fits from an emission time on, trying a length of {@code frames} first. */
    void fit(int speaker, double emission, double frames) {
        PathSegment segment = path.segmentAt(emission);
        begin(speaker, emission, segment);
        nextFrames = frames;
        if (segment.topSpeed() == 0) {
            end = segment.end();
            hold(delays[0]);
            return;
        }
        double rate = timing.sampleRate();
        double longest = LONGEST_MOVE * driving.scale(startX, startY) / segment.topSpeed() * rate;
        double length = frames < longest ? frames : longest;
        while (true) {
            length = Math.max(length, SHORTEST_FRAMES);
            end = Math.min(start + length / rate, segment.end());
            double tried = (end - start) * rate;
            double excess = tryNodes(speaker, segment);
            if (excess <= 1 || tried <= 2 * SHORTEST_FRAMES) {
                // The error grows with the fourth power of the length.
                double growth = excess < 0.1 ? 1.5 : 0.94 / Math.sqrt(Math.sqrt(excess));
                nextFrames = Math.min(LONGEST_FRAMES, Math.max(tried * growth, tried < length / 2 ? length : 0));
                if (sounding && tried >= MIN_ALIGNED_FRAMES) {
                    align(end < segment.end());
                }
                return;
            }
            length = tried * Math.max(0.25, 0.85 / Math.sqrt(Math.sqrt(excess)));
        }
    }

    private void align(boolean withinSegment) {
        if (withinSegment) {
            // The next piece starts with what arrives half a frame before the new end.
            endFrame &= -GRAIN;
            double arrival =
                    ((double) endFrame - 0.5) / timing.oversampling() - offsetFrames - start * timing.sampleRate();
            double aligned = start + (arrival - newton(delays, arrival - delays[0])) / timing.sampleRate();
            if (aligned > start && aligned <= end) {
                end = aligned;
            } else {
                endFrame = (long) Math.ceil(busTime(end, newton(delays, arrivals[END])));
            }
        } else if (path.isLive() && timing.tolerance() >= COARSE_TOLERANCE && arrivals[END] >= 32 * GRAIN) {
            endFrame = (endFrame + GRAIN - 1) & -GRAIN;
        }
    }

    /** Keeps the first node's delay and gain up to the end, where the true delay is {@code endDelay}. */
    private void hold(double endDelay) {
        endFrame = (long) Math.ceil(busTime(end, endDelay));
        sounding = gains[0] != 0;
        for (int node = 1; node < CHECK; node++) {
            delays[node] = 0;
            gains[node] = 0;
        }
    }

    /** Fits the cubics, and returns their error as a multiple of the tolerance. */
    private double tryNodes(int speaker, PathSegment segment) {
        double span = end - start;
        double rate = timing.sampleRate();
        double level = gains[0];
        for (int node = 1; node < NODES.length; node++) {
            double emission = node == END ? end : start + NODES[node] * span;
            driving.evaluate(speaker, segment.xAt(emission), segment.yAt(emission));
            double delay = driving.travel() * framesPerMetre;
            delays[node] = delay;
            gains[node] = driving.gain();
            arrivals[node] = (emission - start) * rate + (delay - delays[0]);
            level += driving.gain();
        }
        level *= 1.0 / NODES.length;
        // A sliver of a frame holds only rounding errors.
        if (level == 0 || !(arrivals[1] > 1e-6 && arrivals[2] > arrivals[1] && arrivals[END] > arrivals[2])) {
            hold(delays[END]);
            return 0;
        }
        endFrame = (long) Math.ceil(busTime(end, delays[END]));
        sounding = true;
        divideDifferences();
        double delayError = Math.abs(newton(delays, arrivals[CHECK]) - delays[CHECK]);
        double gainError = Math.abs(newton(gains, arrivals[CHECK]) - gains[CHECK]);
        double floor = QUIETEST * driving.fullGain();
        return (TOP_ANGLE * delayError * level + gainError) / ((level > floor ? level : floor) * timing.tolerance());
    }

    private void divideDifferences() {
        double first = arrivals[1];
        double second = arrivals[2];
        double third = arrivals[END];
        double over01 = 1 / first;
        double over12 = 1 / (second - first);
        double over23 = 1 / (third - second);
        double over02 = 1 / second;
        double over13 = 1 / (third - first);
        double over03 = 1 / third;
        divideDifferences(delays, over01, over12, over23, over02, over13, over03);
        divideDifferences(gains, over01, over12, over23, over02, over13, over03);
    }

    private static void divideDifferences(
            double[] values, double over01, double over12, double over23, double over02, double over13, double over03) {
        double early = (values[1] - values[0]) * over01;
        double middle = (values[2] - values[1]) * over12;
        double late = (values[3] - values[2]) * over23;
        double bend = (middle - early) * over02;
        values[1] = early;
        values[2] = bend;
        values[3] = ((late - middle) * over13 - bend) * over03;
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
        return endFrame;
    }

    /** When something arrives, in frames of the bus. */
    private double busTime(double emission, double delay) {
        return (emission * timing.sampleRate() + delay + offsetFrames) * timing.oversampling();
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
        long whole = timing.oversampling() == 1 ? frame : frame / timing.oversampling();
        double part = (double) (frame - whole * timing.oversampling()) * step;
        double time = ((double) whole - start * timing.sampleRate()) + part - offsetFrames - delays[0];
        reader.seek(whole);
        expand(delays, time, step);
        // A reader takes a whole frame for each output, so on an oversampled bus its delay grows by the surplus.
        reader.setDelay(
                cubic[0] + (offsetFrames - timing.prefilterFrames()) - part, cubic[1] + (1 - step), cubic[2], cubic[3]);
        expand(gains, time, step);
        reader.setGain(trim * cubic[0], trim * cubic[1], trim * cubic[2], trim * cubic[3]);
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
