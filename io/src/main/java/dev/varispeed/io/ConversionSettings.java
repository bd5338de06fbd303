package dev.varispeed.io;

import dev.varispeed.Filter;
import dev.varispeed.Phase;
import dev.varispeed.Quality;
import dev.varispeed.SpeedCurve;
import dev.varispeed.io.ffmpeg.SharedDecoder;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a {@link Conversion} was told. Only a fresh copy is ever changed. */
final class ConversionSettings implements Cloneable {
    // The input is a file, a stream or an opener.
    String name = "";

    @Nullable
    Path file;

    /** Shared by all copies, and emptied by the one run that can read it. */
    @Nullable
    AtomicReference<@Nullable InputStream> stream;

    AudioStream.@Nullable Opener opener;

    @Nullable
    AudioInfo raw;

    boolean rawBigEndian;

    @Nullable
    Double rate;

    @Nullable
    SpeedCurve curve;

    Quality quality = Quality.HIGH;
    Phase phase = Phase.LINEAR;

    @Nullable
    Filter filter;

    boolean stretch = true;

    @Nullable
    Integer channels;

    int @Nullable [] pick;
    int[] invertedChannels = {};
    long frames = AudioInfo.UNKNOWN_FRAMES;
    boolean reverse;
    boolean loop;
    boolean lowLatency;

    @Nullable
    SampleFormat format;

    @Nullable
    Container container;

    @Nullable
    Dither dither;

    double gainDb;
    boolean invert;
    boolean guard;

    @Nullable
    UnaryOperator<Metadata> editMetadata;

    boolean replace = true;
    boolean keepDates;

    int threads = Runtime.getRuntime().availableProcessors();

    @Nullable
    SharedDecoder clips;

    @Nullable
    DoubleConsumer progress;

    @Nullable
    BooleanSupplier cancelled;

    @Nullable
    Consumer<String> explain;

    ConversionSettings copy() {
        try {
            return (ConversionSettings) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** The input stream, if the input is one. */
    @Nullable
    InputStream takeStream() {
        if (stream == null) {
            return null;
        }
        InputStream unread = stream.getAndSet(null);
        if (unread == null) {
            throw new IllegalStateException(name + ": a stream can be converted only once");
        }
        return unread;
    }

    /** Reports progress through a pass, if its length is known, and stops the job if that was asked for. */
    void advance(long done, long total) {
        if (cancelled != null && cancelled.getAsBoolean()) {
            throw new CancellationException(name + ": cancelled");
        }
        if (progress != null && total > 0) {
            progress.accept(Math.min(1, (double) done / total));
        }
    }

    /** Allows for the last stage, which applies a {@link #gain}, and then for the caller's edit. */
    Metadata finish(Metadata metadata, double decibels) {
        Metadata amplified = (invert ? metadata.processed("polarity inverted") : metadata).amplified(decibels);
        return editMetadata == null ? amplified : editMetadata.apply(amplified);
    }

    double gain(double decibels) {
        return (invert ? -1 : 1) * Math.pow(10, decibels / 20);
    }
}
