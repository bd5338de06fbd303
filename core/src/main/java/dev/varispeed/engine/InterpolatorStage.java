package dev.varispeed.engine;

import dev.varispeed.plan.Placement;
import dev.varispeed.time.LiveTrack;
import dev.varispeed.time.Track;

/**
 * Reads its input wherever a track says. It serves every varying speed, and the fixed ratios that are not of small
 * integers. This class follows the track and finds runs of outputs that are read alike; a {@link PositionReader} reads them.
 */
final class InterpolatorStage<A> implements Stage<A> {
    // With the reader's regimes, the ways of reading. A gap in the source counts as before the start.
    private static final int BEFORE_START = -1;
    private static final int PAST_END = -2;

    private final PositionReader<A> reader;
    private final Track track;
    private final double inputScale;
    private final double density;
    private final int ahead;
    private final int behind;

    // Outside these places there is only silence, which needs no input.
    private final long silentBefore;
    private long silentAfter = Long.MAX_VALUE;

    /** The input that the next output was last found to need. Until it is there, the track need not be asked again. */
    private long awaitedEnd = Long.MIN_VALUE;

    private final TrackCursor reading;
    private final TrackCursor predicting;
    private final TrackCursor releasing;

    InterpolatorStage(PositionReader<A> reader, Track track, Placement placement) {
        this.reader = reader;
        this.track = track;
        inputScale = Math.scalb(1.0, placement.inputExponent());
        density = placement.density();
        ahead = reader.ahead();
        behind = reader.behind();
        reading = new TrackCursor(track, placement);
        predicting = new TrackCursor(track, placement);
        // A live chain releases its input some way behind where it reads.
        releasing = track instanceof LiveTrack ? new TrackCursor(track, placement) : reading;
        silentBefore = -placement.ringing() - (long) ahead;
    }

    /** Forgets what it knew of the track. */
    void trackChanged() {
        awaitedEnd = Long.MIN_VALUE;
        reading.segment.clear();
        predicting.segment.clear();
        releasing.segment.clear();
    }

    /** A jump far past the end must not wait for all that silence to be filtered. */
    @Override
    public void endInputAt(long frames) {
        // A minimum-phase filter rings twice as long after a sample as a linear one does before it.
        silentAfter = (long) Math.ceil((double) frames * inputScale) - 2 * silentBefore;
        awaitedEnd = Long.MIN_VALUE;
    }

    @Override
    public void restart() {
        silentAfter = Long.MAX_VALUE;
        trackChanged();
        reader.restart();
    }

    /** Only for a live track. */
    int density() {
        return (int) density;
    }

    @Override
    public double maxStep() {
        return track.maxStep() * inputScale / density;
    }

    @Override
    public double lookAhead() {
        return ahead;
    }

    @Override
    public int window() {
        int rewind = track.longestRewind() > 0 ? (int) Math.ceil(track.longestRewind() * inputScale) + 2 * behind : 0;
        return ahead + behind + 2 + rewind - (int) silentBefore;
    }

    @Override
    public int burst() {
        return StageChain.BLOCK;
    }

    @Override
    public long startAt(long output) {
        return silentBefore - behind;
    }

    @Override
    public long inputStart(long output) {
        long place = releasing.moveTo(output);
        double lowest = track.lowestAfter(releasing.segment) * inputScale;
        return (lowest < (double) place ? (long) Math.floor(lowest) : place) - behind;
    }

    @Override
    public long inputEnd(long outputEnd) {
        return inputEndAt(predicting.moveTo(outputEnd - 1), predicting);
    }

    private long inputEndAt(long place, TrackCursor cursor) {
        // Compared as a double, because it is usually infinite, and that is slow to convert.
        double furthest = track.furthestBefore(cursor.segment) * inputScale;
        return Math.min(furthest > (double) place ? (long) Math.floor(furthest) : place, silentAfter) + ahead + 1;
    }

    @Override
    public void run(SampleFifo<A> in, SampleFifo<A> out, long wantedEnd) {
        if (in.end() < awaitedEnd) {
            return;
        }
        long end = Math.min(wantedEnd, out.end() + StageChain.BLOCK);
        out.reserve(StageChain.BLOCK);
        for (long next = out.end(); next < end; ) {
            long place = reading.moveTo(next);
            long spare = in.end() - inputEndAt(place, reading);
            if (spare < 0) {
                awaitedEnd = in.end() - spare;
                break;
            }
            int way = wayOf(next, place);
            int most = (int) (Math.min(end, reading.segmentEnd()) - next);
            int count = alike(next, most, (double) (spare + 1) / reading.stepAt(next), in.end(), way);
            if (way < 0) {
                reader.finish(in, out);
                out.appendSilence(count);
            } else {
                reader.read(in, out, reading, next, count, way);
            }
            next += count;
        }
        reader.finish(in, out);
    }

    private int wayOf(long output, long place) {
        if (reading.segment.isSilent() || place < silentBefore) {
            return BEFORE_START;
        }
        return place > silentAfter ? PAST_END : reader.regimeAt(reading, output);
    }

    /**
     * How many outputs from {@code first} on have their input and are read the same way. The search starts at a guess and
     * its neighbour, which nearly always settles it.
     */
    private int alike(long first, int most, double guess, long inputEnd, int way) {
        int low = 1;
        int high = most;
        int count = guess < most ? Math.max(1, (int) guess) : most;
        for (int tries = 0; low < high; tries++) {
            long last = first + count - 1;
            long place = reading.moveTo(last);
            boolean fits = inputEndAt(place, reading) <= inputEnd && wayOf(last, place) == way;
            low = fits ? count : low;
            high = fits ? high : count - 1;
            count = tries >= 2 ? (low + high + 1) / 2 : fits ? low + 1 : high;
        }
        return low;
    }
}
