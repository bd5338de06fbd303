package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.kernel.Jvm;
import java.nio.FloatBuffer;
import java.util.Random;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In a new JVM, a player or a delay line allocates nothing from its first block on, once it has been warmed up. */
@Tag("slow")
class WarmReadersTest {
    /** Each try may give up on a very busy machine. */
    private static final int WARM_UPS = 6;

    public static void main(String[] arguments) {
        Quality quality = arguments[1].equals("best") ? Quality.BEST : Quality.HIGH;
        IntConsumer block = arguments[0].equals("player") ? player(quality) : delayLine(quality);
        long before = Jvm.allocatedBytes();
        for (int number = 0; number < 2000; number++) {
            block.accept(number);
        }
        long bytes = Jvm.allocatedBytes() - before;
        System.out.println("allocated " + bytes);
    }

    private static IntConsumer player(Quality quality) {
        Player player = PreparedAudio.builder(44_100, 2)
                .quality(quality)
                .build(new Random(1).doubles(200_000).toArray())
                .newPlayer(48_000);
        for (int tries = 0; tries < WARM_UPS && !player.isWarm(); tries++) {
            player.warmUp();
        }
        System.out.println("warm " + player.isWarm());
        FloatBuffer out = FloatBuffer.allocate(512);
        return number -> {
            if (number % 100 == 0) {
                player.setLoop(100.5 + number, 90_000);
                player.seek(40 * number, 100);
            }
            player.rampSpeed(5 * Math.sin(number * 0.02), 256);
            player.read(out.clear());
        };
    }

    private static IntConsumer delayLine(Quality quality) {
        VariableDelay line =
                VariableDelay.builder(4800).quality(quality).maxSlope(0.05).build();
        for (int tries = 0; tries < WARM_UPS && !line.isWarm(); tries++) {
            line.warmUp();
        }
        System.out.println("warm " + line.isWarm());
        VariableDelay.Reader reader = line.newReader();
        double[] samples = new Random(1).doubles(250).toArray();
        float[] out = new float[250];
        return number -> {
            reader.setDelay(1000, 0.2 * Math.sin(number * 0.02), 1e-6, 0);
            line.write(samples, 0, 250);
            reader.addTo(out, 0, 250);
        };
    }

    @ParameterizedTest
    @CsvSource({"player, high", "player, best", "delay, high", "delay, best"})
    void nothingIsAllocated(String kind, String quality) throws Exception {
        assertThat(ChildJvm.run("--add-modules=jdk.incubator.vector", WarmReadersTest.class, kind, quality))
                .containsExactly("warm true", "allocated 0");
    }
}
