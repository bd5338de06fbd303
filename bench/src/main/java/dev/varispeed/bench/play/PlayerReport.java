package dev.varispeed.bench.play;

import dev.varispeed.Player;
import dev.varispeed.PreparedAudio;
import dev.varispeed.Quality;
import dev.varispeed.bench.harness.Race;
import dev.varispeed.bench.harness.Samples;
import dev.varispeed.bench.rivals.Case;
import dev.varispeed.bench.rivals.Contender;
import dev.varispeed.bench.rivals.RivalBenchmark;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Prints the player's speed, error, memory and time to prepare, as Markdown tables. All is mono, at 48 kHz. */
public final class PlayerReport {
    private static final int RATE = 48_000;
    private static final int BLOCK_FRAMES = 256;

    /** One period of the sweep, which is also how long a steady note lasts. */
    private static final int NOTE_FRAMES = 120_000;

    private static final int START = 4096;
    private static final int FRAMES = 3 * NOTE_FRAMES + 2 * START;

    /** An octave down, a fifth down, a semitone up, a fifth up, and an octave and a fifth up. */
    private static final double[] SPEEDS = {0.5013, 0.6674, 1.0595, 1.4983, 2.9966};

    private final float[] noise = new float[FRAMES];
    private final float[] out = new float[BLOCK_FRAMES];

    private PlayerReport() {
        SplittableRandom random = new SplittableRandom(1);
        for (int n = 0; n < noise.length; n++) {
            noise[n] = random.nextFloat() - 0.5f;
        }
    }

    /** The argument, if any, is the seconds to spend on timing. */
    public static void print(List<String> arguments) {
        PlayerReport report = new PlayerReport();
        report.printSpeed(arguments.isEmpty() ? 40 : Double.parseDouble(arguments.get(0)));
        report.printPreparation();
    }

    private void printSpeed(double seconds) {
        PreparedAudio usual = PreparedAudio.of(noise, RATE, 1);
        PreparedAudio prefiltered =
                PreparedAudio.builder(RATE, 1).prefilterUpTo(3).build(noise);
        usual.newPlayer(RATE).warmUp();
        RivalBenchmark soxr = new RivalBenchmark();
        soxr.job = Case.SWEEP;
        soxr.contender = Contender.SOXR_VARIABLE;
        soxr.channels = 1;
        soxr.open();
        List<Consumer<Samples>> workloads = new ArrayList<>(List.of(sweep(usual), sweep(prefiltered)));
        workloads.add(counter -> {
            for (long end = counter.samples + NOTE_FRAMES; counter.samples < end; ) {
                soxr.convert(counter);
            }
        });
        for (double speed : SPEEDS) {
            workloads.addAll(List.of(note(usual, speed), note(prefiltered, speed), cubicNote(speed)));
        }
        double[] rates = Race.run(workloads, seconds);
        soxr.close();
        System.out.println(
                "| Sweep from 0.5 to 2 | Million samples a second | × libsoxr variable-rate |\n|---|--:|--:|");
        List<String> names = List.of("Player", "Player, prefiltered", "libsoxr variable-rate");
        for (int i = 0; i < names.size(); i++) {
            System.out.printf(Locale.ROOT, "| %s | %.1f | %.1f |%n", names.get(i), rates[i], rates[i] / rates[2]);
        }
        System.out.println(
                "\n| Speed | Voices a core | Prefiltered | Cubic | Error at 1 kHz, top of the band, alias, dB"
                        + " | Cubic's |\n|--:|--:|--:|--:|--:|--:|");
        for (int i = 0; i < SPEEDS.length; i++) {
            System.out.printf(
                    Locale.ROOT,
                    "| %.2f | %.0f | %.0f | %.0f | %s | %s |%n",
                    SPEEDS[i],
                    rates[3 * i + 3] * 1e6 / RATE,
                    rates[3 * i + 4] * 1e6 / RATE,
                    rates[3 * i + 5] * 1e6 / RATE,
                    errors(SPEEDS[i], false),
                    errors(SPEEDS[i], true));
        }
    }

