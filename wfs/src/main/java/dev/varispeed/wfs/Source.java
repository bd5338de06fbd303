package dev.varispeed.wfs;

import java.util.OptionalDouble;

/** A virtual source: the shape of its wave, its motion and its level. */
public final class Source {
    private static final double LOUDEST_DB = 200;

    /** The shape of a source's wave. */
    public enum Kind {
        /** A point. Wherever it is in front of every loudspeaker, it is focused towards the listener. */
        POINT,

        /**
         * A plane wave that comes from the direction of its position, as seen from the origin. Between waypoints that
         * direction turns evenly, the short way round.
         */
        PLANE,

        /** A point in front of the loudspeakers, on which their waves converge. It is silent behind them. */
        FOCUSED
    }

    private final Kind kind;
    private final Motion motion;
    private final double gainDb;
    private final OptionalDouble facingDegrees;

    private Source(Kind kind, Motion motion, double gainDb, OptionalDouble facingDegrees) {
        this.kind = kind;
        this.motion = motion;
        this.gainDb = gainDb;
        this.facingDegrees = facingDegrees;
    }

    /**
     * A source at 0 dB.
     *
     * @param kind the shape of its wave
     * @param motion where it is
     * @return the source
     * @throws IllegalArgumentException if a plane wave comes from the origin
     */
    public static Source of(Kind kind, Motion motion) {
        if (kind == Kind.PLANE && motion instanceof Trajectory path) {
            for (Trajectory.Waypoint waypoint : path.waypoints()) {
                if (waypoint.position().x() == 0 && waypoint.position().y() == 0) {
                    throw new IllegalArgumentException("at " + Trajectory.plain(waypoint.seconds())
                            + " s the plane wave's position is 0,0, which gives it no direction");
                }
            }
        }
        return new Source(kind, motion, 0, OptionalDouble.empty());
    }

    /**
     * The same source at another level, from -200 to 200 dB.
     *
     * @param decibels the level
     * @return a new source
     * @throws IllegalArgumentException if a value is out of range
     */
    public Source gainDb(double decibels) {
        if (!(Math.abs(decibels) <= LOUDEST_DB)) {
            throw new IllegalArgumentException("gain " + decibels + " is outside -200 to 200 dB");
        }
        return new Source(kind, motion, decibels, facingDegrees);
    }

    /**
     * The same source, whose sound leaves its focus in a fixed direction, anticlockwise from +x.
     *
     * @param degrees the direction
     * @return a new source
     * @throws IllegalArgumentException if the source is a plane wave, or the angle is not finite
     */
    public Source facing(double degrees) {
        if (kind == Kind.PLANE) {
            throw new IllegalArgumentException("a plane wave takes its direction from its position, not from facing");
        }
        if (!Double.isFinite(degrees)) {
            throw new IllegalArgumentException("facing " + degrees + " is not a finite number");
        }
        return new Source(kind, motion, gainDb, OptionalDouble.of(degrees));
    }

    /** {@return the shape of its wave} */
    public Kind kind() {
        return kind;
    }

    /** {@return where it is} */
    public Motion motion() {
        return motion;
    }

    /** {@return its level, in decibels} */
    public double gainDb() {
        return gainDb;
    }

    /** {@return the direction of its focus; empty for towards the listener} */
    public OptionalDouble facingDegrees() {
        return facingDegrees;
    }

    double gain() {
        return Math.pow(10, gainDb / 20);
    }
}
