package dev.varispeed.restore;

import dev.varispeed.restore.signal.FrameSource;
import dev.varispeed.restore.signal.Passes;
import java.io.IOException;

/** A recording as the internal packages read it. */
record RecordingPasses(Recording recording) implements Passes {
    @Override
    public double rate() {
        return recording.rate();
    }

    @Override
    public int channels() {
        return recording.channels();
    }

    @Override
    public <T> T read(Task<FrameSource, T> task) throws IOException {
        try (Recording.Reader reader = recording.open()) {
            return task.run(reader::read);
        }
    }
}
