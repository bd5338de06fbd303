package dev.varispeed.io;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * One pass over some audio, from its start. An {@link AudioReader} is one; implement it to give a {@link Conversion}
 * audio that a program makes.
 *
 * <pre>{@code
 * try (AudioStream speech = Conversion.of(Path.of("talk.flac")).rate(16_000).channels(1).open()) {
 *     double[] block = new double[1600];
 *     for (int frames = speech.read(block); frames > 0; frames = speech.read(block)) {
 *         recognise(block, frames);
 *     }
 * }
 * }</pre>
 */
public interface AudioStream extends Closeable {
    /**
     * Describes the audio. A conversion writes it in the format given here unless told otherwise.
     *
     * @return the same for the whole pass
     */
    AudioInfo info();

    /**
     * Reads the next interleaved frames, with full scale at 1.
     *
     * @param samples filled from its start with whole frames; it has room for at least one
     * @return the number of frames, which is 0 only at the end
     * @throws IOException if the audio cannot be read or made
     */
    int read(double[] samples) throws IOException;

    /**
     * Tells what was wrong but did not stop the reading.
     *
     * @return one line for each fault; complete once the end has been read
     */
    default List<String> warnings() {
        return List.of();
    }

    @Override
    default void close() throws IOException {}

    /** Starts any number of passes over the same audio. */
    @FunctionalInterface
    interface Opener {
        /**
         * Starts a pass, which the caller closes.
         *
         * @return the audio from its start
         * @throws IOException if it cannot be opened
         */
        AudioStream open() throws IOException;
    }
}
