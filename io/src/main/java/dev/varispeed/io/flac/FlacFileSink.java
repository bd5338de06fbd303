package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.ByteOutput;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.pcm.Quantizer;
import dev.varispeed.io.pcm.SampleSink;
import java.io.IOException;

/** Puts FLAC's metadata before its frames, and fills in the length and signature once they are known. */
final class FlacFileSink implements SampleSink {
    private final ByteOutput output;
    private final long announcedFrames;
    private final Quantizer quantizer;
    private final Warnings warnings;
    private final FlacHeader header;
    private final SeekTable seekTable;
    private final FlacEncoder encoder;

    FlacFileSink(ByteOutput output, AudioHeader info, Quantizer quantizer, Warnings warnings) throws IOException {
        this.output = output;
        this.announcedFrames = info.frames();
        this.quantizer = quantizer;
        this.warnings = warnings;
        long rate = info.wholeRate(warnings);
        if (info.channels() > StreamInfo.MAX_CHANNELS) {
            throw new IOException("FLAC holds at most 8 channels, not " + info.channels() + "; write WAV");
        }
        if (rate > StreamInfo.MAX_RATE) {
            throw new IOException("FLAC holds rates up to " + StreamInfo.MAX_RATE + " Hz, not " + rate + "; write WAV");
        }
        StreamInfo stream = new StreamInfo(
                (int) rate, info.channels(), info.format().bits(), Math.max(0, announcedFrames), StreamInfo.NO_MD5);
        header = new FlacHeader(info, output.isSeekable(), warnings);
        encoder = new FlacEncoder(output, stream);
        seekTable = new SeekTable(stream.rate(), announcedFrames, output.isSeekable());
        encoder.onFrame(seekTable::add);
        output.write(header.bytesFor(encoder.start(), seekTable.reserved(), announcedFrames));
    }

    @Override
    public void write(float[] samples, int offset, int count) throws IOException {
        encoder.write(quantizer.round(samples, offset, count), count);
    }

    @Override
    public void write(double[] samples, int offset, int count) throws IOException {
        encoder.write(quantizer.round(samples, offset, count), count);
    }

    @Override
    public void useThreads(int threads) {
        encoder.useThreads(threads);
    }

    @Override
    public void flush() throws IOException {
        encoder.flush();
    }

    @Override
    public void finish() throws IOException {
        ByteBuilder streamInfo = encoder.finish();
        if (output.isSeekable()) {
            output.rewriteStart(header.bytesFor(streamInfo, seekTable.toBytes(), encoder.frames()));
        } else {
            warnings.checkAnnounced(announcedFrames, encoder.frames());
        }
    }
}
