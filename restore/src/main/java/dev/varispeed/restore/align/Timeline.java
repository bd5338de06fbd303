package dev.varispeed.restore.align;

import dev.varispeed.SpeedCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A finished alignment, in seconds. */
public final class Timeline {
    /** A curve cannot be undone if it jumps back, so audio that the reference lacks is squeezed by this factor. */
    private static final double SQUEEZE = 16;

    /** A place where the input lost audio or, if the length is negative, where the reference did. */
    public record Jump(double inputSeconds, double referenceSeconds, double lengthSeconds) {}

    private final DoubleStream.Builder times = DoubleStream.builder();
    private final DoubleStream.Builder speeds = DoubleStream.builder();
    private final DoubleStream.Builder positions = DoubleStream.builder();
    private final List<Jump> jumps = new ArrayList<>();
    private final SpeedCurve curve;

    /** The pieces meet, and the first starts at time zero. */
    Timeline(List<Piece> pieces) {
        double time = 0;
        Track previous = null;
        for (Piece piece : pieces) {
            Track track = piece.track();
            double position = track.at(time);
            if (previous != null) {
                double reached = previous.at(time);
                jumps.add(new Jump(time / Spool.RATE, reached / Spool.RATE, (position - reached) / Spool.RATE));
                if (position < reached) {
                    time = squeeze(time, reached, track);
                    position = Double.NaN;
                }
            }
            Span span = new Span(time, Math.max(time, piece.span().to()));
            addRow(time, track.speedAt(time), position);
            for (double corner : track.corners(span)) {
                addRow(corner, track.speedAt(corner), Double.NaN);
            }
            time = span.to();
            addRow(time, track.speedAt(time), Double.NaN);
            previous = track;
        }
        curve = SpeedCurve.of(
                times.build().toArray(),
                speeds.build().toArray(),
                positions.build().toArray());
    }

    /** The position in the reference at each time of the input. */
    public SpeedCurve curve() {
        return curve;
    }

    public List<Jump> jumps() {
        return List.copyOf(jumps);
    }

    /** Crawls from a position until a track catches up; returns the time at which it does. */
    private double squeeze(double time, double reached, Track track) {
        double length = Math.max(1, (track.timeAt(reached) - time) * SQUEEZE / (SQUEEZE - 1));
        double speed = (track.at(time + length) - reached) / length;
        addRow(time, speed, Double.NaN);
        addRow(time + length, speed, Double.NaN);
        return time + length;
    }

    private void addRow(double time, double speed, double position) {
        times.add(time / Spool.RATE);
        speeds.add(speed);
        positions.add(position / Spool.RATE);
    }
}
