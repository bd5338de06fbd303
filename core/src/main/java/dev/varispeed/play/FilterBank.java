package dev.varispeed.play;

import dev.varispeed.filter.KaiserSinc;
import dev.varispeed.kernel.GriddingTable;
import dev.varispeed.kernel.MixedRadixFft;
import dev.varispeed.kernel.SampleArrays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The fixed filters between which a player's cutoff follows its speed. They depend on the quality alone.
 *
 * <p>A quality leaves a transition band between its passband and the Nyquist frequency. A filter that is steeper than
 * that band keeps the promise over a range of speeds, so a few cutoffs to an octave cover them all. Each works on the
 * lowest octave of the audio that still holds its band, so the same filters serve every octave.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class FilterBank<A> {
    /** The most source frames for each output frame. */
    public static final double MAX_STEP = 1024;

    /** The share of the transition band from one level to the next. More means fewer levels, with longer filters. */
    private static final double LEVEL_SHARE = 0.46;

    /** The share over which two levels are cross-faded. Both are read there, and the filters get what is left. */
    private static final double FADE_SHARE = 0.1;

    /** The share of a halved signal's band that is free of aliases. More would lengthen the half-band filter. */
    private static final double OCTAVE_BAND = 0.85;

    final GriddingTable<A> table;
    final A halfBand;

    /** The samples on each side that the half-band filter reads. */
    final int halfBandReach;

    private final List<Level<A>> levels = new ArrayList<>();

    // The largest over all the filters.
    private int inputLength;
    private int outputLength;
    private int workLength;

    public FilterBank(SampleArrays<A> arrays, double passband, double attenuationDb) {
        GriddingKernel kernel = new GriddingKernel(arrays.bytesPerSample() == Float.BYTES ? 8 : 12);
        table = kernel.table(arrays, attenuationDb);

        // The errors of up to ten halvings add up.
        KaiserSinc lowPass = new KaiserSinc(OCTAVE_BAND / 4, 0.5 - OCTAVE_BAND / 4, attenuationDb + 12);
        double[] oddTaps = new double[(int) Math.ceil(lowPass.end() / 4) * 2];
        for (int tap = 0; tap < oddTaps.length; tap++) {
            oddTaps[tap] = lowPass.at(2 * tap + 1);
        }
        halfBand = arrays.of(oddTaps);
        halfBandReach = 2 * oddTaps.length;

        double transition = -Math.log(passband);
        int perOctave = (int) Math.ceil(Math.log(2) / (LEVEL_SHARE * transition));
        double fade = Math.exp(FADE_SHARE * transition);
        Map<Integer, MixedRadixFft<A>> transforms = new HashMap<>();
        for (int index = 0; stepOf(index, perOctave) <= MAX_STEP; index++) {
            double minStep = stepOf(index, perOctave);
            double fadeStep = stepOf(index + 1, perOctave);
            double maxStep = fadeStep * fade;
            Level<A> octaveUp = index < perOctave ? null : levels.get(index - perOctave);
            if (octaveUp != null && (1 << octaveUp.octave()) / octaveUp.maxStep() <= OCTAVE_BAND) {
                levels.add(new Level<>(index, octaveUp.octave() + 1, octaveUp.filter(), minStep, fadeStep, maxStep));
                continue;
            }
            BlockFilter<A> filter = new BlockFilter<>(
                    passband / minStep,
                    1 / maxStep,
                    attenuationDb,
                    kernel,
                    arrays,
                    size -> transforms.computeIfAbsent(size, unused -> new MixedRadixFft<>(arrays, size)));
            levels.add(new Level<>(index, 0, filter, minStep, fadeStep, maxStep));
            inputLength = Math.max(inputLength, filter.inputLength());
            outputLength = Math.max(outputLength, filter.outputLength());
            workLength = Math.max(workLength, filter.workLength());
        }
    }

    private static double stepOf(int index, int perOctave) {
        return Math.scalb(Math.pow(2, (double) (index % perOctave) / perOctave), index / perOctave);
    }

    Level<A> level(int index) {
        return levels.get(index);
    }

    /** The widest level that does not alias at a step, which is not negative. The search starts from another. */
    Level<A> levelFor(double step, int near) {
        int index = near;
        while (step >= levels.get(index).maxStep()) {
            index++;
        }
        while (index > 0 && step < levels.get(index - 1).maxStep()) {
            index--;
        }
        return levels.get(index);
    }

    /** The lowest octave that is read up to a step, with the level that it fades into. */
    int deepestOctave(double step) {
        return levels.get(Math.min(levelFor(step, 0).index() + 1, levels.size() - 1))
                .octave();
    }

    int inputLength() {
        return inputLength;
    }

    int outputLength() {
        return outputLength;
    }

    int workLength() {
        return workLength;
    }
}
