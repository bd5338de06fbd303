package dev.varispeed.restore;

/** What kind of curve wow is taken to follow. */
public enum WowModel {
    /** A disc turning near 33⅓, 45 or 78 rpm, with harmonics and slow change. */
    DISC,
    /** Any curve: from 0.5 to 6 Hz when read from music or hum, and up to 200 Hz from a tone. */
    TAPE,
    /** No wow. */
    NONE
}
