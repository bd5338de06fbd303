package dev.varispeed.studio.audio;

import dev.varispeed.io.AudioReader;
import dev.varispeed.io.BadFileException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Audio that is read straight from its file. Each read borrows a reader, so playing never waits for drawing. */
final class SeekingStore extends AudioStore {
    /** Enough for tiles, playing and a search each to find a reader that stands where it left off. */
    private static final int KEPT_READERS = 4;

    private record Parked(AudioReader reader, long frame) {}

    private final Path file;
    private final List<Parked> idle = new ArrayList<>();
    private List<String> warnings;
    private boolean closed;

    /** Takes over the reader. */
    SeekingStore(Path file, AudioReader reader) {
        super(reader.info());
        this.file = file;
        warnings = reader.warnings();
        idle.add(new Parked(reader, 0));
    }

    @Override
    public long frames() {
        return info().frames();
    }

    @Override
    public long readyFrames() {
        return frames();
    }

    @Override
    public synchronized List<String> warnings() {
        return warnings;
    }

    @Override
    int readWithin(long first, float[] samples, int offset, int frames) throws IOException {
        Parked borrowed = borrow(first);
        AudioReader reader = borrowed.reader();
        int count;
        try {
            if (borrowed.frame() != first) {
                reader.seek(first);
            }
            count = reader.read(samples, offset, frames);
        } catch (IOException failure) {
            reader.close();
            throw failure;
        }
        park(new Parked(reader, first + count));
        return count;
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        while (!idle.isEmpty()) {
            idle.remove(0).reader().close();
        }
    }

    private synchronized Parked borrow(long frame) throws IOException {
        for (int i = 0; i < idle.size(); i++) {
            if (idle.get(i).frame() == frame) {
                return idle.remove(i);
            }
        }
        if (idle.size() >= KEPT_READERS) {
            return idle.remove(0);
        }
        AudioReader reader = AudioReader.open(file);
        if (reader.info().channels() != info().channels() || reader.info().frames() != frames()) {
            reader.close();
            throw new BadFileException(file, "has changed since it was opened; start the studio again");
        }
        return new Parked(reader, 0);
    }

    private synchronized void park(Parked parked) throws IOException {
        List<String> found = parked.reader().warnings();
        warnings = found.size() > warnings.size() ? found : warnings;
        if (closed) {
            parked.reader().close();
        } else {
            idle.add(parked);
        }
    }
}
