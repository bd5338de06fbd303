package dev.varispeed;

import java.nio.FloatBuffer;
import java.util.Random;

/** Two sound cards on simulated clocks, joined by a bridge that carries a sine. Nothing sleeps. */
final class SimulatedDevices {
    /** A device's callbacks. Its clock starts some ppm off and drifts. */
    static final class Device {
        final double rate;
        int blockFrames = 256;
        double ppm;
        double ppmPerMinute;
        double jitterSeconds = 0.002;
        /** Callbacks that come together, when the last of them is due. */
        int burst = 1;

        private final Random random;
        private double due;
        private double next;
        private int leftInBurst;

        Device(double rate, long seed) {
            this.rate = rate;
            random = new Random(seed);
        }

        double speed() {
            return 1 + 1e-6 * (ppm + ppmPerMinute * due / 60);
        }

        /** Makes no call for a time. With a backlog the missed calls then come at once; without, they never do. */
        void stall(double seconds, boolean backlog) {
            next += seconds;
            due += backlog ? 0 : seconds;
        }

        private void advance() {
            if (--leftInBurst <= 0) {
                leftInBurst = burst;
                due += burst * blockFrames / (rate * speed());
                next = Math.max(next, due + jitterSeconds * random.nextDouble());
            }
        }
    }

    /** What happened during a run. Ripple is the RMS of the speed about the clocks' true ratio. */
    record Report(double ripplePpm, double worstLatencyErrorSeconds, double worstGlitch) {}

    private static final double RADIANS_PER_FRAME = 2 * Math.PI / 97;

    /** Close to where a nanosecond timer wraps around. */
    private static final long FIRST_NANOS = Long.MAX_VALUE - 5_000_000_000L;

    final Device producer;
    final Device consumer;
    final ClockBridge bridge;

    private final float[] sine = new float[97 * 50];
    private final FloatBuffer input = FloatBuffer.wrap(sine);
    private final FloatBuffer output = FloatBuffer.allocate(4096);
    private int phase;
    private double last;
    private double beforeLast;

    SimulatedDevices(double inputRate, double outputRate, Quality quality) {
        producer = new Device(inputRate, 1);
        consumer = new Device(outputRate, 2);
        bridge = ClockBridge.builder(inputRate, outputRate).quality(quality).build();
        for (int i = 0; i < sine.length; i++) {
            sine[i] = (float) Math.sin(i * RADIANS_PER_FRAME);
        }
    }

    Report runUntil(double seconds) {
        double squares = 0;
        long reads = 0;
        double worstLatency = 0;
        double worstGlitch = 0;
        while (Math.min(producer.next, consumer.next) < seconds) {
            if (producer.next <= consumer.next) {
                bridge.write(input.limit(phase + producer.blockFrames).position(phase), nanos(producer.next));
                phase = (phase + producer.blockFrames) % 97;
                producer.advance();
            } else {
                bridge.read(output.clear().limit(consumer.blockFrames), nanos(consumer.next));
                consumer.advance();
                double error = 1e6 * (bridge.speed() - producer.speed() / consumer.speed());
                squares += error * error;
                reads++;
                worstLatency = Math.max(worstLatency, Math.abs(bridge.latencySeconds() - 0.03));
                worstGlitch = Math.max(worstGlitch, glitch());
            }
        }
        return new Report(Math.sqrt(squares / (double) reads), worstLatency, worstGlitch);
    }

    /** A sine obeys x[n] = 2 cos(w) x[n-1] - x[n-2]. A lost or repeated frame breaks that by up to w, or 0.065. */
    private double glitch() {
        double twiceCosine = 2 * Math.cos(RADIANS_PER_FRAME * producer.rate / consumer.rate);
        double worst = 0;
        for (int i = 0; i < output.position(); i++) {
            double sample = output.get(i);
            double miss = Math.abs(sample - twiceCosine * last + beforeLast) + (sample == 0 && last == 0 ? 1 : 0);
            worst = miss > worst ? miss : worst;
            beforeLast = last;
            last = sample;
        }
        return worst;
    }

    private static long nanos(double seconds) {
        return FIRST_NANOS + Math.round(seconds * 1e9);
    }
}
