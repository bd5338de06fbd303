package dev.varispeed.restore.align.model;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.align.audio.MonoCache;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A finished alignment, in seconds. */
public final class AlignmentCurve {
    /** A curve cannot be undone if it jumps back, so audio that the reference lacks is squeezed by this factor. */
    private static final double SQUEEZE = 16;

    /** A place where the input lost audio or, if the length is negative, where the reference did. */
    public record Jump(double inputSeconds, double referenceSeconds, double lengthSeconds) {}

    private final DoubleStream.Builder times = DoubleStream.builder();
    private final DoubleStream.Builder speeds = DoubleStream.builder();
    private final DoubleStream.Builder positions = DoubleStream.builder();
    private final List<Jump> jumps = new ArrayList<>();
    private final SpeedCurve curve;

    /** The segments meet, and the first starts at time zero. */
    public AlignmentCurve(List<MapSegment> segments) {
        double time = 0;
        TimeMap previous = null;
        for (MapSegment segment : segments) {
            TimeMap map = segment.map();
            double position = map.at(time);
            if (previous != null) {
                double reached = previous.at(time);
                jumps.add(new Jump(
                        time / MonoCache.RATE, reached / MonoCache.RATE, (position - reached) / MonoCache.RATE));
                if (position < reached) {
                    time = squeeze(time, reached, map);
                    position = Double.NaN;
                }
            }
            SampleSpan span = new SampleSpan(time, Math.max(time, segment.span().to()));
            addRow(time, map.speedAt(time), position);
            for (double corner : map.corners(span)) {
                addRow(corner, map.speedAt(corner), Double.NaN);
            }
            time = span.to();
            addRow(time, map.speedAt(time), Double.NaN);
            previous = map;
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

    /** Crawls from a position until a map catches up; returns the time at which it does. */
    private double squeeze(double time, double reached, TimeMap map) {
        double length = Math.max(1, (map.timeAt(reached) - time) * SQUEEZE / (SQUEEZE - 1));
        double speed = (map.at(time + length) - reached) / length;
        addRow(time, speed, Double.NaN);
        addRow(time + length, speed, Double.NaN);
        return time + length;
    }

    private void addRow(double time, double speed, double position) {
        times.add(time / MonoCache.RATE);
        speeds.add(speed);
        positions.add(position / MonoCache.RATE);
    }
}
