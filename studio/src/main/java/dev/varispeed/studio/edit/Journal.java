package dev.varispeed.studio.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.varispeed.io.BadFileException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A file that only grows, so that whatever was written before a crash can be read after it. It holds lines of text,
 * and the arrays of numbers that they refer to by position. Arrays are read when needed, which keeps a long undo
 * history off the heap.
 *
 * <p>After the signature, each entry is a kind (one byte), a length (four) and that many bytes. A line's bytes begin
 * with their CRC-32.
 */
public final class Journal implements Closeable {
    private static final byte[] SIGNATURE = "varispeed studio journal 1\n".getBytes(UTF_8);
    private static final byte LINE = 'L';
    private static final byte ARRAY = 'A';
    private static final int HEADER_BYTES = 5;
    private static final int MAX_LINE_BYTES = 1 << 20;
    private static final int BLOCK_VALUES = 8192;

    private final Path file;
    private final FileChannel channel;
    private final List<String> recovered = new ArrayList<>();
    private long end = SIGNATURE.length;

    private Journal(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Opens or creates a journal, and locks it. */
    public static Journal open(Path file) throws IOException {
        FileChannel channel;
        try {
            channel = FileChannel.open(file, CREATE, READ, WRITE, NOFOLLOW_LINKS);
        } catch (IOException failure) {
            throw BadFileException.of(file.toString(), failure);
        }
        try {
            Journal journal = new Journal(file, channel);
            journal.lock();
            journal.recover();
            return journal;
        } catch (IOException failure) {
            channel.close();
            throw failure;
        }
    }

    Path file() {
        return file;
    }

    /** The lines that the file held when it was opened. */
    List<String> recovered() {
        return recovered;
    }

    /** Adds a line, and waits until it and all before it are on the disk. */
    synchronized void append(String line) throws IOException {
        byte[] text = line.getBytes(UTF_8);
        ByteBuffer entry = ByteBuffer.allocate(HEADER_BYTES + Integer.BYTES + text.length);
        entry.put(LINE)
                .putInt(Integer.BYTES + text.length)
                .putInt(checksum(text))
                .put(text);
        write(entry.flip(), end);
        channel.force(false);
        end += entry.limit();
    }

    /** Adds an array, and returns the position from which {@link #load} reads it. */
    public synchronized long store(double[] values) throws IOException {
        long start = end;
        write(
                ByteBuffer.allocate(HEADER_BYTES)
                        .put(ARRAY)
                        .putInt(Double.BYTES * values.length)
                        .flip(),
                start);
        ByteBuffer block = ByteBuffer.allocate(Double.BYTES * BLOCK_VALUES);
        for (int done = 0; done < values.length; done += BLOCK_VALUES) {
            int count = Math.min(BLOCK_VALUES, values.length - done);
            block.clear().asDoubleBuffer().put(values, done, count);
            write(block.limit(Double.BYTES * count), start + HEADER_BYTES + (long) Double.BYTES * done);
        }
        end += HEADER_BYTES + (long) Double.BYTES * values.length;
        return start;
    }

    public double[] load(long position) throws IOException {
        ByteBuffer header = read(position, HEADER_BYTES);
        byte kind = header.get();
        int length = header.getInt();
        if (kind != ARRAY || length < 0 || position + length > channel.size()) {
            throw new BadFileException(file, "is damaged");
        }
        double[] values = new double[length / Double.BYTES];
        for (int done = 0; done < values.length; done += BLOCK_VALUES) {
            int count = Math.min(BLOCK_VALUES, values.length - done);
            read(position + HEADER_BYTES + (long) Double.BYTES * done, Double.BYTES * count)
                    .asDoubleBuffer()
                    .get(values, done, count);
        }
        return values;
    }

    @Override
    public synchronized void close() throws IOException {
        channel.close();
    }

    /** Closes the journal and removes its file. */
    synchronized void discard() throws IOException {
        if (channel.isOpen()) {
            channel.close();
            Files.deleteIfExists(file);
        }
    }

    private void lock() throws IOException {
        boolean taken;
        try {
            taken = channel.tryLock() == null;
        } catch (OverlappingFileLockException inThisProcess) {
            taken = true;
        } catch (IOException unsupported) {
            // Some network file systems have no locks, and that is no reason to refuse the work.
            taken = false;
        }
        if (taken) {
            throw new BadFileException(file, "is in use by another studio on the same recording; stop that one first");
        }
    }

    /** Reads up to the last whole line. What follows it was cut short by a crash, and is dropped. */
    private void recover() throws IOException {
        long size = channel.size();
        int present = (int) Math.min(size, SIGNATURE.length);
        if (!Arrays.equals(read(0, present).array(), Arrays.copyOf(SIGNATURE, present))) {
            throw new BadFileException(file, "is not a journal that this version reads; move it away");
        }
        write(ByteBuffer.wrap(SIGNATURE), 0);
        for (long position = end; position + HEADER_BYTES <= size; ) {
            ByteBuffer header = read(position, HEADER_BYTES);
            byte kind = header.get();
            int length = header.getInt();
            position += HEADER_BYTES;
            if (length < 0 || position + length > size || (kind != ARRAY && !recoverLine(kind, position, length))) {
                break;
            }
            position += length;
            end = kind == LINE ? position : end;
        }
        channel.truncate(end);
    }

    private boolean recoverLine(byte kind, long position, int length) throws IOException {
        if (kind != LINE || length <= Integer.BYTES || length > MAX_LINE_BYTES) {
            return false;
        }
        ByteBuffer entry = read(position, length);
        byte[] text = new byte[length - Integer.BYTES];
        entry.get(Integer.BYTES, text);
        return entry.getInt() == checksum(text) && recovered.add(new String(text, UTF_8));
    }

    private static int checksum(byte[] text) {
        CRC32 crc = new CRC32();
        crc.update(text);
        return (int) crc.getValue();
    }

    private ByteBuffer read(long position, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes, position + bytes.position()) < 0) {
                throw new EOFException(file + ": is cut short");
            }
        }
        return bytes.flip();
    }

    private void write(ByteBuffer bytes, long position) throws IOException {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, position + bytes.position());
            }
        } catch (IOException failure) {
            throw BadFileException.of(file.toString(), failure);
        }
    }
}
