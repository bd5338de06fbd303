package dev.varispeed.io;

import dev.varispeed.Resampler;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.SamplerLoop;
import dev.varispeed.io.pipeline.BlockSource;
import dev.varispeed.io.pipeline.ChannelMatrix;
import dev.varispeed.io.pipeline.FixedLength;
import dev.varispeed.io.pipeline.KernelPolicy;
import dev.varispeed.io.pipeline.LoopFit;
import dev.varispeed.io.pipeline.LoopSeam;
import dev.varispeed.io.pipeline.Mixing;
import dev.varispeed.io.pipeline.RateChange;
import dev.varispeed.io.pipeline.ReadAhead;
import dev.varispeed.io.pipeline.Resampling;
import dev.varispeed.io.pipeline.SampleBlock;
import dev.varispeed.io.pipeline.SampleFile;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Chains the stages between a conversion's input and its writer, and moves the metadata through each. */
final class ConversionPlan implements Closeable {
    /** A live stream takes direct filters if an FFT's blocks would hold back more than this. */
    private static final double MAX_LIVE_LATENCY_SECONDS = 0.15;

    /** Large enough that a hand-over between threads costs little, small enough to stay in a core's cache. */
    private static final int SHARED_BLOCK_SAMPLES = 1 << 16;

    /** On one thread a block only has to outweigh its calls, and a program may hold hundreds of conversions. */
    private static final int BLOCK_SAMPLES = 1 << 13;

    private static final int MIN_BLOCK_FRAMES = 256;

    private final ConversionSettings settings;
    private final ConversionInput input;
    private final Container container;
    private final ChannelPlan channelPlan;
    private final ChannelMatrix matrix;
    private final RateChange change;
    private final boolean vectorized;
    private final boolean doubles;
    private final int threads;
    private final List<SampleFile> files = new ArrayList<>();
    private final List<String> steps = new ArrayList<>();

    /** Whether the signal so far still comes straight from a stream. */
    private boolean live;

    ConversionPlan(ConversionSettings settings, ConversionInput input, Container container) throws IOException {
        this.settings = settings;
        this.input = input;
        this.container = container;
        AudioInfo from = input.info();
        live = input.isStream();
        change = new RateChange(
                from.rate(),
                settings.rate != null ? settings.rate : from.rate(),
                settings.curve,
                settings.quality,
                settings.phase,
                settings.filter,
                settings.stretch);
        if (settings.loop && (!change.isSteady() || settings.frames >= 0)) {
            throw new IllegalArgumentException("a loop needs a steady speed, and sets its own length");
        }
        long length;
        try {
            channelPlan = new ChannelPlan(settings, from);
            matrix = channelPlan.matrix;
            length = change.isIdentity() ? from.frames() : change.outputLength(Math.max(0, from.frames()));
        } catch (IllegalArgumentException unfit) {
            throw unfit(unfit);
        }
        double samples = from.hasLength()
                ? (double) Math.max(from.frames(), length) * Math.min(matrix.inputs(), matrix.outputs())
                : KernelPolicy.guessSamples(settings.file == null ? 0 : new File(settings.name).length());
        vectorized = !change.isIdentity() && KernelPolicy.admitToVectorKernels(samples);
        // Audio that a program makes may take any time, so it is made beside the writing however short it is.
        boolean threaded = !settings.lowLatency && (KernelPolicy.isWorthThreads(samples) || !input.isStored());
        threads = threaded ? settings.threads : 1;
        boolean onlyShifted = change.inputRate() == change.outputRate()
                && (settings.curve == null || (settings.curve.minSpeed() == 1 && settings.curve.maxSpeed() == 1));
        doubles = settings.quality.needsDoubles()
                || settings.filter != null
                || !input.isStored()
                || (onlyShifted && from.format().needsDoubles());
    }

    private BadFileException unfit(IllegalArgumentException cause) {
        return new BadFileException(settings.name, String.valueOf(cause.getMessage()));
    }

