package dev.varispeed.restore.wow;

/**
 * What the user has said about the wow.
 *
 * @param forceRotation fit a rotation whatever the evidence, and nothing else but drift
 * @param forceIrregular fit irregular wow whatever the evidence, and nothing else but drift
 * @param rotationHz the approximate rate of rotation, or zero if it is not known
 */
public record SearchOptions(boolean forceRotation, boolean forceIrregular, double rotationHz) {
    /** Whether every kind is looked for, and accepted only on its evidence. */
    public boolean automatic() {
        return !forceRotation && !forceIrregular;
    }
}
