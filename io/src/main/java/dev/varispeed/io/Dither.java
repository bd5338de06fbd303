package dev.varispeed.io;

import dev.varispeed.io.pcm.NoiseShaper;

/**
 * What is added to samples as they are rounded to integers, so that the error is noise and not distortion. The same
 * samples always give the same file, however they are cut into blocks.
 */
public enum Dither {
    /** Round to the nearest value. */
    NONE,
    /** White noise with a triangular distribution, one step high on each side. */
    TPDF,
    /** {@link #TPDF} with the error moved to the frequencies that the ear hears least. */
    SHAPED;

    /**
     * The usual choice for processed audio: {@link #TPDF} for integers of 16 bits or fewer, otherwise none.
     *
     * @param output the format to write
     * @return the dither
     */
    public static Dither forProcessed(SampleFormat output) {
        return output.bits() <= 16 && !output.isCompanded() ? TPDF : NONE;
    }

    /**
     * The usual choice for samples that are only copied: none if the output format holds them exactly.
     *
     * @param input the format that was read
     * @param output the format to write
     * @return the dither
     */
    public static Dither forCopy(SampleFormat input, SampleFormat output) {
        return output.includes(input) ? NONE : forProcessed(output);
    }

    /**
     * The highest peak that cannot clip in that format with this dither: just under 1, or infinity for floats.
     *
     * @param format the format to write
     * @param rate frames a second, on which shaped noise depends
     * @return the peak, with full scale at 1
     */
    public double ceiling(SampleFormat format, double rate) {
        if (format.isFloat()) {
            return Double.POSITIVE_INFINITY;
        }
        double reachSteps = this == SHAPED ? NoiseShaper.reachSteps(rate) : this == TPDF ? 1 : 0;
        // The floor serves depths so low that shaped noise alone would fill them.
        return Math.max(0.125, 1 - Math.scalb(1 + reachSteps, 1 - format.linearBits()));
    }
}
