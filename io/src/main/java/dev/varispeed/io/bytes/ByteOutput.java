package dev.varispeed.io.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import org.jspecify.annotations.Nullable;

/** A file, whose header can be corrected at the end, or a pipe, whose header cannot. */
public final class ByteOutput {
    private final WritableByteChannel channel;
    private final @Nullable FileChannel file;

    public ByteOutput(FileChannel channel, boolean seekable) {
        this.channel = channel;
        this.file = seekable ? channel : null;
    }

    public ByteOutput(OutputStream stream) {
        this.channel = Channels.newChannel(stream);
        this.file = null;
    }

    public boolean isSeekable() {
        return file != null;
    }

    public void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    public void write(ByteBuilder bytes) throws IOException {
        for (ByteBuffer part : bytes.parts()) {
            write(part);
        }
    }

    /** Replaces the first bytes of a file. */
    public void rewriteStart(ByteBuilder bytes) throws IOException {
        if (file == null) {
            throw new IOException("a pipe cannot be rewound");
        }
        long end = file.position();
        file.position(0);
        write(bytes);
        file.position(end);
    }
}
