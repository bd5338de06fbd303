package dev.varispeed.wfs.drive;

/** A loudspeaker's position, unit normal and weight, in metres. */
public record SecondarySource(double x, double y, double normalX, double normalY, double weight) {
    /** How far a point lies in front of the loudspeaker's own plane; negative behind it. */
    double heightOf(double pointX, double pointY) {
        return normalX * (pointX - x) + normalY * (pointY - y);
    }

    double distanceTo(double pointX, double pointY) {
        return Math.sqrt(squaredDistanceTo(pointX, pointY));
    }

    double squaredDistanceTo(double pointX, double pointY) {
        return (pointX - x) * (pointX - x) + (pointY - y) * (pointY - y);
    }

    /** The cosine of the angle between the two normals. */
    double alignmentWith(SecondarySource other) {
        return normalX * other.normalX + normalY * other.normalY;
    }
}
