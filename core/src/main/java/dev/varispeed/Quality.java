package dev.varispeed;

import org.jspecify.annotations.Nullable;

/**
 * What a resampler promises, at fixed and varying ratios alike. Frequencies are shares of the lower Nyquist frequency
 * at that instant, and the stopband starts at 1.
 *
 * <pre>{@code
 * Resampler steep = Resampler.builder(48_000, 44_100).quality(Quality.of(0.99, 130)).build();
 * }</pre>
 */
public final class Quality {
    /** Flat to 0.80 with a total error of -90 dB; aliases and images at -96 dB. Float arithmetic. */
    public static final Quality FAST = new Quality(0.80, 96);

    /** Flat to 0.91 with a total error of -120 dB; aliases and images at -130 dB. Float arithmetic. */
    public static final Quality HIGH = new Quality(0.91, 130);

    /** Flat to 0.95 with a total error of -160 dB; aliases and images at -170 dB. Double arithmetic. */
    public static final Quality BEST = new Quality(0.95, 170);

    private final double passband;
    private final double attenuationDb;

    private Quality(double passband, double attenuationDb) {
        this.passband = passband;
        this.attenuationDb = attenuationDb;
    }

    /**
     * Any other promise. The total error in the passband stays within 10 dB of the attenuation.
     *
     * @param passband the flat share of the lower Nyquist frequency, 0.1 to 0.99
     * @param attenuationDb how far aliases and images fall, 40 to 200; above 130 the arithmetic is double
     * @return that promise
     * @throws IllegalArgumentException if either is out of range
     */
    public static Quality of(double passband, double attenuationDb) {
        if (!(passband >= 0.1 && passband <= 0.99)) {
            throw new IllegalArgumentException("passband " + passband + " is outside 0.1 to 0.99");
        }
        if (!(attenuationDb >= 40 && attenuationDb <= 200)) {
            throw new IllegalArgumentException("attenuation " + attenuationDb + " dB is outside 40 to 200");
        }
        return new Quality(passband, attenuationDb);
    }

    /** {@return the flat share of the lower Nyquist frequency} */
    public double passband() {
        return passband;
    }

    /** {@return how far aliases and images fall, as a positive number} */
    public double attenuationDb() {
        return attenuationDb;
    }

    /** {@return whether float arithmetic is too coarse for this promise, so that double buffers are worth passing} */
    public boolean needsDoubles() {
        return attenuationDb > HIGH.attenuationDb;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Quality that && passband == that.passband && attenuationDb == that.attenuationDb;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(passband) + Double.hashCode(attenuationDb);
    }

    @Override
    public String toString() {
        if (equals(FAST)) {
            return "fast";
        }
        if (equals(HIGH)) {
            return "high";
        }
        return equals(BEST) ? "best" : "flat to " + passband + ", " + attenuationDb + " dB";
    }
}
