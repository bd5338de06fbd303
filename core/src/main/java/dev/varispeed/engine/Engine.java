package dev.varispeed.engine;

import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.kernel.KernelChoice;
import dev.varispeed.kernel.Kernels;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.kernel.TieredKernels;
import dev.varispeed.plan.Job;
import dev.varispeed.plan.Plan;
import dev.varispeed.plan.Planner;
import dev.varispeed.time.LiveTrack;
import dev.varispeed.time.Track;
import dev.varispeed.time.TrackSegment;
import java.nio.DoubleBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One stream through one chain: feeds it, drains it, and keeps the counts. */
public final class Engine<A> {
    private static final long UNKNOWN = -1;

    private final Track track;
    private final StageChain<A> chain;
    private final FramePort<A> port;
    private final Plan plan;
    private final TrackSegment probe = new TrackSegment();

    /** The input's length, once a flush has declared its end. */
    private long inputLength = UNKNOWN;

    private long outputLength = UNKNOWN;

    private Engine(SampleKernels<A> kernels, Job job, Plan plan) {
        this.plan = plan;
        track = job.track();
        PolynomialKernel ownKernel = job.ownKernel();
        List<Stage<A>> stages = ownKernel == null
                ? new StageFactory<>(kernels, job).stagesOf(plan)
                : List.of(OwnFilterFactory.stageOf(plan.stages().get(0), kernels, ownKernel, track));
        chain = new StageChain<>(kernels.arrays(), job.channels(), stages, track instanceof LiveTrack);
        port = new FramePort<>(kernels, job.channels(), !plan.copies());
    }

    /** An engine on the scalar kernels, which may change over to the vector ones once those are compiled. */
    public static Engine<?> create(Job job, boolean needsDoubles, boolean vectorized) {
        Kernels scalar = KernelChoice.scalar();
        return vectorized
                ? create(job, needsDoubles, TieredKernels.FLOATS, TieredKernels.DOUBLES)
                : create(job, needsDoubles, scalar.floats(), scalar.doubles());
    }

    static Engine<?> create(
            Job job, boolean needsDoubles, SampleKernels<float[]> floats, SampleKernels<double[]> doubles) {
        Plan plan = Planner.plan(job);
        if (plan.copies()) {
            return new Engine<>(KernelChoice.scalar().doubles(), job, plan);
        }
        return needsDoubles ? new Engine<>(doubles, job, plan) : new Engine<>(floats, job, plan);
    }

    public Plan plan() {
        return plan;
    }

    public void clearCounts() {
        port.reset();
    }

    /** Starts a new stream, at the speed that was last set or at the first one. */
    public void restart(boolean keepSpeed) {
        if (track instanceof LiveTrack live) {
            live.restart(keepSpeed);
        }
        chain.reset();
        probe.clear();
        inputLength = UNKNOWN;
        outputLength = UNKNOWN;
    }

    /** Runs until the output is full, or the input or the speeds are used up; returns the input frames taken. */
    public int process(SampleCursor[] in, SampleCursor[] out, @Nullable DoubleBuffer speeds) {
        if (inputLength != UNKNOWN) {
            throw new IllegalStateException("the stream has been flushed; reset() starts a new one");
        }
        long roomEnd = chain.delivered() + port.framesIn(out);
        requireValid(speeds, roomEnd);
        int given = port.framesIn(in);
        int left = given;
        while (true) {
            long speedsEnd = takeSpeeds(speeds, roomEnd);
            if (deliver(out, roomEnd)) {
                continue;
            }
            // With the output full, this goes on until one more frame is ready: a call that was sized by a
            // prediction must take all its input.
            if (chain.output().end() > chain.delivered()) {
                return given - left;
            }
            StageChain.Progress progress = speeds == null && left > 0 && chain.isStarved()
                    ? StageChain.Progress.NEEDS_INPUT
                    : chain.advance(roomEnd + 1, speedsEnd);
            if (progress == StageChain.Progress.COMPUTED) {
                continue;
            }
            if (progress == StageChain.Progress.NEEDS_SPEEDS
                    || (left == 0 && chain.input().end() >= 0)) {
                return given - left;
            }
            if (chain.input().end() < 0) {
                chain.input().appendSilence((int)
                        Math.min(StageChain.BLOCK, -chain.input().end()));
            } else {
                int frames = Math.min(left, StageChain.BLOCK);
                port.read(in, chain.input(), frames);
                left -= frames;
            }
        }
    }

