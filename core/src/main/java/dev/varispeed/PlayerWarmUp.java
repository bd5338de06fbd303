package dev.varispeed;

import dev.varispeed.kernel.TieredKernels;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.SplittableRandom;

/** Runs a stand-in player down every path. */
final class PlayerWarmUp {
    private static final int FRAMES = 30_000;
    private static final int MAX_BLOCK = 600;

    private final SplittableRandom random = new SplittableRandom(1);
    private final int channels;
    private final Player player;
    private final float[] array;
    private final FloatBuffer floats;
    private final DoubleBuffer doubles;
    private final DoubleBuffer speeds = DoubleBuffer.allocate(MAX_BLOCK);
    private final long deadline = System.nanoTime() + WarmUp.MAX_NANOS;
    private boolean compiled = true;

    private PlayerWarmUp(PreparedAudio like) {
        channels = Math.min(2, like.channels());
        player = PreparedAudio.builder(1, channels)
                .quality(like.quality())
                .vectorized(like.isVectorized())
                .build(random.doubles((long) FRAMES * channels, -1, 1).toArray())
                .newPlayer(1);
        array = new float[MAX_BLOCK * channels];
        floats = FloatBuffer.allocate(array.length);
        doubles = DoubleBuffer.allocate(array.length);
        for (int i = 0; i < MAX_BLOCK; i++) {
            speeds.put(i, 1.2 * Math.cos(i * 0.005));
        }
    }

    /** Returns whether the JIT compiler finished in time. */
    static boolean run(PreparedAudio like) {
        PlayerWarmUp warmUp = new PlayerWarmUp(like);
        return WarmUp.untilQuiet(warmUp::playAndCompile) && warmUp.compiled;
    }

    /** Compiling allocates, so the warm-up goes on for as long as notes find new loops. */
    private void playAndCompile() {
        playNote();
        if (player.audio().isVectorized()) {
            TieredKernels<?> kernels =
                    player.audio().quality().needsDoubles() ? TieredKernels.DOUBLES : TieredKernels.FLOATS;
            compiled = kernels.compileNow(deadline - System.nanoTime());
        }
    }

    private void playNote() {
        player.reset();
        for (int block = 0; block < 24; block++) {
            double speed = Player.MAX_SPEED * Math.pow(random.nextDouble(-1, 1), 7);
            double start = random.nextDouble(FRAMES / 2.0);
            double length = random.nextDouble(2, random.nextBoolean() ? FRAMES / 2.0 : 200);
            switch (random.nextInt(12)) {
                case 0 -> player.seek(random.nextDouble(-500, FRAMES + 500), random.nextInt(2) * MAX_BLOCK);
                case 1 -> player.setLoop(start, start + (random.nextBoolean() ? Math.ceil(length) : length));
                case 2 -> player.setPingPongLoop(start, start + length);
                case 3 -> player.clearLoop();
                case 4 -> player.setSpeed(random.nextInt(4) == 0 ? 0 : speed);
                case 5, 6 -> player.rampSpeed(speed, random.nextInt(8 * MAX_BLOCK));
                default -> player.seek(player.position(), random.nextInt(2));
            }
            int frames = 1 + random.nextInt(random.nextBoolean() ? MAX_BLOCK : 32);
            switch (block % 6) {
                case 0 -> player.read(array, 0, frames);
                case 1 -> player.read(doubles.clear().limit(frames * channels));
                case 2 -> player.read(floats.clear().limit(frames * channels), speeds.clear());
                default -> player.read(floats.clear().limit(frames * channels));
            }
        }
    }
}
