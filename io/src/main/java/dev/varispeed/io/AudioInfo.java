package dev.varispeed.io;

import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.upkeep.AudioChanges;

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
    public static final long UNKNOWN_FRAMES = AudioHeader.UNKNOWN_FRAMES;

    /** The lowest rate, in hertz. */
    public static final double MIN_RATE = AudioHeader.MIN_RATE;

    /** The highest rate, in hertz. */
    public static final double MAX_RATE = AudioHeader.MAX_RATE;

    /** The most channels. */
    public static final int MAX_CHANNELS = AudioHeader.MAX_CHANNELS;

    /**
     * Checks the rate and the channels against their limits.
     *
     * @param rate frames a second, which in AIFF may be fractional
     * @param channels samples a frame
     * @param frames the length, or {@link #UNKNOWN_FRAMES}; reading gives fewer if a pipe or a FLAC file is cut short
     * @param format how the samples are stored; {@code f32} for a lossy file
     * @param container the kind of file, judged by its content
     * @param metadata all that it holds besides samples
     * @throws IllegalArgumentException if a value is out of range
     */
    public AudioInfo {
        AudioHeader.checkLimits(rate, channels, frames);
    }

    /**
     * Whether the length is known before reading.
     *
     * @return false if it is {@link #UNKNOWN_FRAMES}
     */
    public boolean hasLength() {
        return frames != UNKNOWN_FRAMES;
    }

    static AudioInfo of(AudioHeader header) {
        AudioChanges.read(header.metadata(), header.shape());
        return new AudioInfo(
                header.rate(),
                header.channels(),
                header.frames(),
                SampleFormat.of(header.format()),
                Container.valueOf(header.container()),
                new Metadata(header.metadata()));
    }

    AudioHeader toHeader() {
        return new AudioHeader(rate, channels, frames, format.type(), container.name(), metadata.draft());
    }
}
