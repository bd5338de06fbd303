package dev.varispeed.cli.sync;

import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.Render;
import dev.varispeed.cli.audio.WrittenAudio;
import dev.varispeed.io.TimelineFile;
import dev.varispeed.restore.Alignment;
import dev.varispeed.restore.ClipMatch;
import dev.varispeed.restore.RecorderSync;
import dev.varispeed.restore.ReferenceIndex;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An indexed reference, and what is done with each clip: placing it, and writing it. Threads may share it. */
final class SyncSession implements Closeable {
    private final AudioInput reference;
    private final SyncOptions options;
    private final ReferenceIndex index;
    private final long frames;
    private final long timeReference;

    SyncSession(AudioInput reference, SyncOptions options) throws IOException {
        this.reference = reference;
        this.options = options;
        index = RecorderSync.create().wander(options.wander).index(reference.withProgress("Reading the reference"));
        frames = reference.frames();
        timeReference = reference.info().metadata().timeReference().orElse(0);
    }

    double referenceSeconds() {
        return (double) frames / reference.rate();
    }

    ClipMatch match(AudioInput clip) throws IOException {
        Double near = options.near;
        String label = "Reading the input";
        return near == null ? index.match(clip.withProgress(label)) : index.match(clip.withProgress(label), near);
    }

    /** Gives a clip's warnings, or throws the reason why it has no place. */
    PlacedClip place(AudioInput clip, ClipMatch match) throws IOException {
        Alignment alignment = match.alignment().orElse(null);
        if (alignment == null) {
            if (referenceSeconds() < RecorderSync.SHORTEST_SECONDS) {
                throw SyncRefusals.tooShort(reference.name());
            }
            throw (double) clip.frames() < RecorderSync.SHORTEST_SECONDS * clip.rate()
                    ? SyncRefusals.tooShort(clip.name())
                    : SyncRefusals.unplaced(clip.name(), reference.name(), match);
        }
        new SyncReport(alignment).warn(reference.name(), clip, options.fixPolarity);
        long first = frameAt(alignment.offsetSeconds());
        return new PlacedClip(
                clip.name(), alignment, match.offsetsSeconds(), first, frameAt(alignment.endSeconds()) - first);
    }

    /** The length of a clip's output. */
    long outputFrames(PlacedClip placed) {
        return options.trim ? placed.frames() : frames;
    }

    /** Writes a clip. One that is to be placed beside others takes its time reference from the reference's. */
    WrittenAudio write(AudioInput clip, PlacedClip placed, OutputOptions output, String out, boolean amongOthers)
            throws IOException {
        long origin = originOf(placed);
        Alignment alignment = placed.alignment();
        Render render = new Render(clip, output)
                .curve(alignment.curveFrom((double) origin / reference.rate()).inverse())
                .rate(reference.rate())
                .frames(outputFrames(placed));
        if (options.fixPolarity && !alignment.invertedChannels().isEmpty()) {
            render.invertChannels(alignment.invertedChannels().stream()
                    .mapToInt(Integer::intValue)
                    .toArray());
        }
        if (amongOthers || options.trim || options.timeline != null) {
            render.metadata(metadata -> metadata.withTimeReference(timeReference + origin));
        }
        return render.to(out);
    }

    /** Writes the timeline, if one was asked for, given each output and its clip. */
    void saveTimeline(Map<Path, PlacedClip> outputs) throws IOException {
        Path file = options.timeline;
        if (file == null) {
            return;
        }
        List<TimelineFile.Placement> placements = new ArrayList<>();
        Path source = Path.of(reference.name());
        if (Files.isRegularFile(source)) {
            placements.add(new TimelineFile.Placement(nameOf(source), source, timeReference, frames, 0, frames));
        }
        outputs.forEach((out, placed) -> placements.add(new TimelineFile.Placement(
                nameOf(Path.of(placed.file())),
                out,
                timeReference + originOf(placed),
                outputFrames(placed),
                placed.firstFrame() - originOf(placed),
                placed.frames())));
        TimelineFile.write(file, reference.rate(), placements);
    }

    @Override
    public void close() throws IOException {
        index.close();
    }

    /** The frame of the reference at which a clip's output starts. */
    private long originOf(PlacedClip placed) {
        return options.trim ? placed.firstFrame() : 0;
    }

    private long frameAt(double seconds) {
        return Math.max(0, Math.min(frames, Math.round(seconds * reference.rate())));
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
