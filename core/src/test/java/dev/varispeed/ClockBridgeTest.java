package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.SimulatedDevices.Device;
import dev.varispeed.SimulatedDevices.Report;
import java.lang.management.ManagementFactory;
import java.nio.FloatBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClockBridgeTest {
    private static final double CLEAN = 1e-3;

    @ParameterizedTest
    @ValueSource(ints = {-1000, 1000})
    void settlesOnTheClocksRatioWithLittleRipple(int ppm) {
        assertLosesNothingAndSettles(ppm, 180);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {-1000, 1000})
    void losesNoFrameInAnHour(int ppm) {
        assertLosesNothingAndSettles(ppm, 3600);
    }

    @ParameterizedTest
    @CsvSource({"4, 1", "1, 4", "2, 2"})
    @Tag("slow")
    void doesNotChaseBurstyCallbacks(int producerBurst, int consumerBurst) {
        SimulatedDevices devices = new SimulatedDevices(48_000, 48_000, Quality.FAST);
        devices.producer.ppm = 300;
        devices.producer.burst = producerBurst;
        devices.consumer.burst = consumerBurst;
        devices.runUntil(1);
        long underruns = devices.bridge.underruns();
        devices.runUntil(60);

        Report report = devices.runUntil(100);

        assertThat(report.ripplePpm()).isLessThan(10);
        assertThat(report.worstLatencyErrorSeconds()).isLessThan(5e-4);
        assertThat(report.worstGlitch()).isLessThan(CLEAN);
        assertThat(devices.bridge.underruns()).isEqualTo(underruns);
        assertThat(devices.bridge.overruns()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true", "false, false"})
    void isBackAtItsTargetTenSecondsAfterAStall(boolean producerStalls, boolean backlog) {
        ClockBridge bridge = assertRecovers(producerStalls, backlog, 1);

        assertThat(producerStalls ? bridge.underruns() : bridge.overruns()).isBetween(1L, 3L);
    }

    @Property(seed = "5", tries = 12)
    void recoversFromAHiccupOfAnyLength(
            @ForAll boolean producerStalls, @ForAll boolean backlog, @ForAll @IntRange(min = 2, max = 70) int millis) {
        assertRecovers(producerStalls, backlog, millis / 1000.0);
    }

    @Test
    void joinsDifferentRatesAndBlockSizesOnClocksOnePercentOff() {
        SimulatedDevices devices = new SimulatedDevices(44_100, 48_000, Quality.HIGH);
        devices.producer.blockFrames = 441;
        devices.consumer.blockFrames = 64;
        devices.producer.ppm = -9000;
        devices.consumer.ppm = 500;
        devices.runUntil(20);

        assertThat(devices.runUntil(30).worstGlitch()).isLessThan(CLEAN);
        assertThat(devices.bridge.ratio()).isCloseTo(0.991 / 1.0005, within(3e-5));
    }

    /** In a JVM of its own, so that the result does not depend on which tests ran before. */
    @Test
    void allocatesNothingOnceWarmEvenInAStall() throws Exception {
        String bytes = ChildJvm.run("--add-modules=jdk.incubator.vector", ClockBridgeTest.class)
                .get(0);

        // A round makes 3,750 calls, and the smallest object takes 16 bytes.
        assertThat(Long.parseLong(bytes)).isLessThan(1000);
    }

    /** Prints the fewest bytes that a round with a stall allocates. */
    public static void main(String[] args) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        SimulatedDevices devices = new SimulatedDevices(48_000, 48_000, Quality.FAST);
        long least = Long.MAX_VALUE;
        // The compiler works in the background, and vector code allocates until it is done.
        for (int round = 1; round <= 2000 && least >= 1000; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            devices.producer.stall(1, true);
            devices.runUntil(10 * round);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        System.out.println(least);
    }

    @Test
    void carriesBothChannelsInOrderBetweenTwoRealThreads() {
        ClockBridge bridge = ClockBridge.builder(48_000, 48_000).channels(2).build();
        int blocks = 2000;
        // The two sides run at the same time, and meet after each block so that neither gets ahead.
        Phaser beat = new Phaser(2);
        CompletableFuture<Void> producer = CompletableFuture.runAsync(
                () -> {
                    FloatBuffer block = FloatBuffer.allocate(480);
                    try {
                        for (int i = 0; i < blocks; i++, beat.arriveAndAwaitAdvance()) {
                            block.clear();
                            for (int frame = 240 * i; block.hasRemaining(); frame++) {
                                block.put((float) Math.cos(frame * 0.01)).put((float) Math.sin(frame * 0.01));
                            }
                            bridge.write(block.flip(), i * 5_000_000L);
                        }
                    } finally {
                        beat.forceTermination();
                    }
                },
                task -> new Thread(task).start());
        FloatBuffer heard = FloatBuffer.allocate(480 * blocks);
        try {
            for (int i = 0; i < blocks; i++, beat.arriveAndAwaitAdvance()) {
                bridge.read(heard.limit(480 * (i + 1)), i * 5_000_000L);
            }
        } finally {
            beat.forceTermination();
        }
        producer.join();

        double worst = 0;
        for (int i = 480 * 20; i + 3 < heard.limit(); i += 2) {
            double turn = heard.get(i) * heard.get(i + 3) - heard.get(i + 1) * heard.get(i + 2);
            worst = Math.max(worst, Math.abs(turn - Math.sin(0.01)));
        }
        assertThat(worst).isLessThan(1e-4);
        assertThat(bridge.underruns() + bridge.overruns()).isZero();
    }

    @Test
    void delaysAnImpulseByItsTarget() {
        ClockBridge bridge = ClockBridge.builder(48_000, 48_000)
                .targetLatency(Duration.ofMillis(42))
                .build();
        FloatBuffer heard = FloatBuffer.allocate(240 * 40);
        for (int i = 0; i < 40; i++) {
            // Block i is complete at i * 5 ms, so the impulse, which opens block 11, is due at 50 ms.
            bridge.write(FloatBuffer.allocate(240).put(0, i == 11 ? 1 : 0), i * 5_000_000L);
            bridge.read(heard.limit(240 * (i + 1)), i * 5_000_000L);
        }

        assertThat(heard.get(48 * (50 + 42))).isGreaterThan(0.9f);
    }

    @Test
    void countsWhatItDropsWhenNobodyReads() {
        ClockBridge bridge = ClockBridge.builder(48_000, 48_000).build();
        for (int i = 0; i < 100; i++) {
            bridge.write(FloatBuffer.allocate(480), i * 10_000_000L);
        }
        bridge.read(FloatBuffer.allocate(480), 990_000_000L);

        assertThat(bridge.overruns()).isOne();
        assertThat(bridge.droppedFrames()).isEqualTo(48_000 - 1440);
    }

    @Test
    void refusesBadSettingsAndPartFrames() {
        ClockBridge.Builder builder = ClockBridge.builder(48_000, 48_000).channels(2);
        ClockBridge bridge = builder.build();

        assertThatIllegalArgumentException().isThrownBy(() -> bridge.write(FloatBuffer.allocate(3)));
        assertThatIllegalArgumentException().isThrownBy(() -> bridge.read(FloatBuffer.allocate(3)));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.targetLatency(Duration.ZERO));
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> builder.targetLatency(Duration.ofNanos(100_000)).build())
                .withMessageContaining("looks ahead");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ClockBridge.builder(Double.NaN, 1).build());
    }

    private static void assertLosesNothingAndSettles(int ppm, double seconds) {
        SimulatedDevices devices = new SimulatedDevices(48_000, 48_000, Quality.HIGH);
        devices.producer.ppm = ppm;
        devices.producer.ppmPerMinute = Math.signum((double) ppm);
        devices.runUntil(0.1);

        assertThat(devices.runUntil(120).worstGlitch()).isLessThan(CLEAN);
        Report report = devices.runUntil(seconds);

        assertThat(report.worstGlitch()).isLessThan(CLEAN);
        assertThat(report.ripplePpm()).isLessThan(10);
        assertThat(report.worstLatencyErrorSeconds()).isLessThan(2e-4);
        assertThat(devices.bridge.ratio()).isCloseTo(devices.producer.speed(), within(3e-6));
        assertThat(devices.bridge.underruns() + devices.bridge.overruns() + devices.bridge.droppedFrames())
                .isZero();
    }

    private static ClockBridge assertRecovers(boolean producerStalls, boolean backlog, double seconds) {
        SimulatedDevices devices = new SimulatedDevices(48_000, 48_000, Quality.FAST);
        devices.producer.ppm = -1000;
        devices.runUntil(20);
        Device stalling = producerStalls ? devices.producer : devices.consumer;
        stalling.stall(seconds, backlog);
        devices.runUntil(30 + seconds);

        Report report = devices.runUntil(40);

        assertThat(report.worstLatencyErrorSeconds()).isLessThan(1e-3);
        assertThat(report.worstGlitch()).isLessThan(CLEAN);
        assertThat(devices.bridge.ratio()).isCloseTo(0.999, within(3e-5));
        return devices.bridge;
    }
}
