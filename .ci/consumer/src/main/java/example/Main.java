package example;

import dev.varispeed.Resampler;

/** Converts a sine, checks it against the closed form, and names the kernel. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        float[] sine = new float[44_100];
        for (int i = 0; i < sine.length; i++) {
            sine[i] = (float) Math.sin(2 * Math.PI * 1000 * i / 44_100);
        }
        float[] out = Resampler.builder(44_100, 48_000).build().processAll(sine);
        double worst = 0;
        for (int i = 1000; i < 47_000; i++) {
            worst = Math.max(worst, Math.abs(out[i] - Math.sin(2 * Math.PI * 1000 * i / 48_000)));
        }
        System.out.println((out.length == 48_000 && worst < 2e-6 ? "right on " : "wrong on ") + Resampler.kernel());
    }
}
