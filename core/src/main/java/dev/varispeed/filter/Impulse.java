package dev.varispeed.filter;

/** An impulse response over time in input samples: reading at p gives the sum of {@code x[n] * at(p - n)}. */
public interface Impulse {
    /** The response, which is zero before {@link #start} and after {@link #end}. */
    double at(double time);

    /** The earliest time with a response; its negative is the look-ahead. */
    double start();

    /** The latest time with a response. */
    double end();

    /** Where the response is largest: zero, unless the delay is left uncompensated. */
    default double peak() {
        return 0;
    }
}
