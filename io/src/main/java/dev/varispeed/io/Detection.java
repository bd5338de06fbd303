package dev.varispeed.io;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.pcm.Encoding;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Tells from a file's first bytes which reader it needs. */
final class Detection {
    private Detection() {}

    static Decoding decode(ByteInput input, @Nullable Path file, Warnings warnings, Levels levels) throws IOException {
        if (!Text.id(input.peek(4), 0).equals("RIFF")) {
            throw new IOException("is not a WAV file");
        }
        input.skip(12);
        ByteBuffer format = null;
        while (true) {
            ByteBuffer head = input.take(8, ByteOrder.LITTLE_ENDIAN);
            String id = Text.id(head);
            long size = Integer.toUnsignedLong(head.getInt());
            if (id.equals("fmt ")) {
                format = input.take((int) size, ByteOrder.LITTLE_ENDIAN);
            } else if (id.equals("data") && format != null) {
                int tag = format.getShort(0) == -2 ? format.getShort(24) : format.getShort(0);
                int bits = format.getShort(14);
                SampleFormat samples = tag == 3
                        ? (bits == 32 ? SampleFormat.F32 : SampleFormat.F64)
                        : bits == 8 ? SampleFormat.U8 : SampleFormat.signed(bits);
                Encoding encoding = samples.encoding();
                PcmLayout layout = new PcmLayout(encoding, samples.bytes(), format.order(), format.getShort(2));
                long frames = Math.min(size, input.remaining()) / layout.frameBytes();
                AudioInfo info = Decoding.checkedInfo(
                        format.getInt(4), layout.channels(), frames, samples, Container.WAV, Metadata.NONE);
                return Decoding.ofPcm(info, input, layout, levels);
            } else {
                input.skip(size + (size & 1));
            }
        }
    }
}
