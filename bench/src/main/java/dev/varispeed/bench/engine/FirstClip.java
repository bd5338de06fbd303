package dev.varispeed.bench.engine;

import dev.varispeed.Resampler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How long a new JVM takes over its first clip, with the Vector API's flag and without it. */
public final class FirstClip {
    private static final int TURNS = 5;

    private FirstClip() {}

    /** Prints the milliseconds for so many seconds of stereo, from 44.1 to 48 kHz. */
    public static void main(String[] args) {
        float[] clip = new float[2 * 44_100 * Integer.parseInt(args[0])];
        for (int i = 0; i < clip.length; i++) {
            clip[i] = i % 200 / 400f;
        }
        long start = System.nanoTime();
        Resampler.builder(44_100, 48_000).channels(2).build().processAll(clip);
        System.out.println((double) (System.nanoTime() - start) / 1e6);
    }

    public static void print() throws IOException {
        System.out.println("| Seconds of audio | With the flag, ms | Without |\n|--:|--:|--:|");
        for (int seconds : new int[] {3, 30, 240}) {
            double with = Double.POSITIVE_INFINITY;
            double without = Double.POSITIVE_INFINITY;
            for (int turn = 0; turn < TURNS; turn++) {
                with = Math.min(with, millis(seconds, List.of("--add-modules=jdk.incubator.vector")));
                without = Math.min(without, millis(seconds, List.of()));
            }
            System.out.println(String.format(Locale.ROOT, "| %d | %.0f | %.0f |", seconds, with, without));
        }
    }

    private static double millis(int seconds, List<String> options) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), FirstClip.class.getName(), "" + seconds));
        Process child = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return Double.parseDouble(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    }
}
