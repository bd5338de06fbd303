package dev.varispeed.studio.audio;

import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.AudioReader;
import dev.varispeed.io.BadFileException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** An audio file that any number of threads can read at any place, with none of it held in memory. */
public abstract sealed class AudioStore implements Closeable permits DecodedStore, SeekingStore {
    private static final double MIN_RATE = 1000;
    private static final double MAX_RATE = 768_000;

    /** Bounds the memory of one read, however many channels there are. */
    private static final int BLOCK_SAMPLES = 1 << 16;

    private final AudioInfo info;

    AudioStore(AudioInfo info) {
        this.info = info;
    }

    /** Opens a file. One that cannot seek is decoded to a scratch file in the given folder. */
    public static AudioStore open(Path file, Path scratchFolder) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw new BadFileException(file, "the studio needs a file, not a pipe or a device");
        }
        AudioReader reader = AudioReader.open(file);
        double rate = reader.info().rate();
        if (rate < MIN_RATE || rate > MAX_RATE) {
            reader.close();
            throw new BadFileException(file, "the studio takes sampling rates from 1 to 768 kHz");
        }
        AudioStore store = reader.canSeek() && reader.info().hasLength()
                ? new SeekingStore(file, reader)
                : new DecodedStore(reader, scratchFolder);
        if (store.frames() == 0) {
            store.close();
            throw new BadFileException(file, "holds no audio");
        }
        return store;
    }

    public AudioInfo info() {
        return info;
    }

    public double rate() {
        return info.rate();
    }

    public double seconds() {
        return frames() / rate();
    }

    /** The channels that are drawn and played: the first two. */
    public int monitorChannels() {
        return Math.min(2, info.channels());
    }

    public abstract long frames();

    /** The frames that can be read without waiting. */
    public abstract long readyFrames();

    /** What is wrong with the file, as far as it has been read. */
    public abstract List<String> warnings();

    /** Reads frames that lie within the file, and returns how many there were. */
    abstract int readWithin(long first, float[] samples, int offset, int frames) throws IOException;

    /** Reads all channels to the start of an array. Outside the file there is silence. */
    public void read(long first, float[] samples, int frames) throws IOException {
        int channels = info.channels();
        int before = (int) Math.min(frames, Math.max(0, -first));
        int wanted = (int) Math.max(0, Math.min(frames - before, frames() - first - before));
        int count = wanted == 0 ? 0 : readWithin(first + before, samples, before * channels, wanted);
        Arrays.fill(samples, 0, before * channels, 0);
        Arrays.fill(samples, (before + count) * channels, frames * channels, 0);
    }

    /** As {@link #read}, with the {@link #monitorChannels} alone. */
    void readMonitor(long first, float[] samples, int frames) throws IOException {
        int channels = info.channels();
        if (channels == monitorChannels()) {
            read(first, samples, frames);
            return;
        }
        int blockFrames = Math.min(frames, BLOCK_SAMPLES / channels);
        float[] block = new float[blockFrames * channels];
        for (int done = 0; done < frames; done += blockFrames) {
            int count = Math.min(blockFrames, frames - done);
            read(first + done, block, count);
            for (int frame = 0; frame < count; frame++) {
                System.arraycopy(block, frame * channels, samples, 2 * (done + frame), 2);
            }
        }
    }
}
