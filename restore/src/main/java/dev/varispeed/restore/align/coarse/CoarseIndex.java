package dev.varispeed.restore.align.coarse;

import dev.varispeed.restore.align.audio.MonoCache;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that the coarse search needs of a reference. It is built once, and any number of threads may search it. */
public final class CoarseIndex {
    /** Correlating with a reference shorter than this costs less than looking landmarks up. */
    private static final int MIN_LANDMARK_FRAMES = 300 * MonoCache.RATE / PowerSpectrogram.HOP;

    private final int frames;
    private final OnsetIndex onsets;
    private final @Nullable LandmarkIndex landmarks;

    /** Analyses a reference, on all the threads of the fork-join pool that it is called in, or of the common one. */
    public CoarseIndex(MonoCache reference) throws IOException {
        frames = PowerSpectrogram.framesIn(reference);
        OnsetIndex.Block[] blocks = new OnsetIndex.Block[OnsetIndex.blocksFor(frames)];
        long[][] found = new long[blocks.length][];
        boolean hashed = frames >= MIN_LANDMARK_FRAMES;
        try {
            IntStream.range(0, blocks.length).parallel().forEach(block -> {
                PowerSpectrogram spectrogram = spectrogram(reference, block);
                blocks[block] = new OnsetIndex.Block(OnsetFeatures.of(spectrogram, 1));
                if (hashed) {
                    // Each block answers for its middle, where it sees every peak's neighbours.
                    int from = OnsetIndex.firstFrameOf(block) + OnsetIndex.MAX_PROBE_FRAMES / 2;
                    found[block] = LandmarkIndex.landmarks(
                            SpectralPeak.find(spectrogram), 1, from, from + OnsetIndex.BLOCK_STEP);
                }
            });
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
        onsets = new OnsetIndex(List.of(blocks));
        landmarks = hashed ? new LandmarkIndex(List.of(found)) : null;
    }

    int frames() {
        return frames;
    }

    OnsetIndex onsets() {
        return onsets;
    }

    Optional<LandmarkIndex> landmarks() {
        return Optional.ofNullable(landmarks);
    }

    private static PowerSpectrogram spectrogram(MonoCache reference, int block) {
        try {
            return PowerSpectrogram.of(reference, OnsetIndex.firstFrameOf(block) - 1, OnsetIndex.BLOCK_FRAMES + 2);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }
}
