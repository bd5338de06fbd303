package dev.varispeed.wfs;

import dev.varispeed.Quality;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.AudioReader;
import dev.varispeed.io.AudioStream;
import dev.varispeed.io.Conversion;
import dev.varispeed.io.Metadata;
import java.io.IOException;
import java.util.Arrays;

/** A track's file as one mono signal at the scene's rate: silent before its start and after its end. */
final class TrackReader {
    private static final int READ_FRAMES = 4096;

    private final AudioStream mono;
    private final double[] pending = new double[READ_FRAMES];
    private final long startFrame;
    private int next;
    private int filled;
    private long frame;
    private long endFrame = AudioInfo.UNKNOWN_FRAMES;

    /** The caller closes the file. */
    TrackReader(AudioReader file, Scene.Track track, double rate, Quality quality) throws IOException {
        mono = Conversion.of(() -> samplesOf(file), track.file().toString())
                .channels(1)
                .rate(rate)
                .quality(quality)
                .threads(1)
                .open();
        startFrame = Math.round(track.startSeconds() * rate);
    }

    /** Without the metadata, since a source plays straight through its loops whatever its channels mean. */
    private static AudioStream samplesOf(AudioReader file) {
        AudioInfo info = file.info();
        return new AudioStream() {
            @Override
            public AudioInfo info() {
                return new AudioInfo(
                        info.rate(), info.channels(), info.frames(), info.format(), info.container(), Metadata.NONE);
            }

            @Override
            public int read(double[] samples) throws IOException {
                return file.read(samples);
            }
        };
    }

    /** Where the signal ends: by the header until the end has been read, and unknown if that does not say. */
    long endFrame() {
        return hasEnded() || !mono.info().hasLength()
                ? endFrame
                : startFrame + mono.info().frames();
    }

    boolean hasEnded() {
        return endFrame != AudioInfo.UNKNOWN_FRAMES;
    }

    /** Fills the whole block. */
    void read(double[] block) throws IOException {
        Arrays.fill(block, 0);
        int done = (int) Math.max(0, Math.min(block.length, startFrame - frame));
        while (done < block.length && !hasEnded()) {
            if (next == filled) {
                next = 0;
                filled = mono.read(pending);
                endFrame = filled == 0 ? frame + done : endFrame;
            }
            int count = Math.min(block.length - done, filled - next);
            System.arraycopy(pending, next, block, done, count);
            next += count;
            done += count;
        }
        frame += block.length;
    }
}
