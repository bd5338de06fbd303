package dev.varispeed.io;

import dev.varispeed.io.pipeline.LoopSeam;
import dev.varispeed.io.pipeline.RateChange;
import java.util.ArrayList;
import java.util.List;

/**
 * Bends a steady ratio so that a loop is a whole number of frames long again, which it must be to repeat without a
 * click. The whole sound takes the new ratio, and the sampler's tuning makes up for it.
 */
final class LoopFit {
    private static final int BACK_AND_FORTH = 1;

    /** Only a loop of under 17 output frames can need more, and bending the whole file that far would harm it. */
    private static final double MAX_BEND_CENTS = 50;

    /** Far below hearing, and below what a sampler is tuned to. */
    private static final double NEGLIGIBLE_CENTS = 0.1;

    /** Samplers have a sustain and a release loop; each seam costs a resampler. */
    private static final int MAX_SEAMS = 16;

    private final AudioInfo info;
    private final RateChange change;
    private final double cents;
    private final List<LoopSeam> seams = new ArrayList<>();
    private final List<Metadata.Loop> loops = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** Fits the whole file, or else its first loop that jumps. The length must be known. */
    LoopFit(AudioInfo info, RateChange asked, boolean wholeFile, boolean keepsLoops) {
        this.info = info;
        long length = wholeFile ? info.frames() : firstLoopLength(info);
        long fitted = Math.max(1, Math.round((double) length / asked.step()));
        double bend = 1200 * Math.log((double) length / fitted / asked.step()) / Math.log(2);
        boolean bends = length > 0 && (wholeFile || Math.abs(bend) <= MAX_BEND_CENTS);
        change = bends ? asked.withRatio(length, fitted) : asked;
        cents = bends && Math.abs(bend) > 1e-9 ? bend : 0;
        if (wholeFile && length > 0) {
            addSeam(0, length);
        }
        for (Metadata.Loop loop : keepsLoops ? info.metadata().loops() : List.<Metadata.Loop>of()) {
            add(loop, bends ? length : 0, fitted);
        }
        if (!keepsLoops && Math.abs(cents) > NEGLIGIBLE_CENTS) {
            warnings.add("a loop must be a whole number of frames, so at " + fitted + " it sounds "
                    + Math.rint(10 * Math.abs(cents)) / 10 + " cents " + (cents > 0 ? "sharp" : "flat"));
        }
    }

    /** Whether any loop jumps from its end to its start. One that turns round has no seam. */
    static boolean hasJump(Metadata metadata) {
        for (Metadata.Loop loop : metadata.loops()) {
            if (loop.type() != BACK_AND_FORTH) {
                return true;
            }
        }
        return false;
    }

    private static long firstLoopLength(AudioInfo info) {
        for (Metadata.Loop loop : info.metadata().loops()) {
            if (loop.type() != BACK_AND_FORTH && loop.startFrame() < info.frames()) {
                return Math.min(loop.endFrame(), info.frames()) - loop.startFrame();
            }
        }
        return 0;
    }

    private void add(Metadata.Loop loop, long fittedInput, long fittedOutput) {
        long start = loop.startFrame();
        long end = Math.min(loop.endFrame(), info.frames());
        if (start >= end) {
            return;
        }
        long first = change.outputLength(start);
        long length = Math.max(1, Math.round((double) (end - start) / change.step()));
        boolean whole = fittedInput > 0 && (end - start) * fittedOutput % fittedInput == 0;
        if (loop.type() != BACK_AND_FORTH) {
            if (whole && seams.size() < MAX_SEAMS) {
                addSeam(start, end);
            } else if (warnings.size() < MAX_SEAMS) {
                warnings.add("the loop from frame " + start + " to " + end
                        + " cannot be kept seamless at the new rate, so it may click");
            }
        }
        loops.add(new Metadata.Loop(first, first + length, loop.type(), loop.playCount()));
    }

    private void addSeam(long start, long end) {
        if (!change.isIdentity()) {
            seams.add(new LoopSeam(start, end, change, info.channels()));
        }
    }

    RateChange change() {
        return change;
    }

    List<LoopSeam> seams() {
        return seams;
    }

    List<String> warnings() {
        return warnings;
    }

    /** Puts the loops' exact ends and the new tuning into metadata that has been moved to the output. */
    Metadata adjust(Metadata moved) {
        return loops.isEmpty() ? moved : moved.withLoops(loops);
    }

    @Override
    public String toString() {
        return "Loop: " + seams.size() + (seams.size() == 1 ? " seam" : " seams")
                + " filtered as periodic, pitch moved by " + Math.rint(1000 * cents) / 1000 + " cents";
    }
}
