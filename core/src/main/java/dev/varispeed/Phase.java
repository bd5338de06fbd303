package dev.varispeed;

/** The phase response of a resampler's filters. Both keep the same promises of magnitude. */
public enum Phase {
    /** Every frequency is delayed alike, and the delay is compensated: output frame 0 is input frame 0. */
    LINEAR,

    /** The least delay, with no ringing before a transient. The delay depends on frequency and is not compensated. */
    MINIMUM
}
