package dev.varispeed;

import dev.varispeed.kernel.Jvm;
import dev.varispeed.kernel.TieredKernels;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.util.SplittableRandom;

/** Runs a stand-in resampler down every path until C2 has compiled them, which shows as the end of allocation. */
final class WarmUp {
    private static final int FRAMES = 4096;
    private static final long QUIET_NANOS = 300_000_000;
    private static final long BLIND_NANOS = 3_000_000_000L;
    static final long MAX_NANOS = 20_000_000_000L;

    private final Recipe recipe;
    private final Resampler resampler;
    private final SplittableRandom random = new SplittableRandom(1);
    private final FloatBuffer floatsIn;
    private final FloatBuffer floatsOut;
    private final DoubleBuffer doublesIn;
    private final DoubleBuffer doublesOut;
    private final ShortBuffer shortsIn;
    private final ShortBuffer shortsOut;
    private final DoubleBuffer speeds = DoubleBuffer.allocate(FRAMES);
    private final long deadline = System.nanoTime() + MAX_NANOS;
    private boolean compiled = true;

    private WarmUp(Recipe recipe) {
        this.recipe = recipe;
        resampler = new Resampler(recipe);
        int samples = FRAMES * recipe.channels();
        floatsIn = FloatBuffer.allocate(samples);
        floatsOut = FloatBuffer.allocate(samples);
        doublesIn = DoubleBuffer.allocate(samples);
        doublesOut = DoubleBuffer.allocate(samples);
        shortsIn = ShortBuffer.allocate(samples);
        shortsOut = ShortBuffer.allocate(samples);
        for (int i = 0; i < samples; i++) {
            double noise = random.nextDouble(-1, 1);
            floatsIn.put(i, i % 61 == 0 ? 0 : (float) noise);
            doublesIn.put(i, noise);
            shortsIn.put(i, (short) (noise * Short.MAX_VALUE));
        }
        for (int i = 0; i < FRAMES; i++) {
            speeds.put(i, anySpeed());
        }
    }

    /** Returns whether the JIT compiler finished in time. */
    static boolean run(Recipe recipe) {
        WarmUp warmUp = new WarmUp(recipe.forWarmUp());
        return untilQuiet(warmUp::compileAndStream) && warmUp.compiled;
    }

    /** Compiling allocates, so the warm-up goes on for as long as streams find new loops. */
    private void compileAndStream() {
        stream();
        if (recipe.vectorized()) {
            long nanos = deadline - System.nanoTime();
            compiled = TieredKernels.FLOATS.compileNow(nanos) && TieredKernels.DOUBLES.compileNow(nanos);
        }
    }

    /** Repeats some work until it has allocated nothing for a while, and returns false if that never came. */
    static boolean untilQuiet(Runnable work) {
        long start = System.nanoTime();
        long quietSince = start;
        long quietNanos = Jvm.allocatedBytes() < 0 ? BLIND_NANOS : QUIET_NANOS;
        for (long now = start; now - quietSince < quietNanos; ) {
            if (now - start > MAX_NANOS) {
                return false;
            }
            long before = Jvm.allocatedBytes();
            work.run();
            boolean allocated = Jvm.allocatedBytes() != before;
            now = System.nanoTime();
            quietSince = allocated ? now : quietSince;
        }
        return true;
    }

    private void stream() {
        boolean live = recipe.curve() == null;
        for (int block = 0; block < 24; block++) {
            int in = anyLength();
            int out = anyLength();
            if (live && block % 3 == 0) {
                resampler.rampSpeed(anySpeed(), random.nextBoolean() ? 0 : random.nextInt(FRAMES));
            }
            if (block % 8 == 5) {
                resampler.process(
                        doublesIn.clear().limit(in), doublesOut.clear().limit(out));
            } else if (block % 8 == 6) {
                resampler.process(shortsIn.clear().limit(in), shortsOut.clear().limit(out));
            } else if (live && block % 8 == 7) {
                resampler.process(floatsIn.clear().limit(in), floatsOut.clear().limit(out), speeds.clear());
            } else {
                resampler.process(floatsIn.clear().limit(in), floatsOut.clear().limit(out));
            }
            resampler.inputFramesNeeded(resampler.outputFramesFor(in));
        }
        resampler.flush(floatsOut.clear());
        resampler.reset();
    }

    private int anyLength() {
        return recipe.channels() * (1 + random.nextInt(random.nextBoolean() ? FRAMES : 128));
    }

    private double anySpeed() {
        return Math.min(
                recipe.maxSpeed(),
                recipe.minSpeed() * Math.pow(recipe.maxSpeed() / recipe.minSpeed(), random.nextDouble()));
    }
}
