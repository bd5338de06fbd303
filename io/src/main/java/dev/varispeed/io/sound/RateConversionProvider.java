package dev.varispeed.io.sound;

import dev.varispeed.Quality;
import dev.varispeed.io.JavaSound;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.spi.FormatConversionProvider;

/** Takes on the conversions that change the rate, at {@link Quality#HIGH}, and leaves all others to the JDK. */
public final class RateConversionProvider extends FormatConversionProvider {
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

    /** None, since a request for an encoding alone keeps the rate. */
    @Override
    public Encoding[] getTargetEncodings(AudioFormat source) {
        return new Encoding[0];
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

    @Override
    public boolean isConversionSupported(AudioFormat target, AudioFormat source) {
        return target.getSampleRate() != source.getSampleRate() && JavaSound.canConvert(source, target);
    }

    @Override
    public AudioInputStream getAudioInputStream(Encoding encoding, AudioInputStream source) {
        throw new IllegalArgumentException(
                "a change to " + encoding + " from " + source.getFormat() + " keeps the rate");
    }

    @Override
    public AudioInputStream getAudioInputStream(AudioFormat target, AudioInputStream source) {
        return JavaSound.convert(source, target, Quality.HIGH);
    }
}
