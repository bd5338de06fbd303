package dev.varispeed.io.user;

import java.io.ByteArrayInputStream;
import java.util.ServiceLoader;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.spi.FormatConversionProvider;

/** Prints the length of a conversion, which the JDK's own converter leaves at -1, and then the providers. */
public final class ConvertedLength {
    private ConvertedLength() {}

    public static void main(String[] arguments) {
        AudioInputStream source = new AudioInputStream(
                new ByteArrayInputStream(new byte[2 * 441]), new AudioFormat(44_100, 16, 1, true, false), 441);
        AudioFormat target = new AudioFormat(48_000, 16, 1, true, false);
        System.out.println(
                "length " + AudioSystem.getAudioInputStream(target, source).getFrameLength());
        for (FormatConversionProvider provider : ServiceLoader.load(FormatConversionProvider.class)) {
            System.out.println(provider.getClass().getSimpleName());
        }
    }
}
