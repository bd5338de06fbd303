package dev.varispeed.wfs.motion;

/** The position and velocity at one end of a segment. */
final class PathKnot {
    double x;
    double y;
    double velocityX;
    double velocityY;

    PathKnot set(double atX, double atY, double alongX, double alongY) {
        x = atX;
        y = atY;
        velocityX = alongX;
        velocityY = alongY;
        return this;
    }
}