    /** Builds the chain, once. Stages that need the whole input read it now. */
    PlannedSignal output() throws IOException {
        PlannedSignal signal = PlannedSignal.of(input.info(), input);
        // The resampler works on whichever side of the mix has fewer channels.
        boolean mixFirst = matrix.outputs() <= matrix.inputs();
        boolean reverseFirst = settings.curve == null || !settings.curve.isInverse();
        if (settings.reverse && reverseFirst) {
            BlockSource.Factory backward = input.backward();
            signal = reversed(backward != null ? PlannedSignal.of(signal.info, backward) : stored(signal, true));
        }
        if (mixFirst && !matrix.isIdentity()) {
            signal = mixed(signal);
        }
        if (settings.guard && live) {
            signal = stored(signal, false);
        }
        signal = ahead(signal);
        if (!change.isIdentity()) {
            signal = ahead(resampled(signal));
        }
        if (settings.frames >= 0) {
            steps.add("Cut or pad to " + settings.frames + " frames");
            signal = cutOrPadded(signal, settings.frames, live);
        }
        if (settings.reverse && !reverseFirst) {
            signal = reversed(stored(signal, true));
        }
        return mixFirst ? signal : mixed(signal);
    }

    private PlannedSignal mixed(PlannedSignal from) {
        steps.add("Mix: " + matrix);
        AudioInfo info = from.info;
        return new PlannedSignal(from.infoWith(info.rate(), matrix.outputs(), info.frames(), mixed(info.metadata()))) {
            @Override
            public BlockSource open() throws IOException {
                Mixing mixing = new Mixing(from.open(), matrix, newBlock(matrix.inputs()));
                return new BlockSource() {
                    @Override
                    public void fill(SampleBlock block) throws IOException {
                        mixing.fill(block);
                        if (block.remaining() == 0 && mixing.cancelledDb() > 0) {
                            warnOfCancelling(mixing.cancelledDb());
                        }
                    }

                    @Override
                    public void close() throws IOException {
                        mixing.close();
                    }
                };
            }
        };
    }

    private void warnOfCancelling(double lossDb) {
        input.warn("the channels cancel in the mix, which "
                + (Double.isFinite(lossDb) ? "loses " + Math.round(lossDb) + " dB" : "is silent")
                + "; one may be inverted, and --pick 1 takes the first alone");
    }

    Metadata mixed(Metadata metadata) {
        return matrix.isIdentity() ? metadata : channelPlan.applyTo(metadata);
    }

    /** Mirrors the metadata of a signal that is read backward. */
    private PlannedSignal reversed(PlannedSignal backward) {
        steps.add("Reverse");
        long frames = backward.info.frames();
        return PlannedSignal.of(
                backward.infoWith(frames, backward.info.metadata().reversed(frames)), backward);
    }

    /** Copies a signal to a temporary file, which also tells its true length. */
    private PlannedSignal stored(PlannedSignal from, boolean backward) throws IOException {
        SampleFile file = new SampleFile(newBlock(from.info.channels()));
        files.add(file);
        SampleBlock block = newBlock(from.info.channels());
        try (BlockSource source = from.open()) {
            for (source.fill(block); block.remaining() > 0; source.fill(block)) {
                file.append(block);
                settings.advance(file.frames(), from.info.frames());
            }
        }
        live = false;
        return PlannedSignal.of(from.infoWith(file.frames(), from.info.metadata()), file.passes(backward));
    }

    private PlannedSignal resampled(PlannedSignal signal) throws IOException {
        List<SamplerLoop> loops =
                container == Container.RAW ? List.of() : signal.info.metadata().draft().loops;
        boolean hasLoops = !loops.isEmpty() && LoopFit.hasJump(loops);
        if (hasLoops && !change.isSteady()) {
            input.warn("its loop may click, since the speed is not steady");
        }
        if (!settings.loop && !(hasLoops && change.isSteady())) {
            return resampled(signal, change, moved(signal.info.metadata()));
        }
        // A loop's start depends on its end, so the input is read twice.
        PlannedSignal from = live || settings.loop || !signal.info.hasLength() ? stored(signal, false) : signal;
        try {
            LoopFit fit = new LoopFit(loops, from.info.frames(), change, settings.loop, settings.frames >= 0);
            List<LoopSeam> seams = fit.newSeams(from.info.channels());
            try (BlockSource source = from.open()) {
                LoopSeam.prepare(seams, source, newBlock(from.info.channels()));
            }
            for (String warning : fit.warnings()) {
                input.warn(warning);
            }
            steps.add(fit.toString());
            MetadataDraft draft =
                    moved(from.info.metadata(), fit::outputFrameOf).draft();
            draft.loops.clear();
            draft.loops.addAll(fit.loops());
            PlannedSignal straight =
                    cutOrPadded(resampled(from, fit.change(), new Metadata(draft)), fit.frames(), true);
            return PlannedSignal.of(straight.info, () -> LoopSeam.patched(straight.open(), seams));
        } catch (IllegalArgumentException unfit) {
            throw unfit(unfit);
        }
    }

