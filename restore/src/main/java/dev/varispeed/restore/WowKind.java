package dev.varispeed.restore;

/** The kinds of speed error that a {@link WowPart} can be. */
public enum WowKind {
    /** The main periodic wow from 15 to 200 rpm, with its harmonics: a disc or a cylinder, or else a capstan. */
    ROTATION,
    /** Any other periodic wow, with its harmonics: a capstan, an idler or a reel. */
    PERIODIC,
    /** Periodic variation from 6 to 40 Hz. */
    FLUTTER,
    /** One short excursion, as at a splice. */
    BUMP,
    /** Wow with no period, as from worn or stretched tape; also the whole curve that a tone gives. */
    IRREGULAR,
    /** Change slower than wow, as from a motor that runs down. Performers drift too. */
    DRIFT
}
