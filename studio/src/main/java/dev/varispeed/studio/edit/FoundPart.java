package dev.varispeed.studio.edit;

/**
 * One part of the wow that a search found.
 *
 * @param name such as "rotation at 78.26 rpm"
 * @param depth its size, in words
 * @param confidence from 0 to 1
 * @param strength the share of it that is in the curve
 * @param firstRow the row of the finding at which its values begin; outside them it is zero
 * @param cents where the journal holds its values
 */
public record FoundPart(String name, String depth, double confidence, double strength, int firstRow, long cents) {
    FoundPart withStrength(double share) {
        return new FoundPart(name, depth, confidence, share, firstRow, cents);
    }
}
