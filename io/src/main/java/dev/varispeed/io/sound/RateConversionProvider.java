package dev.varispeed.io.sound;

import dev.varispeed.Quality;
import dev.varispeed.io.JavaSound;
import java.util.Objects;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.spi.FormatConversionProvider;

/**
 * Takes on the conversions that change the rate, and leaves all others to the JDK. The quality is {@link Quality#HIGH},
 * with a narrower passband where that would read a live source further ahead than the JDK does.
 */
public final class RateConversionProvider extends FormatConversionProvider {
    /** The JDK reads 512 source frames at a time, which with usual buffers puts it 448 or more ahead. */
    private static final double MAX_READ_AHEAD_FRAMES = 400;

    /** Half a 130 dB filter, in output frames, times its transition band as a share of the Nyquist frequency. */
    private static final double READ_AHEAD_TIMES_TRANSITION = 9.3;

    /** Reached at a fall of about 22 to 1; a duller filter would cost more than the few milliseconds that it saves. */
    private static final double MIN_PASSBAND = 0.5;

    /** For the service loader. */
    public RateConversionProvider() {}

    @Override
    public Encoding[] getSourceEncodings() {
        return new Encoding[] {
            Encoding.PCM_SIGNED, Encoding.PCM_UNSIGNED, Encoding.PCM_FLOAT, Encoding.ULAW, Encoding.ALAW
        };
    }

    @Override
    public Encoding[] getTargetEncodings() {
        return getSourceEncodings();
    }

    /** Only the source's own, since a request for an encoding alone keeps the rate. */
    @Override
    public Encoding[] getTargetEncodings(AudioFormat source) {
        return JavaSound.canConvert(source, source) ? new Encoding[] {source.getEncoding()} : new Encoding[0];
    }

    @Override
    public boolean isConversionSupported(Encoding encoding, AudioFormat source) {
        return super.isConversionSupported(Objects.requireNonNull(encoding, "encoding"), source);
    }

    /** The source's own format at any rate. Changes of depth and encoding along with the rate are too many to list. */
    @Override
    public AudioFormat[] getTargetFormats(Encoding encoding, AudioFormat source) {
        if (!encoding.equals(source.getEncoding()) || !JavaSound.canConvert(source, source)) {
            return new AudioFormat[0];
        }
        return new AudioFormat[] {
            new AudioFormat(
                    encoding,
                    AudioSystem.NOT_SPECIFIED,
                    source.getSampleSizeInBits(),
                    source.getChannels(),
                    source.getFrameSize(),
                    AudioSystem.NOT_SPECIFIED,
                    source.isBigEndian())
        };
    }

    /** A change of rate, or a format that the source already matches, as it does those that are listed. */
    @Override
    public boolean isConversionSupported(AudioFormat target, AudioFormat source) {
        Objects.requireNonNull(target, "target");
        return source.matches(target)
                ? JavaSound.canConvert(source, source)
                : target.getSampleRate() != source.getSampleRate() && JavaSound.canConvert(source, target);
    }

    @Override
    public AudioInputStream getAudioInputStream(Encoding encoding, AudioInputStream source) {
        if (!isConversionSupported(encoding, source.getFormat())) {
            throw new IllegalArgumentException("cannot convert " + source.getFormat() + " to " + encoding);
        }
        return source;
    }

    @Override
    public AudioInputStream getAudioInputStream(AudioFormat target, AudioInputStream source) {
        if (!isConversionSupported(target, source.getFormat())) {
            throw new IllegalArgumentException("cannot convert " + source.getFormat() + " to " + target);
        }
        return source.getFormat().matches(target)
                ? source
                : JavaSound.convert(source, target, qualityFor(source, target));
    }

    /** A source of unknown length may be live, and a program that did not ask for us must not get it any later. */
    private static Quality qualityFor(AudioInputStream source, AudioFormat target) {
        double fall = source.getFormat().getSampleRate() / target.getSampleRate();
        double passband = 1 - READ_AHEAD_TIMES_TRANSITION * fall / MAX_READ_AHEAD_FRAMES;
        return source.getFrameLength() != AudioSystem.NOT_SPECIFIED || passband >= Quality.HIGH.passband()
                ? Quality.HIGH
                : Quality.of(Math.max(MIN_PASSBAND, passband), Quality.HIGH.attenuationDb());
    }
}
