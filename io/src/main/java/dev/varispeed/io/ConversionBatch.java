package dev.varispeed.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;

/**
 * Converts files and whole folders into another folder, side by side.
 *
 * <pre>{@code
 * BatchResult done = ConversionBatch.of(List.of(Path.of("clips")), Path.of("speech"))
 *         .convert(clip -> clip.rate(16_000).channels(1));
 * }</pre>
 *
 * <p>Each output keeps its path below the deepest folder that all the inputs share. A bad file fails alone. An output
 * that exists is taken as finished, so running an interrupted batch again resumes it. Like a {@link Conversion}, a batch
 * is immutable.
 */
public final class ConversionBatch {
    /** The extensions, in lower case, of the files that are taken from folders by default. */
    public static final Set<String> AUDIO_EXTENSIONS = Set.of(
            "wav", "wave", "bwf", "rifx", "rf64", "bw64", "w64", "aif", "aiff", "aifc", "flac", "mp3", "mp2", "ogg",
            "oga", "opus", "m4a", "m4b", "aac", "ac3", "wma", "wv", "ape", "caf", "au", "snd", "mka", "amr", "dsf",
            "dff", "webm", "weba", "spx", "tta", "mpc", "shn", "m4r", "mp1", "sph", "voc", "amb");

    private final BatchRun.Settings settings;

    private ConversionBatch(BatchRun.Settings settings) {
        this.settings = settings;
    }

    /**
     * Starts to describe a batch.
     *
     * @param inputs files, and folders to search; hidden files and the output folder are left out
     * @param outDir made if it does not exist
     * @return a batch with the default settings
     */
    public static ConversionBatch of(List<Path> inputs, Path outDir) {
        return new ConversionBatch(
                new BatchRun.Settings(List.copyOf(inputs), Objects.requireNonNull(outDir, "outDir")));
    }

    /**
     * Sets the kind of every output, and so its extension.
     *
     * @param kind by default the one that the input's extension names, or WAV if that cannot be written
     * @return a copy with this setting
     */
    public ConversionBatch container(Container kind) {
        ConversionBatch next = copy();
        next.settings.shared = settings.shared.container(kind);
        return next;
    }

    /**
     * Chooses the files to take from folders.
     *
     * @param wanted extensions, with or without their dot and in any letter case; {@link #AUDIO_EXTENSIONS} by default
     * @return a copy with this setting
     */
    public ConversionBatch extensions(Set<String> wanted) {
        ConversionBatch next = copy();
        next.settings.extensions = new HashSet<>();
        for (String extension : wanted) {
            next.settings.extensions.add(
                    extension.substring(extension.startsWith(".") ? 1 : 0).toLowerCase(Locale.ROOT));
        }
        return next;
    }

    /**
     * Converts every file again, rather than skip those whose output exists.
     *
     * @param replaced false by default
     * @return a copy with this setting
     */
    public ConversionBatch replace(boolean replaced) {
        ConversionBatch next = copy();
        next.settings.shared = settings.shared.replace(replaced);
        return next;
    }

    /**
     * Makes {@link #convert} treat each folder as an album: its tracks, in natural order (9, 10, 11), are converted as
     * one signal and cut again, so that the joins do not click and the lengths add up. The first track's settings decide
     * the resampling, and the guard gives all tracks one gain. A change of rate or channels, or a bad track, starts a new
     * signal.
     *
     * @param joined false by default; true needs a steady speed, and no reversal, loop or fixed length
     * @return a copy with this setting
     */
    public ConversionBatch gapless(boolean joined) {
        ConversionBatch next = copy();
        next.settings.gapless = joined;
        return next;
    }

    /**
     * Limits the cores in use. The outputs are the same for any number.
     *
     * @param count 1 to 1,024, by default all
     * @return a copy with this setting
     */
    public ConversionBatch threads(int count) {
        ConversionBatch next = copy();
        next.settings.shared = settings.shared.threads(count);
        return next;
    }

    /**
     * Reports the progress of the whole batch.
     *
     * @param listener given the share done, 0 to 1, from any of the batch's threads but one at a time
     * @return a copy with this setting
     */
    public ConversionBatch progress(DoubleConsumer listener) {
        ConversionBatch next = copy();
        next.settings.progress = Objects.requireNonNull(listener, "listener");
        return next;
    }

    /**
     * Reports each file that {@link #convert} writes, with its warnings.
     *
     * @param listener called from any of the batch's threads, but one at a time; what it throws ends the batch
     * @return a copy with this setting
     */
    public ConversionBatch onResult(Consumer<ConversionResult> listener) {
        ConversionBatch next = copy();
        next.settings.results = Objects.requireNonNull(listener, "listener");
        return next;
    }

    /**
     * Lets the batch be cancelled: it then throws {@link CancellationException}, and only finished files remain.
     *
     * @param cancelled asked often, from any of the batch's threads
     * @return a copy with this setting
     */
    public ConversionBatch cancelWhen(BooleanSupplier cancelled) {
        ConversionBatch next = copy();
        next.settings.shared = settings.shared.cancelWhen(cancelled);
        return next;
    }

    /**
     * Runs the batch.
     *
     * @param each adds the settings to the conversion of one file; called from any of the batch's threads. {@link
     *     #container} and {@link #replace} belong on the batch, since they decide which files are written.
     * @return the counts, and the files that failed
     * @throws IOException if the inputs hold no audio file, the output folder is a file, or the thread is interrupted
     */
    public BatchResult convert(UnaryOperator<Conversion> each) throws IOException {
        return new BatchRun(settings).convert(each);
    }

    /**
     * Runs a job of your own for each file, such as one that estimates a curve before it converts.
     *
     * @param job called from any of the batch's threads; whatever it throws is that file's failure
     * @return the counts, and the files that failed
     * @throws IOException as {@link #convert} does
     * @throws IllegalStateException if the batch is {@linkplain #gapless gapless}
     */
    public BatchResult forEach(FileJob job) throws IOException {
        if (settings.gapless) {
            throw new IllegalStateException("a gapless batch is run by convert");
        }
        return new BatchRun(settings).forEach(job);
    }

    private ConversionBatch copy() {
        return new ConversionBatch(settings.copy());
    }

    /** The work for one file of a batch. */
    @FunctionalInterface
    public interface FileJob {
        /**
         * Writes one output.
         *
         * @param input the file to read
         * @param output the file to write, whose folder exists
         * @param threads this job's share of the batch's threads
         * @throws IOException if this file fails
         */
        void run(Path input, Path output, int threads) throws IOException;
    }
}
