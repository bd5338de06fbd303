package dev.varispeed.io;

import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts Java Sound streams. The result has the exact length and no delay, is computed as it is read, and is dithered
 * if it has 16 bits or fewer. It reads ahead only as far as its filter reaches, so the source may be a microphone. It has
 * {@code mark} and {@code reset} if the source has, and closing it closes the source.
 *
 * <pre>{@code
 * AudioInputStream speech = JavaSound.resample(new AudioInputStream(microphone), 16_000);
 * }</pre>
 */
public final class JavaSound {
    private static final double MAX_RATIO = 4096;

    private JavaSound() {}

    /**
     * The same audio at another rate, at {@link Quality#HIGH}.
     *
     * @param source read as the result is
     * @param rate in hertz
     * @return the source's format at that rate
     * @throws IllegalArgumentException unless {@link #canConvert} holds
     */
    public static AudioInputStream resample(AudioInputStream source, float rate) {
        AudioFormat from = source.getFormat();
        AudioFormat to = new AudioFormat(
                from.getEncoding(),
                rate,
                from.getSampleSizeInBits(),
                from.getChannels(),
                from.getFrameSize(),
                rate,
                from.isBigEndian());
        return convert(source, to, Quality.HIGH);
    }

    /**
     * The same audio in another format.
     *
     * @param source read as the result is
     * @param target its rate, encoding and channels may all differ from the source's
     * @param quality what the resampler promises
     * @return the audio in that format
     * @throws IllegalArgumentException unless {@link #canConvert} holds
     */
    public static AudioInputStream convert(AudioInputStream source, AudioFormat target, Quality quality) {
        AudioFormat format = source.getFormat();
        SampleFormat from = samplesOf(format);
        SampleFormat to = samplesOf(target);
        if (from == null || to == null || !canConvert(format, target)) {
            throw new IllegalArgumentException("cannot convert " + format + " to " + target);
        }
        // An FFT's blocks would make a microphone late, and nothing tells a microphone from a file.
        Resampler.Builder resampler = Resampler.builder(rateOf(format), rateOf(target))
                .quality(quality)
                .lowLatency(true);
        AudioReader reader = AudioReader.openRaw(
                source, "audio stream", rateOf(format), format.getChannels(), from, orderOf(format));
        boolean copied = rateOf(format) == rateOf(target) && format.getChannels() <= target.getChannels();
        Dither dither = copied ? Dither.forCopy(from, to) : Dither.forProcessed(to);
        ResampledBytes bytes =
                new ResampledBytes(source, reader, resampler, to, orderOf(target), target.getChannels(), dither);
        return new AudioInputStream(bytes, target, bytes.frames());
    }

    /**
     * Whether both formats are fully stated and of a kind that is handled: signed integers of 8, 16, 24 or 32 bits,
     * unsigned ones of 8, floats, mu-law or A-law. The channels must be equal, or one side mono, and the rates within a
     * factor of 4,096.
     *
     * @param source the format to read
     * @param target the format to give
     * @return whether {@link #convert} accepts them
     */
    public static boolean canConvert(AudioFormat source, AudioFormat target) {
        double ratio = rateOf(target) / rateOf(source);
        return samplesOf(source) != null
                && samplesOf(target) != null
                && (source.getChannels() == target.getChannels()
                        || Math.min(source.getChannels(), target.getChannels()) == 1)
                && ratio >= 1 / MAX_RATIO
                && ratio <= MAX_RATIO;
    }

    private static @Nullable SampleFormat samplesOf(AudioFormat format) {
        int bits = format.getSampleSizeInBits();
        int channels = format.getChannels();
        boolean inRange = channels >= 1
                && channels <= AudioInfo.MAX_CHANNELS
                && rateOf(format) >= AudioInfo.MIN_RATE
                && rateOf(format) <= AudioInfo.MAX_RATE;
        if (!inRange || format.getFrameSize() != channels * (bits / 8)) {
            return null;
        }
        return switch (format.getEncoding() + " " + bits) {
            case "PCM_SIGNED 8", "PCM_SIGNED 16", "PCM_SIGNED 24", "PCM_SIGNED 32" -> SampleFormat.signed(bits);
            case "PCM_UNSIGNED 8" -> SampleFormat.U8;
            case "PCM_FLOAT 32" -> SampleFormat.F32;
            case "PCM_FLOAT 64" -> SampleFormat.F64;
            case "ULAW 8" -> SampleFormat.ULAW;
            case "ALAW 8" -> SampleFormat.ALAW;
            default -> null;
        };
    }

    /** The float's shortest decimal, so that 44100.1f means 44,100.1 Hz. */
    private static double rateOf(AudioFormat format) {
        return Double.parseDouble(Float.toString(format.getSampleRate()));
    }

    private static ByteOrder orderOf(AudioFormat format) {
        return format.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }
}
