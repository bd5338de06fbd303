package dev.varispeed.wfs;

import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.AudioReader;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/** A track's file as one mono signal at the scene's rate: silent before its start and after its end. */
final class TrackReader {
    private static final int READ_SAMPLES = 4096;

    private final AudioReader file;
    private final Resampler resampler;
    private final double[] interleaved;
    private final DoubleBuffer mono;
    private final long startFrame;
    private long frame;
    private boolean fileEnded;
    private long endFrame = AudioInfo.UNKNOWN_FRAMES;

    TrackReader(AudioReader file, double startSeconds, double rate, Quality quality) {
        this.file = file;
        resampler = Resampler.builder(file.info().rate(), rate).quality(quality).build();
        interleaved = new double[READ_SAMPLES];
        mono = DoubleBuffer.allocate(READ_SAMPLES).limit(0);
        startFrame = Math.round(startSeconds * rate);
    }

    /** Where the signal ends: by the header until the end has been read, and unknown if that does not say. */
    long endFrame() {
        return hasEnded() || !file.info().hasLength()
                ? endFrame
                : startFrame + resampler.outputLength(file.info().frames());
    }

    boolean hasEnded() {
        return endFrame != AudioInfo.UNKNOWN_FRAMES;
    }

    /** Fills the whole block. */
    void read(double[] block) throws IOException {
        Arrays.fill(block, 0);
        int silence = (int) Math.max(0, Math.min(block.length, startFrame - frame));
        DoubleBuffer out = DoubleBuffer.wrap(block).position(silence);
        while (out.hasRemaining() && !hasEnded()) {
            if (mono.hasRemaining()) {
                resampler.process(mono, out);
            } else if (!fileEnded) {
                refill();
            } else if (resampler.flush(out)) {
                endFrame = frame + out.position();
            }
        }
        frame += block.length;
    }

    private void refill() throws IOException {
        int channels = file.info().channels();
        int frames = file.read(interleaved);
        fileEnded = frames == 0;
        mono.clear();
        for (int n = 0; n < frames; n++) {
            double sum = 0;
            for (int channel = 0; channel < channels; channel++) {
                sum += interleaved[n * channels + channel];
            }
            mono.put(sum / channels);
        }
        mono.flip();
    }
}
