package dev.varispeed.wfs;

import dev.varispeed.wfs.drive.SecondarySource;

/**
 * One loudspeaker of an array.
 *
 * @param channel its output channel, counted from 0
 * @param position where it is
 * @param azimuthDegrees the way it faces, anticlockwise from +x
 * @param weight the length of the array's contour that it stands for, in metres
 */
public record Loudspeaker(int channel, Point position, double azimuthDegrees, double weight) {
    private static final double MAX_WEIGHT_METRES = 1000;

    /**
     * Checks the values.
     *
     * @param channel its output channel, counted from 0
     * @param position where it is
     * @param azimuthDegrees the way it faces, anticlockwise from +x
     * @param weight the length of the array's contour that it stands for, in metres
     * @throws IllegalArgumentException if a value is outside its range
     */
    public Loudspeaker {
        if (channel < 0 || channel >= Layout.MAX_CHANNELS) {
            throw new IllegalArgumentException("a layout has at most " + Layout.MAX_CHANNELS + " channels");
        }
        if (!Double.isFinite(azimuthDegrees)) {
            throw new IllegalArgumentException("azimuth " + azimuthDegrees + " is not a finite number");
        }
        if (!(weight >= 0 && weight <= MAX_WEIGHT_METRES)) {
            throw new IllegalArgumentException("weight " + weight + " is outside 0 to 1000 m");
        }
    }

    SecondarySource geometry() {
        double radians = Math.toRadians(azimuthDegrees % 360);
        return new SecondarySource(
                position.x(), position.y(), exact(Math.cos(radians)), exact(Math.sin(radians)), weight);
    }

    /** A right angle's cosine is zero, so that a source level with a wall leaves it silent. */
    private static double exact(double cosine) {
        return Math.abs(cosine) < 1e-15 ? 0 : cosine;
    }
}
