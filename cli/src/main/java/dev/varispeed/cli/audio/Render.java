package dev.varispeed.cli.audio;

import dev.varispeed.Filter;
import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.pipeline.Block;
import dev.varispeed.cli.pipeline.FixedLength;
import dev.varispeed.cli.pipeline.ReadAhead;
import dev.varispeed.cli.pipeline.Resampling;
import dev.varispeed.cli.pipeline.Source;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.BadFileException;
import dev.varispeed.io.Metadata;
import dev.varispeed.restore.Recording;
import java.io.IOException;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Resamples an input to an output and moves its metadata along. With nothing set, the samples are copied. */
public final class Render {
    /**
     * A job of fewer samples than this, in and out, would end before the JIT had compiled the vector kernels, which
     * crawl until then. It takes the scalar kernels, on one thread.
     */
    static final long SHORT_JOB_SAMPLES = 1 << 22;

    /** Below this, direct filters finish sooner than the FFT, whose many kernels take longer to compile. */
    private static final long LONG_JOB_SAMPLES = 1 << 27;

    private final AudioInput input;
    private final OutputOptions options;
    private double rate;
    private long frames = AudioInfo.UNKNOWN_FRAMES;
    private @Nullable SpeedCurve curve;
    private @Nullable Filter filter;
    private boolean stretch = true;
    private int batchThreads;

    public Render(AudioInput input, OutputOptions options) {
        this.input = input;
        this.options = options;
        rate = input.rate();
    }

    /** Reads along a curve; pass its inverse to undo it. */
    public Render curve(SpeedCurve speeds) {
        curve = speeds;
        return this;
    }

    public Render rate(double hertz) {
        rate = hertz;
        return this;
    }

    /** Gives the output another file's rate and length. */
    public Render like(AudioInput model) throws IOException {
        frames = model.frames();
        return rate(model.rate());
    }

    /** Uses a designed filter in place of the quality's, stretched or not when the rate falls. */
    public Render filter(Filter design, boolean stretched) {
        filter = design;
        stretch = stretched;
        return this;
    }

    /** Makes this one of many jobs: it has its share of the threads and no progress bar, and is never short. */
    public Render inBatch(int threads) {
        batchThreads = threads;
        return this;
    }

    /** Writes a file, or standard output for "-". */
    public Written to(String out) throws IOException {
        return new Delivery(options, out, new Plan(), batchThreads == 0).run();
    }

    /** The result, computed afresh on each pass and written nowhere: for a plot or a measurement. */
    public Recording asRecording() throws IOException {
        Plan plan = new Plan();
        return new Recording() {
            @Override
            public double rate() {
                return rate;
            }

            @Override
            public int channels() {
                return input.channels();
            }

            @Override
            public Reader open() throws IOException {
                Source source = plan.open();
                Block block = new Block(channels(), plan.doubles());
                return new Reader() {
                    @Override
                    public int read(float[] samples) throws IOException {
                        if (block.remaining() == 0) {
                            source.fill(block);
                        }
                        return block.drainTo(samples);
                    }

                    @Override
                    public void close() throws IOException {
                        source.close();
                    }
                };
            }
        };
    }

    private static boolean changesNothing(@Nullable SpeedCurve curve) {
        if (curve == null) {
            return true;
        }
        boolean unit = curve.minSpeed() == 1 && curve.maxSpeed() == 1;
        for (int row = 0; unit && row < curve.rowCount(); row++) {
            unit = Double.isNaN(curve.rowPosition(row)) || curve.rowPosition(row) == curve.rowTime(row);
        }
        return unit;
    }

    /** The choices that follow from the settings. */
    private final class Plan implements Signal {
        private final AudioInfo from = input.info();
        private final Quality quality = options.quality(Quality.HIGH);
        private final boolean untouched = filter == null && rate == from.rate() && changesNothing(curve);
        private final boolean isShort;
        private final boolean isLong;
        private final AudioInfo info;

        Plan() throws IOException {
            long length = frames >= 0 ? frames : from.frames();
            if (!untouched) {
                Resampler probe = probe();
                length = frames < 0 && from.hasLength() ? probe.outputLength(from.frames()) : length;
            }
            isShort = batchThreads == 0
                    && from.hasLength()
                    && Math.max(from.frames(), length) < SHORT_JOB_SAMPLES / from.channels();
            isLong = batchThreads > 0
                    || !from.hasLength()
                    || Math.max(from.frames(), length) >= LONG_JOB_SAMPLES / from.channels();
            info = new AudioInfo(rate, from.channels(), length, from.format(), from.container(), metadata());
        }

        /** Checks the settings and tells the output's length, with the filter that is quickest to make. */
        private Resampler probe() throws BadFileException {
            try {
                return settings()
                        .quality(Quality.of(0.1, 40))
                        .lowLatency(true)
                        .vectorized(false)
                        .build();
            } catch (IllegalArgumentException unfit) {
                throw new BadFileException(input.name(), String.valueOf(unfit.getMessage()));
            }
        }

        private Resampler.Builder settings() {
            Resampler.Builder settings =
                    Resampler.builder(from.rate(), rate).quality(quality).phase(options.phase());
            if (curve != null) {
                settings.curve(curve);
            }
            return filter == null ? settings : settings.filter(filter).stretch(stretch);
        }

        private Metadata metadata() {
            SpeedCurve speeds = curve;
            if (untouched || speeds == null) {
                return untouched ? from.metadata() : from.metadata().resampled(from.rate(), rate);
            }
            return from.metadata().moved(from.rate(), rate, new DoubleUnaryOperator() {
                @Override
                public double applyAsDouble(double frame) {
                    return speeds.timeAt(frame / from.rate()) * rate;
                }
            });
        }

        @Override
        public AudioInfo info() {
            return info;
        }

        @Override
        public boolean doubles() {
            boolean onlyShifted =
                    rate == from.rate() && (curve == null || (curve.minSpeed() == 1 && curve.maxSpeed() == 1));
            return quality.needsDoubles()
                    || filter != null
                    || (onlyShifted && from.format().needsDoubles());
        }

        @Override
        public boolean untouched() {
            return untouched;
        }

        @Override
        public boolean comesFrom(String output) throws IOException {
            return input.isAt(output);
        }

        /** With several threads, reading, resampling and the caller's writing each have their own. */
        @Override
        public Source open() throws IOException {
            int threads = isShort ? 1 : batchThreads > 0 ? batchThreads : options.threads();
            Source source = ahead(input.source(), threads);
            if (!untouched) {
                Resampler.Builder settings = settings().vectorized(!isShort).lowLatency(!isShort && !isLong);
                if (!isShort) {
                    VectorModule.load();
                }
                source = ahead(new Resampling(source, settings, from.channels(), doubles(), threads), threads);
            }
            return frames < 0 ? source : new FixedLength(source, frames);
        }

        private Source ahead(Source source, int threads) {
            return threads > 1 ? new ReadAhead(source, from.channels(), doubles()) : source;
        }
    }
}
