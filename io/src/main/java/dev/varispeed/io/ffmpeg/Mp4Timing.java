package dev.varispeed.io.ffmpeg;

/**
 * What an MP4 file says of its length, in frames. ffmpeg drops the encoder's lead-in but decodes the last packet whole,
 * padding and all, so the true end has to come from here.
 *
 * @param rate frames a second
 * @param editFrames what the edit list plays, which may be rounded to the movie's coarser clock
 * @param storedFrames what the sample table holds after the lead-in, which may count the padding
 * @param gaplessTag the tag {@code iTunSMPB}, or empty
 */
record Mp4Timing(long rate, long editFrames, long storedFrames, String gaplessTag) {
    /** Ticks a second of ffmpeg's and QuickTime's movie clocks. */
    private static final int[] COARSE_CLOCKS = {1000, 600};

    /** The length without padding; 0 or less if the file does not say. */
    long frames() {
        // Hexadecimal fields: zero, lead-in, padding, length.
        String[] fields = gaplessTag.strip().split(" +", -1);
        if (fields.length > 3 && fields[3].matches("0*\\p{XDigit}{1,12}")) {
            long tagged = Long.parseLong(fields[3], 16);
            // An editor may have kept the tag of another length. Lead-in and padding span a few packets.
            if (tagged <= storedFrames && storedFrames - tagged <= 8192) {
                return tagged;
            }
        }
        for (int clock : COARSE_CLOCKS) {
            double tickFrames = (double) rate / clock;
            boolean onTick = Math.abs(Math.IEEEremainder((double) editFrames, tickFrames)) <= 0.5;
            if (onTick && Math.abs(storedFrames - editFrames) <= tickFrames + 1) {
                return storedFrames;
            }
        }
        return editFrames;
    }
}
