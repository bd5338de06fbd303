package dev.varispeed.io;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** {@link Metadata} while it is being read or changed. */
final class MetadataDraft {
    List<Metadata.Tag> tags = new ArrayList<>();
    int channelMask;
    List<Metadata.Cue> cues = new ArrayList<>();
    List<Metadata.Loop> loops = new ArrayList<>();
    OptionalLong timeReference = OptionalLong.empty();
    final List<Chunk> chunks = new ArrayList<>();

    MetadataDraft() {}

    MetadataDraft(Metadata from) {
        tags.addAll(from.tags());
        channelMask = from.channelMask();
        cues.addAll(from.cues());
        loops.addAll(from.loops());
        timeReference = from.timeReference();
        chunks.addAll(from.chunks());
    }

    Metadata build() {
        return new Metadata(this);
    }
}
