package dev.varispeed.io.user;

import java.io.ByteArrayInputStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Prints the length that Java Sound states for 441 frames taken to 48 kHz. The JDK's own converter states none. */
public final class ConvertedLength {
    private ConvertedLength() {}

    public static void main(String[] arguments) {
        AudioInputStream source = new AudioInputStream(
                new ByteArrayInputStream(new byte[2 * 441]), new AudioFormat(44_100, 16, 1, true, false), 441);
        AudioFormat target = new AudioFormat(48_000, 16, 1, true, false);
        System.out.println(AudioSystem.getAudioInputStream(target, source).getFrameLength());
    }
}
