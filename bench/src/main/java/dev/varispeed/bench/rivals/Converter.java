package dev.varispeed.bench.rivals;

/** A contender at work on a {@link Tape}. */
interface Converter extends AutoCloseable {
    /** Output frames between the rows of a speed curve; the C libraries are given a new ratio this often. */
    int ROW_FRAMES = 1024;

    /** Converts about one block into the tape's output, and returns the frames that it holds. */
    int convertBlock();

    @Override
    default void close() {}
}
