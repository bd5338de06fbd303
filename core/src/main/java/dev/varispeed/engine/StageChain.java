package dev.varispeed.engine;

import dev.varispeed.kernel.SampleArrays;
import dev.varispeed.kernel.SampleKernels;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stages in a row, with a buffer before and after each. A stage runs only when all those after it are starved, which
 * bounds every buffer by its reader's window plus its writer's burst.
 */
final class StageChain<A> {
    /** The samples that a stage handles at a time: enough to hide its overhead, few enough to stay in cache. */
    static final int BLOCK = 1024;

    /** Input that a stage may hold beyond its window, which spares most small blocks the asking what it still needs. */
    private static final int UNRELEASED = 256;

    private final List<Stage<A>> stages;
    private final List<SampleFifo<A>> fifos = new ArrayList<>();
    private final long[] wantedEnds;
    private final int[] windows;

    /** The stage whose output a live change of speed makes stale, if there is one. */
    private final @Nullable InterpolatorStage<A> live;

    private final int liveIndex;
    private long delivered;

    /** Until the input reaches this, no stage can run; it saves asking them on every small block. */
    private long wakeAt = Long.MIN_VALUE;

    /** The input's end when a live chain last found that no stage could run, unless one has run since. */
    private long starvedAt = Long.MIN_VALUE;

    StageChain(SampleArrays<A> arrays, int channels, List<Stage<A>> stages, boolean liveSpeed) {
        this.stages = stages;
        live = liveSpeed ? interpolatorOf(stages) : null;
        liveIndex = live == null ? stages.size() : stages.indexOf(live);
        wantedEnds = new long[stages.size()];
        windows = new int[stages.size()];
        long start = 0;
        int window = 0;
        for (int i = stages.size() - 1; i >= 0; i--) {
            Stage<A> stage = stages.get(i);
            fifos.add(0, new SampleFifo<>(arrays, channels, start, spanOf(window, stage.burst())));
            // Even, so that a stage that doubles the rate starts on a whole input sample.
            start = Math.min(0, stage.startAt(start)) & -2;
            window = stage.window() + (i == liveIndex ? (int) Math.ceil((window + 2) * stage.maxStep()) : 0);
            windows[i] = window + UNRELEASED;
        }
        fifos.add(0, new SampleFifo<>(arrays, channels, start, spanOf(window, BLOCK)));
    }

    private static <A> @Nullable InterpolatorStage<A> interpolatorOf(List<Stage<A>> stages) {
        for (Stage<A> stage : stages) {
            if (stage instanceof InterpolatorStage<A> interpolator) {
                return interpolator;
            }
        }
        return null;
    }

    /** With some room to spare, so that the window is not moved to the front after every burst. */
    private static int spanOf(int window, int burst) {
        return window + UNRELEASED + burst + window / 4 + SampleKernels.PADDING;
    }

    /** What a call to {@link #advance} came to. */
    enum Progress {
        COMPUTED,
        NEEDS_INPUT,
        NEEDS_SPEEDS
    }

    SampleFifo<A> input() {
        return fifos.get(0);
    }

    SampleFifo<A> output() {
        return fifos.get(stages.size());
    }

    /** The index of the next output frame. */
    long delivered() {
        return delivered;
    }

    void deliver(int frames) {
        delivered += frames;
        output().release(delivered);
    }

    void reset() {
        for (int i = 0; i < fifos.size(); i++) {
            fifos.get(i).reset();
        }
        delivered = 0;
        wakeAt = Long.MIN_VALUE;
        starvedAt = Long.MIN_VALUE;
        for (int i = 0; i < stages.size(); i++) {
            stages.get(i).restart();
        }
    }

    void endInputAt(long frames) {
        for (int i = 0; i < stages.size(); i++) {
            stages.get(i).endInputAt(frames);
        }
    }

    /** The input frames, from the stream's start, that the outputs before an index need. */
    long inputEnd(long outputEnd) {
        long end = outputEnd;
        for (int i = stages.size() - 1; i >= 0; i--) {
            end = stages.get(i).inputEnd(end);
        }
        return end;
    }

