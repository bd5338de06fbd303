package dev.varispeed.wfs;

import dev.varispeed.Quality;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.AudioReader;
import dev.varispeed.io.AudioWriter;
import dev.varispeed.io.BadFileException;
import dev.varispeed.io.SampleFormat;
import dev.varispeed.wfs.render.SourceMixer;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A scene rendered offline, read as interleaved frames in constant memory.
 *
 * <p>The latency is taken out, so frame 0 is the scene's time zero less the pre-delay. The stream ends when the last
 * sound has arrived.
 */
public final class SceneStream implements Closeable {
    private static final int BLOCK = SourceMixer.BLOCK_FRAMES;

    /** Writing a frame to a delay line costs about as much as reading this many. */
    private static final double READS_PER_WRITE = 30;

    private static final double BRIEF_READS = 1e8;

    private final List<AudioReader> files;
    private final List<TrackReader> tracks = new ArrayList<>();
    private final double rate;
    private final WfsRenderer renderer;
    private final @Nullable Microphones microphones;
    private final double[][] signals;
    private final double[][] driven;
    private final double[][] output;
    private final int tailFrames;

    /** The number in the stream of the frame at the start of {@link #output}. */
    private long blockStart;

    private long frame;

    private SceneStream(Scene scene, WfsSettings settings, double rate, List<Point> at, List<AudioReader> files)
            throws IOException {
        this.files = files;
        this.rate = rate;
        renderer = new WfsRenderer(settings, rate, scene.sources());
        for (Scene.Track track : scene.tracks()) {
            tracks.add(new TrackReader(files.get(tracks.size()), track, rate, settings.quality));
        }
        microphones = at.isEmpty() ? null : new Microphones(settings, rate, at);
        signals = new double[tracks.size()][BLOCK];
        driven = new double[settings.layout.channels()][BLOCK];
        output = at.isEmpty() ? driven : new double[at.size()][BLOCK];
        int latency = renderer.latency() + (microphones == null ? 0 : microphones.latency());
        tailFrames = renderer.tailFrames() + (microphones == null ? 0 : microphones.tailFrames()) - latency;
        blockStart = -(long) latency - BLOCK;
    }

    /**
     * The loudspeakers' signals, at the highest of the files' sample rates.
     *
     * @param scene the files and their sources
     * @param settings the array, and how to render on it
     * @return a stream, which the caller closes
     * @throws IOException if a file cannot be read, or is not valid
     */
    public static SceneStream open(Scene scene, WfsSettings settings) throws IOException {
        return open(scene, settings, 0, List.of());
    }

    /**
     * The loudspeakers' signals, or what microphones would pick up from them.
     *
     * @param scene the files and their sources
     * @param settings the array, and how to render on it
     * @param rate the sample rate, or 0 for the highest of the files'
     * @param microphones one place for each output channel, or none for the loudspeakers' own signals. They are
     *     omnidirectional, in free space, and hear a point source from 1 m at the level of its file.
     * @return a stream, which the caller closes
     * @throws IOException if a file cannot be read, or is not valid
     */
    public static SceneStream open(Scene scene, WfsSettings settings, double rate, List<Point> microphones)
            throws IOException {
        List<AudioReader> files = new ArrayList<>();
        try {
            int fastest = 0;
            for (Scene.Track track : scene.tracks()) {
                AudioReader file = AudioReader.open(track.file());
                files.add(file);
                fastest = file.info().rate() > files.get(fastest).info().rate() ? files.size() - 1 : fastest;
            }
            double chosen = rate == 0 ? files.get(fastest).info().rate() : rate;
            if (rate == 0) {
                requireRate(chosen, scene.tracks().get(fastest));
            }
            boolean brief = isBrief(scene, settings, chosen, microphones, files);
            return new SceneStream(scene, brief ? settings.scalar() : settings, chosen, microphones, files);
        } catch (IOException | RuntimeException failure) {
            closeAll(files);
            throw failure;
        }
    }

