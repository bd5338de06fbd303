package dev.varispeed.restore.wow;

import org.jspecify.annotations.Nullable;

/** A spectral peak in one frame, linked to the same partial in the next. */
final class Peak {
    final int frame;
    final double hertz;
    /** The growth of its amplitude, in the unit of its frequency: interference disturbs both alike, wow only one. */
    final double swellHz;

    final double power;
    /** Its power over that of the spectrum around it. */
    final double prominence;

    @Nullable
    Peak next;

    boolean continues;
    /** Shared by the harmonics of one note in this frame; negative until the peak is assigned. */
    int note = -1;
    /** Whether it could belong to the loudest note, whatever note it was given. */
    boolean lead;

    Peak(int frame, double hertz, double swellHz, double power, double prominence) {
        this.frame = frame;
        this.hertz = hertz;
        this.swellHz = swellHz;
        this.power = power;
        this.prominence = prominence;
    }
}
