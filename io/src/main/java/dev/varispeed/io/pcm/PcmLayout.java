package dev.varispeed.io.pcm;

import java.nio.ByteOrder;

/** How uncompressed frames lie in a file. */
public record PcmLayout(Encoding encoding, int sampleBytes, ByteOrder order, int channels) {
    public int frameBytes() {
        return sampleBytes * channels;
    }

    /** Where in a sample its least significant byte is. */
    int lowByte() {
        return order.equals(ByteOrder.LITTLE_ENDIAN) ? 0 : sampleBytes - 1;
    }
}
