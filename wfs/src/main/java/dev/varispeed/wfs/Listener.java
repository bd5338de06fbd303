package dev.varispeed.wfs;

import dev.varispeed.wfs.drive.AmplitudeReference;

/**
 * Where the amplitude is right: all along the line through two points, or at one point if they are the same.
 *
 * @param from a point of the line
 * @param to another point of the line, or the same one
 */
public record Listener(Point from, Point to) {
    /**
     * A listener at one point.
     *
     * @param position where it is
     * @return the listener
     */
    public static Listener at(Point position) {
        return new Listener(position, position);
    }

    /**
     * The point, or the middle of the two. Focused sources face it.
     *
     * @return the point
     */
    public Point middle() {
        return new Point((from.x() + to.x()) / 2, (from.y() + to.y()) / 2);
    }

    AmplitudeReference reference() {
        double length = from.distanceTo(to);
        return length == 0
                ? new AmplitudeReference(from.x(), from.y(), 0, 0)
                : new AmplitudeReference(
                        middle().x(), middle().y(), (from.y() - to.y()) / length, (to.x() - from.x()) / length);
    }
}