    /** The end of the frames whose speeds the outputs before an index depend on. */
    long speedsNeededFor(long outputEnd) {
        long end = outputEnd;
        for (int i = stages.size() - 1; i > liveIndex; i--) {
            end = stages.get(i).inputEnd(end);
        }
        return live == null ? end : Math.floorDiv(end - 2 + live.density(), live.density()) + 1;
    }

    /** The most input frames by which an output can trail its own position. */
    double lookAhead() {
        double frames = 0;
        for (int i = stages.size() - 1; i >= 0; i--) {
            frames = stages.get(i).lookAhead() + frames * stages.get(i).maxStep();
        }
        return frames;
    }

    /** Drops what was computed from the speeds at and after a frame; at frame zero, the run-in too. */
    void speedChangedAt(long frame) {
        if (live == null) {
            return;
        }
        live.trackChanged();
        SampleFifo<A> read = fifos.get(liveIndex + 1);
        read.setEnd(frame == 0 ? read.start() : Math.min(read.end(), frame * live.density()));
        output().setEnd(delivered);
    }

    /**
     * Whether a live chain has had no input since it ran dry. A lower speed may have made a few more frames possible, but
     * they cost far less as part of the next block than by themselves.
     */
    boolean isStarved() {
        return input().end() == starvedAt;
    }

    /**
     * Runs the last stage that can run, and those after it. A live chain computes no further than it must.
     *
     * @param wantedEnd the output that the caller has room for
     * @param speedsEnd the first frame whose speed is not known yet
     */
    Progress advance(long wantedEnd, long speedsEnd) {
        if (input().end() < wakeAt) {
            return Progress.NEEDS_INPUT;
        }
        long end = wantedEnd;
        for (int i = stages.size() - 1; i >= 0; i--) {
            wantedEnds[i] = i < liveIndex ? Long.MAX_VALUE : end;
            if (i > liveIndex) {
                end = stages.get(i).inputEnd(end);
            } else if (i == liveIndex && live != null) {
                wantedEnds[i] = Math.min(end, (speedsEnd - 1) * live.density() + 1);
            }
        }
        if (starvedAt != Long.MIN_VALUE && runAll()) {
            return Progress.COMPUTED;
        }
        for (int i = stages.size() - 1; i >= 0; i--) {
            if (run(i)) {
                int next = i + 1;
                while (next < stages.size() && run(next)) {
                    next++;
                }
                return Progress.COMPUTED;
            }
            if (i == liveIndex && fifos.get(i + 1).end() >= wantedEnds[i]) {
                return Progress.NEEDS_SPEEDS;
            }
        }
        if (live == null && !stages.isEmpty() && !(stages.get(0) instanceof InterpolatorStage)) {
            wakeAt = stages.get(0).inputEnd(fifos.get(1).end() + 1);
        }
        starvedAt = live == null ? Long.MIN_VALUE : input().end();
        return Progress.NEEDS_INPUT;
    }

    /** Runs each stage once, from the first. Every buffer has room for that, since every stage was starved. */
    private boolean runAll() {
        starvedAt = Long.MIN_VALUE;
        boolean computed = false;
        for (int i = 0; i < stages.size(); i++) {
            computed |= run(i);
        }
        return computed;
    }

    private boolean run(int index) {
        Stage<A> stage = stages.get(index);
        SampleFifo<A> in = fifos.get(index);
        SampleFifo<A> out = fifos.get(index + 1);
        long before = out.end();
        stage.run(in, out, wantedEnds[index]);
        // A first stage that is left to sleep will not be asked again before its window has filled.
        boolean due = in.end() - in.kept() > windows[index] || (index == 0 && live == null);
        if (due && (index != liveIndex || delivered > 0)) {
            long needed = out.end();
            if (live != null && index >= liveIndex) {
                // Whatever is not delivered yet may have to be computed again at another speed.
                needed = Math.min(needed, index == liveIndex ? delivered * live.density() : delivered);
            }
            in.release(stage.inputStart(needed));
        }
        return out.end() > before;
    }
}
