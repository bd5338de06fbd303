package dev.varispeed;

import java.util.SplittableRandom;

/** Runs stand-in delay lines down every path of their kernels. */
final class DelayWarmUp {
    /** The capacity that a stand-in needs, on top of its filter's length. */
    static final int FRAMES = 4096;

    private static final int MAX_BLOCK = 700;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] doubles = random.doubles(MAX_BLOCK, -1, 1).toArray();
    private final float[] floats = new float[MAX_BLOCK];
    private final double[] doublesOut = new double[MAX_BLOCK];
    private final float[] floatsOut = new float[MAX_BLOCK];

    private DelayWarmUp() {
        for (int n = 0; n < MAX_BLOCK; n++) {
            floats[n] = n % 61 == 0 ? 0 : (float) doubles[n];
        }
    }

    /** Returns whether the JIT compiler finished in time. */
    static boolean run(VariableDelay slow, VariableDelay fast) {
        DelayWarmUp warmUp = new DelayWarmUp();
        VariableDelay.Reader slowReader = slow.newReader();
        VariableDelay.Reader fastReader = fast.newReader();
        return WarmUp.untilQuiet(() -> {
            warmUp.exercise(slow, slowReader);
            warmUp.exercise(fast, fastReader);
        });
    }

    private void exercise(VariableDelay line, VariableDelay.Reader reader) {
        line.write(floats, 0, anyLength());
        line.write(doubles, 0, anyLength());
        for (int read = 0; read < 32; read++) {
            int frames = anyLength();
            double slope = read % 8 == 0 ? 0 : Math.pow(random.nextDouble(-1, 1), 5);
            // The last frame is read anywhere from just behind the newest one to a page earlier.
            double margin = read % 5 == 0 ? 0.1 : random.nextDouble(1, 1024);
            reader.seek(line.framesWritten() - frames + 1);
            reader.setDelay(line.minDelay() + margin - slope * (frames - 1), slope, 0, 0);
            reader.setGain(read % 2 - 0.5, 1e-4, 0, 0);
            if (read % 3 == 0) {
                reader.addTo(doublesOut, 0, frames);
            } else {
                reader.addTo(floatsOut, 0, frames);
            }
        }
    }

    private int anyLength() {
        return 1 + random.nextInt(random.nextBoolean() ? MAX_BLOCK : 32);
    }
}
