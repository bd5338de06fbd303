package dev.varispeed.restore;

/** What kind of curve wow is taken to follow. */
public enum WowModel {
    /** A disc or a cylinder, turning at 15 to 200 rpm, with harmonics and slow change. */
    DISC,
    /** Any other curve: up to 40 Hz when read from music, 6 Hz from hum and 200 Hz from a tone. */
    TAPE,
    /** No wow. */
    NONE
}
