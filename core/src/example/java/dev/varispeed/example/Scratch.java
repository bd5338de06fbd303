package dev.varispeed.example;

import dev.varispeed.Player;
import dev.varispeed.PreparedAudio;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.function.Consumer;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.SourceDataLine;

/** Plays a file with a scratch and a tape stop. With a second name, it writes that WAV file instead. */
public final class Scratch {
    private static final int RATE = 48_000;
    private static final int BLOCK_FRAMES = 240;

    /** Each move is a speed, the seconds in which it is reached, and the seconds until the next move. */
    private static final double[][] MOVES = {
        {1, 0, 1.5}, // play
        {-3, 0.06, 0.12},
        {3, 0.06, 0.12},
        {-3, 0.06, 0.12},
        {3, 0.06, 0.12}, // scratch
        {1, 0.1, 1.5}, // let go
        {0, 1, 1} // tape stop
    };

    private Scratch() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments.length < 1 || arguments.length > 2) {
            System.err.println("usage: Scratch IN.wav [OUT.wav]");
            System.exit(2);
        }
        PreparedAudio audio = load(new File(arguments[0]));
        Player player = audio.newPlayer(RATE);
        AudioFormat format = new AudioFormat(RATE, 16, audio.channels(), true, false);
        if (arguments.length == 2) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            perform(player, bytes::writeBytes);
            AudioInputStream stream = new AudioInputStream(
                    new ByteArrayInputStream(bytes.toByteArray()), format, bytes.size() / format.getFrameSize());
            AudioSystem.write(stream, AudioFileFormat.Type.WAVE, new File(arguments[1]));
            return;
        }
        player.warmUp();
        try (SourceDataLine line = AudioSystem.getSourceDataLine(format)) {
            line.open(format);
            line.start();
            perform(player, block -> line.write(block, 0, block.length));
            line.drain();
        }
    }

    private static PreparedAudio load(File file) throws Exception {
        try (AudioInputStream source = AudioSystem.getAudioInputStream(file)) {
            AudioFormat own = source.getFormat();
            AudioFormat pcm = new AudioFormat(own.getSampleRate(), 16, own.getChannels(), true, true);
            ShortBuffer shorts = ByteBuffer.wrap(
                            AudioSystem.getAudioInputStream(pcm, source).readAllBytes())
                    .asShortBuffer();
            float[] samples = new float[shorts.remaining()];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = shorts.get(i) / 32768f;
            }
            return PreparedAudio.of(samples, own.getSampleRate(), own.getChannels());
        }
    }

    private static void perform(Player player, Consumer<byte[]> output) {
        float[] block = new float[BLOCK_FRAMES * player.audio().channels()];
        ByteBuffer bytes = ByteBuffer.allocate(2 * block.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double[] move : MOVES) {
            player.rampSpeed(move[0], Math.round(move[1] * RATE));
            for (long left = Math.round(move[2] * RATE); left > 0; left -= BLOCK_FRAMES) {
                player.read(block, 0, BLOCK_FRAMES);
                bytes.clear();
                for (float sample : block) {
                    bytes.putShort((short) Math.max(-32768, Math.min(32767, Math.round(sample * 32768))));
                }
                output.accept(bytes.array());
            }
        }
    }
}
