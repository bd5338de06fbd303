package dev.varispeed.cli.wfs;

import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.WrittenAudio;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.AudioStream;
import dev.varispeed.io.Container;
import dev.varispeed.io.Metadata;
import dev.varispeed.wfs.SceneStream;
import java.io.IOException;

/** Hands a scene to the output options, which read it twice under --guard. */
final class SceneOutput {
    interface SceneOpener {
        SceneStream open() throws IOException;
    }

    private final SceneOpener opener;
    private SceneStream stream;
    private boolean begun;

    SceneOutput(SceneOpener opener) throws IOException {
        this.opener = opener;
        stream = opener.open();
    }

    WrittenAudio write(OutputOptions output, String out) throws IOException {
        try (SceneStream first = stream) {
            AudioInfo info = new AudioInfo(
                    first.rate(), first.channels(), first.frames(), first.sourceFormat(), Container.RAW, Metadata.NONE);
            return output.write(out, () -> pass(info));
        }
    }

    /** The first pass takes the stream that is already open, since a source may be a pipe. */
    private AudioStream pass(AudioInfo info) throws IOException {
        stream = begun ? opener.open() : stream;
        begun = true;
        SceneStream current = stream;
        return new AudioStream() {
            @Override
            public AudioInfo info() {
                return info;
            }

            @Override
            public int read(double[] block) throws IOException {
                return current.read(block);
            }

            @Override
            public void close() throws IOException {
                current.close();
            }
        };
    }

    /** That of the latest pass. */
    SceneStream stream() {
        return stream;
    }
}
