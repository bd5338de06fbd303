package dev.varispeed.io.ffmpeg.header;

/**
 * The length that a header states, in ticks of its own clock, and how far a decoder may stray from it.
 *
 * @param clock ticks a second, which need not be the rate that the codec decodes to
 * @param leadIn what to drop from the start, or {@link #DECODERS_LEAD_IN}
 * @param ticks what follows the lead-in
 * @param slack by how much a healthy file may fall short
 * @param padding how much may follow the end, to be dropped
 */
public record StatedLength(double clock, long leadIn, long ticks, long slack, long padding, Mismatch mismatch) {
    /** ffmpeg is left to drop the lead-in, where it knows of one. */
    public static final long DECODERS_LEAD_IN = -1;

    /** The padding of a track with an edit list, which may leave out any amount. */
    public static final long ANY = Long.MAX_VALUE;

    /** The padding of a codec whose packet size is not known here: two of the longest usual packets. */
    static final long USUAL_PADDING = 8192;

    /** What it means when the decoded audio has another length. */
    public enum Mismatch {
        /** All the bytes are there, so the decoder has misread them. */
        REFUSE,
        /** The file may have gaps, or be several files joined. What it holds is still good. */
        WARN,
        /** The figure is only good for finding the end of a plain file. */
        ACCEPT
    }

    /** Ticks as frames at the rate that was decoded. */
    public long frames(long count, double rate) {
        return count == ANY ? ANY : Math.round((double) count * (rate / clock));
    }

    /** A count that the decoder must reach, with at most so much padding after it. */
    static StatedLength exactly(double rate, long frames, long padding) {
        return new StatedLength(rate, DECODERS_LEAD_IN, frames, 0, padding, Mismatch.REFUSE);
    }
}
