package dev.varispeed.io;

import dev.varispeed.io.pipeline.BlockSource;
import dev.varispeed.io.pipeline.SampleBlock;
import dev.varispeed.io.pipeline.TrackCutter.TrackEnd;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tracks of one rate and layout, read one after another as a single signal. A pass notes where each one ends, since a
 * header may be wrong about that, and stops at a track that fails.
 */
final class AlbumInput extends ConversionInput {
    private final List<ConversionSettings> tracks;
    private final AudioInfo info;
    private final List<TrackEnd> ends = new ArrayList<>();
    private final List<List<String>> trackWarnings = new ArrayList<>();
    private int reported;

    AlbumInput(List<ConversionSettings> tracks, AudioInfo info) {
        super(tracks.get(0).name);
        this.tracks = tracks;
        this.info = info;
    }

    @Override
    AudioInfo info() {
        return info;
    }

    @Override
    boolean isStream() {
        return false;
    }

    @Override
    boolean isStored() {
        return true;
    }

    /** Null until the reading has got that far. */
    synchronized @Nullable TrackEnd endOf(int track) {
        return track < ends.size() ? ends.get(track) : null;
    }

    /** Makes {@link #warnings} those of one track, and for the last also those of the album. */
    synchronized void reportOn(int track) {
        reported = track;
    }

    @Override
    synchronized List<String> warnings() {
        List<String> lines = new ArrayList<>(trackWarnings.get(reported));
        if (reported == tracks.size() - 1) {
            lines.addAll(super.warnings());
        }
        return lines;
    }

    private synchronized void add(TrackEnd end, List<String> warnings) {
        ends.add(end);
        trackWarnings.add(warnings);
    }

    @Override
    public synchronized BlockSource open() {
        ends.clear();
        trackWarnings.clear();
        return new AlbumPass();
    }

    private final class AlbumPass implements BlockSource {
        private @Nullable SingleInput input;
        private @Nullable BlockSource source;
        private int track;
        private long frames;

        @Override
        public void fill(SampleBlock block) {
            block.hold(0);
            while (block.remaining() == 0 && track < tracks.size()) {
                try {
                    read(block);
                } catch (IOException failure) {
                    block.hold(0);
                    add(new TrackEnd(frames, failure), List.of());
                    track = tracks.size();
                }
            }
        }

        private void read(SampleBlock block) throws IOException {
            if (input == null || source == null) {
                input = new SingleInput(tracks.get(track));
                if (input.info().channels() != info.channels()) {
                    throw new IOException("it changed while it was being converted");
                }
                source = input.open();
            }
            SingleInput current = input;
            source.fill(block);
            frames += block.remaining();
            if (block.remaining() == 0) {
                close();
                add(new TrackEnd(frames, null), current.warnings());
                track++;
            }
        }

        @Override
        public void close() throws IOException {
            BlockSource pass = source;
            SingleInput ended = input;
            source = null;
            input = null;
            try (ended) {
                if (pass != null) {
                    pass.close();
                }
            }
        }
    }
}
