package dev.varispeed.io;

import static dev.varispeed.io.Riff.chunk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A WAV, AIFF or FLAC file written from another's metadata, with silence or a given level for its samples. */
final class Copy {
    final byte[] bytes;
    final List<String> warnings;
    final Metadata metadata;

    private Copy(Path file, List<String> warnings) throws IOException {
        this.warnings = warnings;
        bytes = Files.readAllBytes(file);
        metadata = Sound.read(file).info.metadata();
    }

    static Metadata metadataOf(Path folder, byte[] file) throws IOException {
        return Sound.read(Files.write(folder.resolve("in"), file)).info.metadata();
    }

    /** 16-bit samples, unless the settings change that. */
    static Copy of(Path file, Metadata metadata, double rate, int channels, int frames) throws IOException {
        return of(
                file,
                AudioWriter.builder(rate, channels)
                        .format(SampleFormat.S16)
                        .metadata(metadata)
                        .frames(frames),
                new double[frames * channels]);
    }

    static Copy of(Path file, AudioWriter.Builder settings, double[] samples) throws IOException {
        return new Copy(file, Sound.write(settings, file, samples));
    }

    ByteBuffer chunk(String id) {
        return Riff.find(bytes, id);
    }

    String text(String id) {
        return StandardCharsets.ISO_8859_1.decode(chunk(id)).toString();
    }
}
