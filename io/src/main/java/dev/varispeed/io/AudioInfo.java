package dev.varispeed.io;

/**
 * What an audio file's header says.
 *
 * @param rate frames a second, which in AIFF may be fractional
 * @param channels samples a frame
 * @param frames the length, or {@link #UNKNOWN_FRAMES}; reading gives fewer if a pipe or a FLAC file is cut short
 * @param format how the samples are stored; {@code f32} for a lossy file
 * @param container the kind of file, judged by its content
 * @param metadata all that it holds besides samples
 */
public record AudioInfo(
        double rate, int channels, long frames, SampleFormat format, Container container, Metadata metadata) {
    /** The length of audio whose end is found only by reading it. */
    public static final long UNKNOWN_FRAMES = -1;

    /** The lowest rate, in hertz. */
    public static final double MIN_RATE = 1;

    /** The highest rate, in hertz. */
    public static final double MAX_RATE = 100_000_000;

    /** The most channels. */
    public static final int MAX_CHANNELS = 1024;

    /** Checks the rate and the channels against their limits. */
    public AudioInfo {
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

    /** Whether the length is known before reading. */
    public boolean hasLength() {
        return frames != UNKNOWN_FRAMES;
    }

    /** The rate for a header that has no room for a fraction. */
    long wholeRate(Warnings warnings) {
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
