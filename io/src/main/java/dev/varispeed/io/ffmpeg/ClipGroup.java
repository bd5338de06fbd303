package dev.varispeed.io.ffmpeg;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.ffmpeg.header.StatedAudio;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Decodes some clips to temporary files in one run of ffmpeg. Only a faultless result is kept. Any other clip is left
 * for a process of its own, which then says what is wrong with it.
 */
final class ClipGroup {
    /** About 80 seconds of stereo. A clip that reaches it is long enough to repay a process. */
    private static final long MAX_WAV_BYTES = 1 << 25;

    /** ffmpeg does not say whose an error is, so a group with one is halved. Below this that saves no process. */
    private static final int MIN_HALVED_CLIPS = 6;

    private final Path folder;
    private final Map<Integer, DecodedClip> decoded = new HashMap<>();

    /** A clip's result, waiting to be read. */
    record DecodedClip(StatedAudio stated, Probe probe, Path wav) {
        /** The file is deleted once it is closed. */
        FfmpegOutput open() throws IOException {
            ByteInput samples = ByteInput.of(Files.newInputStream(wav, StandardOpenOption.DELETE_ON_CLOSE));
            return new FfmpegOutput(stated, probe, samples, null);
        }
    }

    private record PendingClip(int index, Path file, StatedAudio stated) {}

    private ClipGroup(Path folder) {
        this.folder = folder;
    }

    /** Takes and returns clips by their places in the batch, which also name their temporary files. */
    static Map<Integer, DecodedClip> decode(Map<Integer, Path> files, Path folder) throws IOException {
        ClipGroup group = new ClipGroup(folder);
        List<PendingClip> clips = new ArrayList<>();
        for (Map.Entry<Integer, Path> file : files.entrySet()) {
            try {
                clips.add(group.prepare(file.getKey(), file.getValue().toRealPath()));
            } catch (IOException unreadable) {
                // Its own turn will report that.
            }
        }
        if (clips.size() > 1) {
            group.decode(clips);
        }
        for (PendingClip clip : clips) {
            if (clip.stated.substitute() != null) {
                Files.deleteIfExists(clip.file);
            }
        }
        return group.decoded;
    }

    private PendingClip prepare(int index, Path file) throws IOException {
        StatedAudio stated = StatedAudio.of(file);
        byte[] substitute = stated.substituteBytes();
        return new PendingClip(
                index, substitute == null ? file : Files.write(folder.resolve(index + ".in"), substitute), stated);
    }

    private void decode(List<PendingClip> clips) throws IOException {
        List<Probe> probes = run(clips);
        for (int i = 0; i < clips.size(); i++) {
            PendingClip clip = clips.get(i);
            if (probes.size() == clips.size() && isUsable(probes.get(i), wav(clip))) {
                decoded.put(clip.index, new DecodedClip(clip.stated, probes.get(i), wav(clip)));
            } else {
                Files.deleteIfExists(wav(clip));
            }
        }
        if (probes.size() != clips.size() && clips.size() >= MIN_HALVED_CLIPS) {
            decode(clips.subList(0, clips.size() / 2));
            decode(clips.subList(clips.size() / 2, clips.size()));
        }
    }

    /** Returns the description of each clip, or none if anything went wrong. */
    private List<Probe> run(List<PendingClip> clips) throws IOException {
        FfmpegCommand command = new FfmpegCommand();
        String[] options = {"-c:a", "pcm_f32le", "-fs", Long.toString(MAX_WAV_BYTES)};
        for (PendingClip clip : clips) {
            command.add(clip.file, clip.stated, FfmpegCommand.url(wav(clip)), options);
        }
        try (FfmpegProcess ffmpeg = FfmpegProcess.start(command.words(), null)) {
            return ffmpeg.succeeded() && ffmpeg.log.damage(false).isEmpty() ? ffmpeg.log.inputs() : List.of();
        }
    }

    private static boolean isUsable(Probe probe, Path wav) {
        long bytes = wav.toFile().length();
        return probe.hasAudio()
                && !probe.isPlaylist()
                && !probe.format().needsDoubles()
                && bytes > 0
                && bytes < MAX_WAV_BYTES;
    }

    private Path wav(PendingClip clip) {
        return folder.resolve(clip.index + ".wav");
    }
}
