package dev.varispeed.cli.convert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.cli.options.Converters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class QuickStartTest {
    private static final List<String> PIECES = List.of(
            "--rate 44.1k",
            "--rate 0",
            "--quality best",
            "--quality 0.9:140",
            "--phase minimum",
            "--format s24",
            "--type flac",
            "--dither Shaped",
            "--dither --force",
            "--gain -3",
            "--threads 3",
            "--force",
            "--guard",
            "--undo",
            "--speed 2",
            "--speed --undo",
            "--speed -50cents",
            "--reverse",
            "-r 16k",
            "-c 1",
            "--channels 2",
            "--pick 3,1",
            "--pick --loop",
            "--out-dir folder",
            "--gapless",
            "--loop",
            "--low-latency",
            "--keep-dates",
            "--raw-rate 8k",
            "--raw-channels 2",
            "--raw-format s16",
            "--json",
            "--",
            "--rate",
            "third.wav");

    @Property(seed = "7", tries = 200, maxDiscardRatio = 20)
    void whateverItAcceptsPicocliReadsTheSameWay(@ForAll long seed) {
        Random random = new Random(seed);
        boolean warp = random.nextBoolean();
        List<String> pieces = new ArrayList<>(List.of("in.wav", "-", warp ? "--speed c.csv" : "--rate 8000"));
        random.ints(random.nextInt(4), 0, PIECES.size()).forEach(i -> pieces.add(PIECES.get(i)));
        Collections.shuffle(pieces, random);
        String line = String.join(" ", pieces);
        Object quick = QuickStart.parse(((warp ? "warp " : "convert ") + line).split(" "));
        Assume.that(quick != null);

        CommandLine full = new CommandLine(warp ? new WarpCommand() : new ConvertCommand());
        Converters.register(full);
        full.setCaseInsensitiveEnumValuesAllowed(true).parseArgs(line.split(" "));
        assertThat(quick).usingRecursiveComparison().isEqualTo(full.getCommand());
    }

    @Test
    void leavesHelpToPicocli() {
        assertThat(QuickStart.parse("convert", "a.wav", "b.wav", "--help")).isNull();
    }
}