    /** Whether the scalar kernels would finish before the JVM had compiled the vector ones. */
    private static boolean isBrief(
            Scene scene, WfsSettings settings, double rate, List<Point> microphones, List<AudioReader> files) {
        double seconds = 0;
        for (int i = 0; i < files.size(); i++) {
            AudioInfo info = files.get(i).info();
            double length = info.hasLength() ? info.frames() / info.rate() : Double.POSITIVE_INFINITY;
            seconds = Math.max(seconds, scene.tracks().get(i).startSeconds() + length);
        }
        int speakers = settings.layout.loudspeakers().size();
        int lines = files.size() + (microphones.isEmpty() ? 0 : speakers);
        double reads = seconds * rate * (files.size() * speakers + READS_PER_WRITE * lines);
        return settings.quality.equals(Quality.FAST) && reads < BRIEF_READS;
    }

    private static void requireRate(double rate, Scene.Track track) throws BadFileException {
        try {
            WfsRenderer.requireRate(rate);
        } catch (IllegalArgumentException cause) {
            throw new BadFileException(track.file(), String.valueOf(cause.getMessage()));
        }
    }

    /** {@return the sample rate, in hertz} */
    public double rate() {
        return rate;
    }

    /** {@return the samples in a frame} */
    public int channels() {
        return output.length;
    }

    /** {@return the length, or {@link AudioInfo#UNKNOWN_FRAMES} while a file's is unknown} */
    public long frames() {
        long end = 0;
        for (TrackReader track : tracks) {
            if (track.endFrame() == AudioInfo.UNKNOWN_FRAMES) {
                return AudioInfo.UNKNOWN_FRAMES;
            }
            end = Math.max(end, track.endFrame());
        }
        return end + tailFrames;
    }

    /** {@return how the first source's file stores its samples} */
    public SampleFormat sourceFormat() {
        return files.get(0).info().format();
    }

    /** {@return the {@link WfsSettings#preDelay pre-delay} in use, in seconds} */
    public double preDelay() {
        return renderer.preDelay();
    }

    /** {@return the renderer's {@link WfsRenderer#oversampling oversampling}} */
    public int oversampling() {
        return renderer.oversampling();
    }

    /**
     * Fills the array with whole frames, and returns how many: fewer than fit only at the end, and then 0.
     *
     * @param samples where the interleaved frames go
     * @return the number of frames
     * @throws IOException if a file cannot be read, or is not valid
     */
    public int read(double[] samples) throws IOException {
        int channels = output.length;
        int done = 0;
        while (done < samples.length / channels) {
            while (frame >= blockStart + BLOCK) {
                renderBlock();
            }
            int from = (int) (frame - blockStart);
            long left = tracks.stream().allMatch(TrackReader::hasEnded) ? frames() - frame : BLOCK;
            int count = (int) Math.min(Math.min(samples.length / channels - done, BLOCK - from), left);
            if (count <= 0) {
                break;
            }
            for (int n = 0; n < count; n++) {
                for (int channel = 0; channel < channels; channel++) {
                    samples[(done + n) * channels + channel] = output[channel][from + n];
                }
            }
            done += count;
            frame += count;
        }
        return done;
    }

    private void renderBlock() throws IOException {
        for (int track = 0; track < signals.length; track++) {
            tracks.get(track).read(signals[track]);
        }
        renderer.process(signals, driven, BLOCK);
        if (microphones != null) {
            microphones.process(driven, output);
        }
        blockStart += BLOCK;
    }

    /**
     * Writes the rest of the stream, and leaves the commit to the caller.
     *
     * @param writer a writer with as many channels
     * @throws IOException if reading or writing fails
     */
    public void writeTo(AudioWriter writer) throws IOException {
        if (writer.info().channels() != channels()) {
            throw new IllegalArgumentException(
                    "the writer has " + writer.info().channels() + " channels, not " + channels());
        }
        double[] block = new double[BLOCK * channels()];
        for (int frames = read(block); frames > 0; frames = read(block)) {
            writer.write(block, 0, frames);
        }
    }

    /**
     * What was wrong but did not stop the rendering, one line each. The list is complete at the end of the stream.
     *
     * @return the warnings so far
     */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (renderer.preDelay() < renderer.neededPreDelay()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "loudspeakers may have to sound up to %.4f s ahead of a source, so this pre-delay can cut off the start",
                    renderer.neededPreDelay()));
        }
        files.stream().flatMap(file -> file.warnings().stream()).distinct().forEach(warnings::add);
        return warnings;
    }

    @Override
    public void close() throws IOException {
        closeAll(files);
    }

    private static void closeAll(List<AudioReader> files) throws IOException {
        for (AudioReader file : files) {
            file.close();
        }
    }
}
