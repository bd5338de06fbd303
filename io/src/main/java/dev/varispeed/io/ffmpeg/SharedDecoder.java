package dev.varispeed.io.ffmpeg;

import dev.varispeed.io.ffmpeg.ClipGroup.DecodedClip;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Shares runs of ffmpeg among a batch's short clips, since starting it takes far longer than decoding one. The thread
 * that first needs a clip decodes it together with those that come next. A clip has the same samples, tags and
 * warnings as it has alone. For any number of threads; it starts none that decodes.
 */
public final class SharedDecoder implements Closeable {
    /** More would save little, and each holds two open files in ffmpeg, of the 256 that macOS allows. */
    private static final int MAX_GROUP_CLIPS = 50;

    /** About a minute of MP3. With the next, it keeps a group's temporary files to about 100 MB. */
    private static final long MAX_CLIP_BYTES = 1 << 20;

    private static final long MAX_GROUP_BYTES = 1 << 22;

    /** How far ahead in the batch clips are decoded, and how far behind they are kept. */
    private static final int REACH = 8 * MAX_GROUP_CLIPS;

    private final List<Path> files;
    private final Map<Path, Integer> places = new HashMap<>();
    private final BitSet claimed = new BitSet();
    private final BitSet running = new BitSet();
    private final SortedMap<Integer, DecodedClip> ready = new TreeMap<>();
    private @Nullable Path folder;
    private @Nullable Thread cleaner;
    private boolean closed;

    /** Takes the batch's inputs, of any kind, in the order in which they will be opened. */
    public SharedDecoder(List<Path> files) {
        this.files = List.copyOf(files);
    }

    /** The decoded clip, or null if the file needs a process of its own. */
    @Nullable
    FfmpegOutput take(Path file) throws IOException {
        int place = placeOf(file);
        if (place < 0) {
            return null;
        }
        // If another thread is decoding this clip's group, this one decodes the next group while it waits.
        SortedMap<Integer, Path> group = claim(place);
        if (!group.isEmpty()) {
            decode(group);
        }
        DecodedClip clip = await(place);
        try {
            return clip == null ? null : clip.open();
        } catch (IOException lost) {
            return null;
        }
    }

    /** Deletes the temporary files. */
    @Override
    public synchronized void close() {
        closed = true;
        if (folder == null) {
            return;
        }
        File[] left = folder.toFile().listFiles();
        for (File file : left == null ? new File[0] : left) {
            discard(file.toPath());
        }
        discard(folder);
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException exiting) {
            // This is the hook, or it is about to find nothing left.
        }
    }

    private synchronized int placeOf(Path file) {
        if (places.isEmpty()) {
            for (int place = 0; place < files.size(); place++) {
                places.putIfAbsent(files.get(place), place);
            }
        }
        return places.getOrDefault(file, -1);
    }

    /** The next clips with the same extension that nobody has taken on, unless this one is done with. */
    private synchronized SortedMap<Integer, Path> claim(int place) {
        SortedMap<Integer, Path> group = new TreeMap<>();
        if (claimed.get(place) ? !running.get(place) : files.get(place).toFile().length() > MAX_CLIP_BYTES) {
            return group;
        }
        String name = files.get(place).toString();
        String extension = name.substring(Math.max(0, name.lastIndexOf('.')));
        int end = Math.min(files.size(), place + REACH);
        long bytes = 0;
        for (int next = place; next < end && group.size() < MAX_GROUP_CLIPS && bytes < MAX_GROUP_BYTES; next++) {
            Path file = files.get(next);
            // A pipe or a device has no length, and must not be read twice.
            long size = claimed.get(next) || !file.toString().endsWith(extension)
                    ? 0
                    : file.toFile().length();
            if (size > 0 && size <= MAX_CLIP_BYTES) {
                group.put(next, file);
                claimed.set(next);
                running.set(next);
                bytes += size;
            }
        }
        return group;
    }

    private void decode(SortedMap<Integer, Path> group) throws InterruptedIOException {
        Map<Integer, DecodedClip> clips = Map.of();
        try {
            clips = ClipGroup.decode(group, folder());
        } catch (InterruptedIOException stopped) {
            throw stopped;
        } catch (IOException noRoom) {
            // A process of its own needs no temporary file, and reports a missing ffmpeg.
        } finally {
            publish(group, clips);
        }
    }

    private synchronized void publish(SortedMap<Integer, Path> group, Map<Integer, DecodedClip> clips) {
        ready.putAll(clips);
        for (int place : group.keySet()) {
            running.clear(place);
        }
        notifyAll();
    }

    private synchronized @Nullable DecodedClip await(int place) throws InterruptedIOException {
        try {
            while (running.get(place)) {
                wait();
            }
        } catch (InterruptedException stopped) {
            throw FfmpegProcess.interrupted();
        }
        // Nobody came for these: their jobs failed first, or they did not need ffmpeg.
        while (!ready.isEmpty() && ready.firstKey() < place - REACH) {
            DecodedClip unused = ready.remove(ready.firstKey());
            if (unused != null) {
                discard(unused.wav());
            }
        }
        return ready.remove(place);
    }

    private synchronized Path folder() throws IOException {
        if (closed) {
            throw new IOException("closed");
        }
        if (folder == null) {
            cleaner = new Thread(this::close, "varispeed-clip-cleaner");
            Runtime.getRuntime().addShutdownHook(cleaner);
            folder = Files.createTempDirectory("varispeed");
        }
        return folder;
    }

    private static void discard(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException inUse) {
            // It is in the temporary folder, and the conversions are sound.
        }
    }
}
