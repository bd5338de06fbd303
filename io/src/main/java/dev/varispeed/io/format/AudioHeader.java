package dev.varispeed.io.format;

import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.SampleType;

/**
 * What a format reads from the start of a file, or is to write there.
 *
 * @param frames the length, or {@link #UNKNOWN_FRAMES}
 * @param container the name of one of the exported {@code Container} constants
 */
public record AudioHeader(
        double rate, int channels, long frames, SampleType format, String container, MetadataDraft metadata) {
    public static final long UNKNOWN_FRAMES = -1;
    public static final double MIN_RATE = 1;
    public static final double MAX_RATE = 100_000_000;
    public static final int MAX_CHANNELS = 1024;

    public AudioHeader {
        checkLimits(rate, channels, frames);
    }

    /** Throws {@link IllegalArgumentException} for what no file may state. */
    public static void checkLimits(double rate, int channels, long frames) {
        if (!(rate >= MIN_RATE && rate <= MAX_RATE)) {
            throw new IllegalArgumentException("a rate of " + hertz(rate) + " is outside 1 Hz to 100 MHz");
        }
        if (channels < 1 || channels > MAX_CHANNELS) {
            throw new IllegalArgumentException(channels + " channels is outside 1 to " + MAX_CHANNELS);
        }
        if (frames < UNKNOWN_FRAMES) {
            throw new IllegalArgumentException("a length of " + frames + " frames is negative");
        }
    }

    public AudioShape shape() {
        return new AudioShape(rate, channels, frames, format);
    }

    public boolean hasLength() {
        return frames != UNKNOWN_FRAMES;
    }

    /** The rate for a header that has no room for a fraction. */
    public long wholeRate(Warnings warnings) {
        long whole = Math.round(rate);
        if (rate != Math.rint(rate)) {
            warnings.add(
                    container + " cannot state a rate of " + hertz(rate) + ", so the header says " + whole + " Hz");
        }
        return whole;
    }

    private static String hertz(double rate) {
        return (rate == Math.rint(rate) && Math.abs(rate) < 1e15 ? Long.toString((long) rate) : Double.toString(rate))
                + " Hz";
    }
}