    /** Ends the input and delivers what is left; returns whether all of it fitted. */
    public boolean flush(SampleCursor[] out, @Nullable DoubleBuffer speeds) {
        long roomEnd = chain.delivered() + port.framesIn(out);
        requireValid(speeds, roomEnd + 1);
        inputLength = received();
        chain.endInputAt(inputLength);
        while (true) {
            long speedsEnd = takeSpeeds(speeds, roomEnd + 1);
            long end = Math.min(roomEnd, outputLength());
            if (chain.delivered() >= end) {
                return chain.delivered() >= outputLength();
            }
            boolean holdsLastSpeed = speeds == null || !speeds.hasRemaining();
            if (!deliver(out, end)
                    && chain.advance(end, holdsLastSpeed ? Track.MAX_FRAMES : speedsEnd)
                            != StageChain.Progress.COMPUTED) {
                chain.input().appendSilence(StageChain.BLOCK);
            }
        }
    }

    private boolean deliver(SampleCursor[] out, long end) {
        int frames = (int) (Math.min(end, chain.output().end()) - chain.delivered());
        if (frames <= 0) {
            return false;
        }
        port.write(chain.output(), chain.delivered(), frames, out);
        chain.deliver(frames);
        return true;
    }

    private int speedsToTake(DoubleBuffer speeds, long outputEnd) {
        long wanted = chain.speedsNeededFor(outputEnd) - live().queueEnd(chain.delivered());
        return (int) Math.max(0, Math.min(speeds.remaining(), wanted));
    }

    private void requireValid(@Nullable DoubleBuffer speeds, long outputEnd) {
        if (speeds != null) {
            for (int i = 0, count = speedsToTake(speeds, outputEnd); i < count; i++) {
                live().requireInRange(speeds.get(speeds.position() + i));
            }
        }
    }

    /** Queues the speeds for the next block of output; returns the first frame whose speed is not known. */
    private long takeSpeeds(@Nullable DoubleBuffer speeds, long outputEnd) {
        if (speeds == null) {
            return Track.MAX_FRAMES;
        }
        int count = speedsToTake(speeds, Math.min(outputEnd, chain.delivered() + StageChain.BLOCK));
        if (count > 0) {
            speedChangedAt(live().enqueue(chain.delivered(), speeds, count));
        }
        return live().queueEnd(chain.delivered());
    }

    /** Moves to a speed over some output frames, starting at the next one. */
    public void ramp(double speed, long frames) {
        live().requireInRange(speed);
        live().ramp(chain.delivered(), speed, frames);
        speedChangedAt(chain.delivered());
    }

    private void speedChangedAt(long frame) {
        chain.speedChangedAt(frame);
        probe.clear();
        outputLength = UNKNOWN;
    }

    private LiveTrack live() {
        if (track instanceof LiveTrack live) {
            return live;
        }
        throw new IllegalStateException("only a resampler that was built with speedRange(min, max) takes a speed");
    }

    public double liveSpeed() {
        return live().speedAt(chain.delivered());
    }

    /** The output frames delivered so far. */
    public long delivered() {
        return chain.delivered();
    }

    private long received() {
        return inputLength != UNKNOWN ? inputLength : Math.max(0, chain.input().end());
    }

    /** Whether a stream is under way. */
    public boolean hasStarted() {
        return inputLength != UNKNOWN || received() > 0 || chain.delivered() > 0;
    }

    private long outputLength() {
        if (outputLength == UNKNOWN) {
            outputLength = outputLengthFor(inputLength);
        }
        return outputLength;
    }

    /** The length of the whole output for a whole input, if the speed goes on as set. */
    public long outputLengthFor(long inputFrames) {
        long length = track.endOf(inputFrames, track instanceof LiveTrack ? chain.delivered() : 0, probe);
        if (length > Track.MAX_FRAMES) {
            throw new IllegalArgumentException(inputFrames + " frames would become more than 2^48");
        }
        return length;
    }

    public long inputFramesNeeded(long outputFrames) {
        return outputFrames == 0 || inputLength != UNKNOWN
                ? 0
                : Math.max(0, chain.inputEnd(chain.delivered() + outputFrames) - received());
    }

    public long outputFramesFor(long inputFrames) {
        if (inputLength != UNKNOWN) {
            return outputLength() - chain.delivered();
        }
        long frames = 0;
        long stride = 1;
        while (stride < Track.MAX_FRAMES && inputFramesNeeded(frames + stride) <= inputFrames) {
            frames += stride;
            stride *= 2;
        }
        for (stride /= 2; stride > 0; stride /= 2) {
            if (inputFramesNeeded(frames + stride) <= inputFrames) {
                frames += stride;
            }
        }
        return frames;
    }

    public int latency() {
        // The output nearest to an input frame may lie up to one step after it.
        return plan.copies() ? 0 : (int) Math.ceil(chain.lookAhead() + track.maxStep());
    }

    public double position() {
        track.locate((double) chain.delivered(), probe);
        return probe.positionAt((double) chain.delivered());
    }

    public long clippedSamples() {
        return port.clipped();
    }

    public long unusableSamples() {
        return port.unusable();
    }
}
