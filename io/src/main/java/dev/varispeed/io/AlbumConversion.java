package dev.varispeed.io;

import dev.varispeed.io.batch.BatchPlan.BatchFile;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.pipeline.BlockSource;
import dev.varispeed.io.pipeline.SampleBlock;
import dev.varispeed.io.pipeline.TrackCutter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Converts a folder's tracks as one signal, and cuts it at the first output frame that reads each track. Tracks that are
 * finished are computed again and dropped, so a resumed run writes the same bytes as an unbroken one.
 */
final class AlbumConversion {
    private record AlbumTrack(BatchFile entry, ConversionSettings settings, AudioInfo info) {
        boolean joins(AlbumTrack other) {
            return info.rate() == other.info.rate()
                    && info.channels() == other.info.channels()
                    && (info.channels() <= 2
                            || info.metadata().channelMask()
                                    == other.info.metadata().channelMask());
        }
    }

    private final BatchRun batch;
    private final UnaryOperator<Conversion> each;

    /** Said with the next track that is written. */
    private final List<String> notes = new ArrayList<>();

    AlbumConversion(BatchRun batch, UnaryOperator<Conversion> each) {
        this.batch = batch;
        this.each = each;
    }

    void convert(List<BatchFile> album) {
        List<AlbumTrack> run = new ArrayList<>();
        for (BatchFile entry : album) {
            AlbumTrack track;
            try {
                track = open(entry);
            } catch (IOException | RuntimeException | Error failure) {
                batch.failed(entry, failure);
                convertAll(run);
                continue;
            }
            if (!run.isEmpty() && !run.get(0).joins(track)) {
                convertAll(run);
                notes.add(Warnings.line(
                        entry.input().toString(),
                        "its rate or channels differ from the track before, so the two are not joined"));
            }
            run.add(track);
        }
        convertAll(run);
    }

    private AlbumTrack open(BatchFile entry) throws IOException {
        ConversionSettings settings = batch.conversionOf(entry, each, null).settings;
        if (settings.reverse || settings.loop || settings.frames >= 0) {
            throw new IllegalArgumentException("a gapless batch cannot reverse, loop or cut its tracks");
        }
        if (!Files.isRegularFile(entry.input())) {
            throw new BadFileException(entry.input(), "not a regular file");
        }
        try (SingleInput input = new SingleInput(settings)) {
            return new AlbumTrack(entry, settings, input.info());
        }
    }

    /** Empties the list. The signal ends at a track that cannot be read, and a new one starts after it. */
    private void convertAll(List<AlbumTrack> run) {
        while (!run.isEmpty()) {
            List<BatchFile> entries = run.stream().map(AlbumTrack::entry).toList();
            run.subList(0, BatchRun.isFinished(entries) ? run.size() : new JoinedTracks(run).convert())
                    .clear();
        }
    }

    /** The passes over tracks that join. */
    private final class JoinedTracks {
        private final List<AlbumTrack> tracks;
        private final AlbumInput input;
        private final ConversionSettings settings;
        private double gainDb;

        /** How many tracks have been written, dropped or failed. */
        private int done;

        JoinedTracks(List<AlbumTrack> tracks) {
            this.tracks = tracks;
            AudioInfo first = tracks.get(0).info();
            SampleFormat widest = first.format();
            for (AlbumTrack track : tracks) {
                widest = track.info().format().needsDoubles() ? track.info().format() : widest;
            }
            settings = tracks.get(0).settings();
            gainDb = settings.gainDb;
            // Without loops, whose fitting would change the ratio.
            Metadata layout = first.metadata().withLoops(List.of());
            input = new AlbumInput(
                    tracks.stream().map(AlbumTrack::settings).toList(),
                    new AudioInfo(
                            first.rate(),
                            first.channels(),
                            AudioInfo.UNKNOWN_FRAMES,
                            widest,
                            first.container(),
                            layout));
        }

        /** Returns how many tracks are dealt with: at least one. */
        int convert() {
            try (ConversionPlan plan = new ConversionPlan(settings, input, Container.RAW)) {
                if (!plan.change().isSteady()) {
                    throw new IllegalArgumentException("a gapless batch needs a steady speed");
                }
                PlannedSignal album = plan.output();
                if (settings.guard) {
                    pass(plan, album, true);
                }
                pass(plan, album, false);
                return done;
            } catch (IOException | RuntimeException | Error failure) {
                for (AlbumTrack track : tracks.subList(done, tracks.size())) {
                    batch.failed(track.entry(), failure);
                }
                return tracks.size();
            }
        }

        /** A trial writes nothing, and lowers the gain to what no track clips at. */
        private void pass(ConversionPlan plan, PlannedSignal album, boolean trial) throws IOException {
            try (BlockSource source = album.open()) {
                TrackCutter cutter =
                        new TrackCutter(source, input::endOf, plan.change(), plan.newBlock(album.info.channels()));
                for (boolean readable = true;
                        readable && cutter.track() < tracks.size();
                        readable = cutter.nextTrack()) {
                    AlbumTrack track = tracks.get(cutter.track());
                    try {
                        write(plan, track, signalOf(plan, album.info, track.info(), cutter), cutter, trial);
                    } catch (IOException failure) {
                        if (!trial) {
                            batch.failed(track.entry(), failure);
                        }
                    }
                    done += trial ? 0 : 1;
                }
            }
        }

        private PlannedSignal signalOf(ConversionPlan plan, AudioInfo album, AudioInfo track, TrackCutter cutter) {
            long frames = track.hasLength() ? cutter.outputLength(track.frames()) : AudioInfo.UNKNOWN_FRAMES;
            // The cut shifts a track by less than a frame, which its marks cannot show.
            Metadata metadata = plan.moved(plan.mixed(track.metadata()));
            return PlannedSignal.of(
                    new AudioInfo(album.rate(), album.channels(), frames, track.format(), track.container(), metadata),
                    () -> cutter);
        }

        private void write(
                ConversionPlan plan, AlbumTrack track, PlannedSignal signal, TrackCutter cutter, boolean trial)
                throws IOException {
            BatchFile entry = track.entry();
            ConversionSettings own = track.settings().copy();
            own.guard = false;
            own.gainDb = trial ? settings.gainDb : gainDb;
            ConversionOutput output = new ConversionOutput(own, entry.output().toString(), entry.output(), null);
            if (trial) {
                gainDb = Math.min(gainDb, output.safeGainDb(plan, signal));
            } else if (entry.finished()) {
                SampleBlock dropped = plan.newBlock(signal.info.channels());
                do {
                    own.advance(0, 0);
                    cutter.fill(dropped);
                } while (dropped.remaining() > 0);
            } else {
                BatchRun.createFolder(entry);
                input.reportOn(cutter.track());
                batch.succeeded(entry, withNotes(output.write(plan, signal)));
            }
        }
    }

    private ConversionResult withNotes(ConversionResult result) {
        notes.addAll(result.warnings());
        ConversionResult noted = new ConversionResult(
                result.output(),
                result.info(),
                result.gainDb(),
                result.peak(),
                result.clippedSamples(),
                result.safeGainDb(),
                notes);
        notes.clear();
        return noted;
    }
}
