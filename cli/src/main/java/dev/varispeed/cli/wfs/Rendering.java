package dev.varispeed.cli.wfs;

import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.PreciseAudio;
import dev.varispeed.cli.audio.Written;
import dev.varispeed.wfs.SceneStream;
import java.io.IOException;

/** Hands a scene to the output options, which read it twice under --guard. */
final class Rendering {
    interface Opener {
        SceneStream open() throws IOException;
    }

    private final Opener opener;
    private SceneStream stream;
    private boolean begun;

    Rendering(Opener opener) throws IOException {
        this.opener = opener;
        stream = opener.open();
    }

    Written write(OutputOptions output, String out) throws IOException {
        try (SceneStream first = stream) {
            return output.write(out, first.rate(), first.channels(), first.frames(), first.sourceFormat(), this::pass);
        }
    }

    /** The first pass takes the stream that is already open, since a source may be a pipe. */
    private PreciseAudio.Pass pass() throws IOException {
        stream = begun ? opener.open() : stream;
        begun = true;
        SceneStream current = stream;
        return new PreciseAudio.Pass() {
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
