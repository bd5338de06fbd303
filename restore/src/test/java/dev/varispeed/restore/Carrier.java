package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Music as a worn carrier plays it: along any curve, and under the surface noise of an acoustic record. */
final class Carrier {
    private static final double RATE = Ensemble.RATE;

    private Carrier() {}

    static float[] play(Ensemble ensemble, SpeedCurve curve, double seconds, long seed) {
        double[] positions = new double[(int) (seconds * RATE)];
        Arrays.setAll(positions, i -> curve.positionAt(i / RATE));
        return ensemble.play(positions, seed);
    }

    /** Keeps 200 Hz to 3 kHz, and adds hiss 16 dB down, 150 random clicks a second, and scratches that last some turns. */
    static float[] onShellac(float[] music, double rpm, long seed) {
        double[] sound = Series.shape(
                IntStream.range(0, music.length).mapToDouble(i -> music[i]).toArray(),
                256,
                cycles -> Series.ramp(cycles * RATE, 120, 280) * Series.ramp(cycles * RATE, 3600, 2400));
        double level = Sums.rms(sound);
        double seconds = sound.length / RATE;
        Random random = new Random(seed);
        Arrays.setAll(sound, i -> sound[i] + 0.16 * level * random.nextGaussian());
        for (int i = 0; i < 150 * seconds; i++) {
            click(sound, seconds * random.nextDouble(), 0.4 * level * Math.exp(random.nextGaussian()));
        }
        for (int scratch = 0; scratch < seconds / 3; scratch++) {
            double start = seconds * random.nextDouble();
            double height = 2 * level * Math.exp(0.5 * random.nextGaussian());
            for (int turn = random.nextInt(20) + 3; turn > 0; turn--) {
                click(sound, start + turn * 60 / rpm, height);
            }
        }
        float[] worn = new float[sound.length];
        for (int i = 0; i < worn.length; i++) {
            worn[i] = (float) sound[i];
        }
        return worn;
    }

    private static void click(double[] sound, double seconds, double height) {
        int start = (int) (seconds * RATE);
        for (int i = 0; i < 10 && start + i < sound.length; i++) {
            sound[start + i] += height * Math.exp(-i / 2.0) * Math.cos(1.4 * i);
        }
    }

    /** The share of a speed error that an estimate leaves, apart from a constant and from the outer 2%. */
    static double shareLeft(SpeedCurve truth, SpeedCurve found, double seconds) {
        return spread(truth, found, seconds) / spread(truth, SpeedCurve.constant(1), seconds);
    }

    private static double spread(SpeedCurve a, SpeedCurve b, double seconds) {
        double[] errors = IntStream.range((int) (20 * seconds), (int) (980 * seconds))
                .mapToDouble(ms -> Math.log(a.speedAt(ms / 1000.0) / b.speedAt(ms / 1000.0)))
                .toArray();
        double mean = Sums.mean(errors);
        return Sums.rms(Arrays.stream(errors).map(error -> error - mean).toArray());
    }
}
