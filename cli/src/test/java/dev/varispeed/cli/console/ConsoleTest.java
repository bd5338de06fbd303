package dev.varispeed.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConsoleTest {
    @Test
    void theBarShowsTheShareAndTheTimeLeftAndThenClearsItself() throws Exception {
        PrintStream real = System.err;
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        System.setErr(new PrintStream(terminal, true, UTF_8));
        try {
            Progress.Bar bar =
                    new Progress.Bar("reel.wav", Duration.ofMinutes(10).toNanos());
            bar.show(0.25);
            for (int polls = 0; polls < 1000 && !terminal.toString(UTF_8).contains("25% ["); polls++) {
                Thread.sleep(20);
            }
            bar.close();
        } finally {
            System.setErr(real);
        }
        assertThat(terminal.toString(UTF_8))
                .containsPattern("reel.wav +25%.*0:10:\\d\\d / 0:3\\d:")
                .endsWith(" \r");
    }

    @Test
    void jsonHasNoNanAndOnlyAscii() {
        Json json = new Json().put("a", new double[] {1.5, Double.NaN}).put("b", List.of(new Json().put("c", "é")));
        assertThat(json.toString()).isEqualToIgnoringWhitespace("{\"a\":[1.5,null],\"b\":[{\"c\":\"\\u00e9\"}]}");
    }
}
