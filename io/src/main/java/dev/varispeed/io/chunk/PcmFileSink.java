package dev.varispeed.io.chunk;

import dev.varispeed.io.bytes.ByteOutput;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.pcm.SampleSink;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Puts a header before uncompressed samples, and corrects its lengths once they are known. */
public final class PcmFileSink implements SampleSink {
    private final ByteOutput output;
    private final PcmHeader header;
    private final long announcedFrames;
    private final SampleSink samples;
    private final Warnings warnings;
    private final boolean processed;
    private long sampleCount;

    public PcmFileSink(ByteOutput output, PcmHeader header, AudioHeader info, SampleSink samples, Warnings warnings)
            throws IOException {
        this.output = output;
        this.header = header;
        this.announcedFrames = info.frames();
        this.samples = samples;
        processed = !info.metadata().steps.isEmpty();
        this.warnings = warnings;
        output.write(header.bytesFor(announcedFrames));
    }

    @Override
    public void write(float[] block, int offset, int count) throws IOException {
        samples.write(block, offset, count);
        sampleCount += count;
    }

    @Override
    public void write(double[] block, int offset, int count) throws IOException {
        samples.write(block, offset, count);
        sampleCount += count;
    }

    @Override
    public void flush() throws IOException {
        samples.flush();
    }

    @Override
    public void finish() throws IOException {
        samples.finish();
        long frames = sampleCount / header.layout().channels();
        // The peak of processed audio is known only now.
        if (frames != announcedFrames || (processed && output.isSeekable())) {
            if (!output.isSeekable()) {
                warnings.checkAnnounced(announcedFrames, frames);
                // A reader that waits for the end of the pipe would take padding for a sample.
                return;
            }
            output.rewriteStart(header.bytesFor(frames));
        }
        output.write(ByteBuffer.allocate((int) (frames * header.layout().frameBytes() & 1)));
    }
}