    private Consumer<Samples> sweep(PreparedAudio audio) {
        Player player = audio.newPlayer(RATE);
        return counter -> {
            player.seek(START);
            for (int done = 0; done < NOTE_FRAMES; done += BLOCK_FRAMES) {
                player.rampSpeed(Math.pow(2, Math.sin(2 * Math.PI * done / NOTE_FRAMES)), BLOCK_FRAMES);
                player.read(out, 0, BLOCK_FRAMES);
                counter.samples += BLOCK_FRAMES;
            }
        };
    }

    private Consumer<Samples> note(PreparedAudio audio, double speed) {
        Player player = audio.newPlayer(RATE);
        return counter -> {
            player.seek(START);
            player.setSpeed(speed);
            for (int done = 0; done < NOTE_FRAMES; done += BLOCK_FRAMES) {
                player.read(out, 0, BLOCK_FRAMES);
                counter.samples += BLOCK_FRAMES;
            }
        };
    }

    private Consumer<Samples> cubicNote(double speed) {
        return counter -> {
            for (int done = 0; done < NOTE_FRAMES; done += BLOCK_FRAMES) {
                CubicPlayer.read(noise, START + speed * done, speed, out);
                counter.samples += BLOCK_FRAMES;
            }
        };
    }

    /** Below speed 1 nothing can alias, and images count as error. */
    private static String errors(double speed, boolean cubic) {
        double nyquist = Math.min(1, 1 / speed);
        return String.format(
                Locale.ROOT,
                "%.0f, %.0f%s",
                errorDb(2000.0 / RATE, speed, cubic),
                errorDb(0.91 * nyquist, speed, cubic),
                speed > 1 ? String.format(Locale.ROOT, ", %.0f", errorDb(1.02 * nyquist, speed, cubic)) : "");
    }

    /** Against the closed form, for a tone at a share of the source's Nyquist frequency. */
    private static double errorDb(double share, double speed, boolean cubic) {
        float[] tone = new float[8 * START];
        for (int n = 0; n < tone.length; n++) {
            tone[n] = (float) Math.sin(Math.PI * share * n);
        }
        float[] heard = new float[2 * START];
        if (cubic) {
            CubicPlayer.read(tone, START, speed, heard);
        } else {
            Player player = PreparedAudio.of(tone, RATE, 1).newPlayer(RATE);
            player.seek(START);
            player.setSpeed(speed);
            player.read(heard, 0, heard.length);
        }
        double sum = 0;
        for (int n = 0; n < heard.length; n++) {
            sum += Math.pow(heard[n] - (share * speed < 1 ? Math.sin(Math.PI * share * (START + speed * n)) : 0), 2);
        }
        return 10 * Math.log10(2 * sum / heard.length);
    }

    private void printPreparation() {
        System.out.println(
                "\n| Preparing | MB for a second | ms for a second | µs for a new player |\n|---|--:|--:|--:|");
        printPreparation("fast", PreparedAudio.builder(RATE, 1).quality(Quality.FAST));
        printPreparation("high", PreparedAudio.builder(RATE, 1));
        printPreparation(
                "high, prefiltered up to 2", PreparedAudio.builder(RATE, 1).prefilterUpTo(2));
        printPreparation("best", PreparedAudio.builder(RATE, 1).quality(Quality.BEST));
    }

    private void printPreparation(String name, PreparedAudio.Builder builder) {
        long preparing = Long.MAX_VALUE;
        long making = Long.MAX_VALUE;
        long bytes = 0;
        for (int turn = 0; turn < 5; turn++) {
            long start = System.nanoTime();
            PreparedAudio audio = builder.build(noise);
            long prepared = System.nanoTime();
            for (int player = 0; player < 100; player++) {
                bytes = audio.newPlayer(RATE).audio().memoryBytes();
            }
            making = Math.min(making, (System.nanoTime() - prepared) / 100);
            preparing = Math.min(preparing, prepared - start);
        }
        double perSecond = (double) RATE / FRAMES / 1e6;
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f | %.1f | %.0f |%n",
                name,
                (double) bytes * perSecond,
                (double) preparing * perSecond,
                (double) making / 1e3);
    }
}
