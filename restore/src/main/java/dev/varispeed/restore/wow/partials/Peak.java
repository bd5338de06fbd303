package dev.varispeed.restore.wow.partials;

import org.jspecify.annotations.Nullable;

/** A spectral peak in one frame, linked to the same partial in the next. */
public final class Peak {
    public final int frame;
    public final double hertz;
    /** The growth of its amplitude, in the unit of its frequency: interference disturbs both alike, wow only one. */
    final double swellHz;

    public final double power;
    /** Its power over that of the spectrum around it. */
    public final double prominence;

    /** What it adds to the score of a harmonic series. */
    final double salience;

    @Nullable
    Peak next;

    boolean continues;
    /** Shared by the harmonics of one note in this frame; negative until the peak is assigned. */
    int note = -1;
    /** Whether it could belong to the loudest note, whatever note it was given. */
    public boolean lead;

    Peak(int frame, double hertz, double swellHz, double power, double prominence) {
        this.frame = frame;
        this.hertz = hertz;
        this.swellHz = swellHz;
        this.power = power;
        this.prominence = prominence;
        salience = Math.pow(Math.log(prominence), 2);
    }
}