    private PlannedSignal resampled(PlannedSignal from, RateChange actual, Metadata metadata) {
        int channels = from.info.channels();
        Resampler.Builder resampler = actual.builder().vectorized(vectorized).lowLatency(settings.lowLatency);
        if (live && resampler.build().latency() > MAX_LIVE_LATENCY_SECONDS * from.info.rate()) {
            resampler.lowLatency(true);
        }
        if (settings.explain != null) {
            steps.add(resampler.channels(channels).build().explain().strip());
        }
        long frames = from.info.hasLength() ? actual.outputLength(from.info.frames()) : AudioInfo.UNKNOWN_FRAMES;
        return new PlannedSignal(from.infoWith(change.outputRate(), channels, frames, metadata)) {
            @Override
            public BlockSource open() throws IOException {
                BlockSource source = from.open();
                try {
                    return new Resampling(source, resampler, newBlock(channels), threads);
                } catch (IllegalArgumentException unfit) {
                    source.close();
                    throw unfit(unfit);
                }
            }
        };
    }

    Metadata moved(Metadata metadata) {
        return moved(metadata, new DoubleUnaryOperator() {
            @Override
            public double applyAsDouble(double frame) {
                return change.outputFrameOf(frame);
            }
        });
    }

    private Metadata moved(Metadata metadata, DoubleUnaryOperator outputFrameOf) {
        Metadata filtered = settings.filter == null ? metadata : metadata.processed("designed filter");
        return change.isIdentity() ? metadata : filtered.moved(change.inputRate(), change.outputRate(), outputFrameOf);
    }

    private PlannedSignal cutOrPadded(PlannedSignal from, long frames, boolean readsToEnd) {
        return new PlannedSignal(from.infoWith(frames, from.info.metadata())) {
            @Override
            public BlockSource open() throws IOException {
                return new FixedLength(from.open(), frames, readsToEnd);
            }
        };
    }

    /** With several threads, reading, resampling and the caller's writing each have their own. */
    private PlannedSignal ahead(PlannedSignal from) {
        if (threads == 1) {
            return from;
        }
        return new PlannedSignal(from.info) {
            @Override
            public BlockSource open() throws IOException {
                return new ReadAhead(from.open(), newBlock(info.channels()));
            }
        };
    }

    RateChange change() {
        return change;
    }

    /** An empty block of the size and precision that the stages pass along. */
    SampleBlock newBlock(int channels) {
        return new SampleBlock(
                channels,
                doubles,
                Math.max(MIN_BLOCK_FRAMES, (threads > 1 ? SHARED_BLOCK_SAMPLES : BLOCK_SAMPLES) / channels));
    }

    int threads() {
        return threads;
    }

    /** Whether the output follows a stream as it arrives. */
    boolean isLive() {
        return live;
    }

    /** Whether every output sample is an input sample or silence. */
    boolean onlyCopies() {
        return input.isStored() && change.isIdentity() && matrix.onlyCopies();
    }

    List<String> warnings() {
        return input.warnings();
    }

    /** The stages, in order, for people. */
    List<String> steps() {
        return steps;
    }

    AudioInfo inputInfo() {
        return input.info();
    }

    @Override
    public void close() throws IOException {
        for (SampleFile file : files) {
            file.close();
        }
    }
}
