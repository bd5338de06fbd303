package dev.varispeed.io.pcm;

import dev.varispeed.io.bytes.ByteOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes uncompressed samples. */
public final class PcmSink implements SampleSink {
    private final ByteOutput output;
    private final int sampleBytes;
    private final @Nullable Quantizer quantizer;
    private final Levels levels;
    private final PcmBuffer buffer;
    private final float[] floats;
    private final double[] doubles;
    private int filled;

    /** Floating-point layouts take no quantizer. */
    public PcmSink(ByteOutput output, PcmLayout layout, @Nullable Quantizer quantizer, Levels levels) {
        this.output = output;
        this.sampleBytes = layout.sampleBytes();
        this.quantizer = quantizer;
        this.levels = levels;
        buffer = new PcmBuffer(layout);
        floats = new float[quantizer == null ? SampleLoops.BLOCK : 0];
        doubles = new double[floats.length];
    }

    @Override
    public void write(float[] samples, int offset, int count) throws IOException {
        makeRoom(count);
        if (quantizer != null) {
            buffer.putInts(filled, quantizer.round(samples, offset, count), count);
        } else if (sampleBytes == Float.BYTES) {
            System.arraycopy(samples, offset, floats, 0, count);
            putFloats(count);
        } else {
            SampleLoops.floatsToDoubles(samples, offset, doubles, 0, count);
            putDoubles(count);
        }
        filled += count;
    }

    @Override
    public void write(double[] samples, int offset, int count) throws IOException {
        makeRoom(count);
        if (quantizer != null) {
            buffer.putInts(filled, quantizer.round(samples, offset, count), count);
        } else if (sampleBytes == Float.BYTES) {
            SampleLoops.doublesToFloats(samples, offset, floats, 0, count);
            putFloats(count);
        } else {
            System.arraycopy(samples, offset, doubles, 0, count);
            putDoubles(count);
        }
        filled += count;
    }

    @Override
    public void finish() throws IOException {
        flush();
    }

    @Override
    public void flush() throws IOException {
        output.write(buffer.bytes.limit(filled * sampleBytes));
        buffer.bytes.clear();
        filled = 0;
    }

    private void putFloats(int count) {
        levels.clean(floats, 0, count);
        buffer.floats.put(filled, floats, 0, count);
    }

    private void putDoubles(int count) {
        levels.clean(doubles, 0, count);
        buffer.doubles.put(filled, doubles, 0, count);
    }

    private void makeRoom(int count) throws IOException {
        if (filled + count > buffer.capacitySamples) {
            flush();
        }
    }
}
