package dev.varispeed.restore;

import dev.varispeed.restore.signal.AudioSource;
import java.io.IOException;

/** Hands a recording to the internal packages. */
record RecordingSource(Recording recording) implements AudioSource {
    @Override
    public double rate() {
        return recording.rate();
    }

    @Override
    public int channels() {
        return recording.channels();
    }

    @Override
    public Pass open() throws IOException {
        Recording.Reader reader = recording.open();
        return new Pass() {
            @Override
            public int read(float[] block) throws IOException {
                return reader.read(block);
            }

            @Override
            public void close() throws IOException {
                reader.close();
            }
        };
    }
}
