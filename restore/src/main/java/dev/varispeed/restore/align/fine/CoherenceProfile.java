package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Medians;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * How well the waveforms agree along one map, block by block. Profiles of the same input on different maps can be
 * compared, which tells the place where it was recorded from one where the music only comes round again.
 */
public final class CoherenceProfile {
    private static final int WINDOW = 4096;
    private static final int HOP = WINDOW / 2;
    private static final int WINDOWS_IN_BLOCK = 4;
    private static final int BLOCK = WINDOWS_IN_BLOCK * HOP;

    /** More blocks would tell apart repeats that differ more briefly, and take longer for each. */
    private static final int MAX_BLOCKS = 96;

    /** Onsets place a map to within this many samples. */
    private static final int REACH = 400;

    /** The standard deviation of a block's coherence between unrelated sounds. */
    private static final double CHANCE = 0.012;

    /** The share by which exact repeats may differ overall, as a lossy codec makes them. */
    private static final double OVERALL_MARGIN = 0.04;

    /** The same for one block. */
    private static final double BLOCK_MARGIN = 0.25;

    /** A place where the reference is noisier fits worse for that reason alone, by up to this share for each dB. */
    private static final double MARGIN_PER_DECIBEL = 0.1;

    /**
     * @param coherence the mean cosine of the phase differences: 1 for equal waveforms, 0 for unrelated ones
     * @param floorDb the level of the reference's steady floor against its mean power, which noise raises
     * @param sound the block's weight by loudness
     */
    private record Block(double coherence, double floorDb, double sound) {}

    /** By their place in the input. */
    private final TreeMap<Long, Block> blocks = new TreeMap<>();

    private final double overlap;
    private final double lag;
    private final double strength;

    /** Measures every so many blocks of a segment, at the lag near its map where they agree best. */
    public CoherenceProfile(RecordingPair pair, MapSegment segment, int stride) throws IOException {
        SampleSpan span = pair.overlap(segment.map(), segment.span());
        overlap = span.length();
        CrossSpectra spectra = new CrossSpectra(pair, WINDOW);
        TreeMap<Long, double[]> phases = new TreeMap<>();
        Map<Long, Double> floors = new HashMap<>();
        double[] total = new double[WINDOW + 2];
        long first = (long) Math.ceil((span.from() / BLOCK - 0.25) / stride) * stride;
        for (long block = first; ((double) block + 0.6) * BLOCK < span.to(); block += stride) {
            double[] sum = new double[WINDOW + 2];
            double[] power = new double[spectra.endBin];
            Arrays.fill(power, Double.POSITIVE_INFINITY);
            double[] energy = {Double.MIN_NORMAL};
            spectra.forEach(segment.map(), SampleSpan.around(centre(block), BLOCK - HOP + 0.5), HOP, time -> {
                spectra.addPhases(sum);
                for (int bin = spectra.firstBin; bin < spectra.endBin; bin++) {
                    double now = Fft.power(spectra.reference, bin);
                    power[bin] = now < power[bin] ? now : power[bin];
                    energy[0] += now;
                }
            });
            Arrays.setAll(total, i -> total[i] + sum[i]);
            phases.put(block, sum);
            floors.put(block, floorDb(power, spectra.firstBin, energy[0]));
        }
        double[] correlation = spectra.correlation(total.clone(), REACH);
        int peak = REACH;
        for (int i = 0; i < correlation.length; i++) {
            peak = Math.abs(correlation[i]) > Math.abs(correlation[peak]) ? i : peak;
        }
        strength = Math.abs(correlation[peak]) / (Medians.sigma(correlation) + 1e-9);
        double sign = Math.signum(correlation[peak]);
        lag = refine(spectra, total, sign, peak - REACH);
        floors.forEach((block, floorDb) -> {
            double sound = pair.sound(segment.map(), SampleSpan.around(centre(block), BLOCK));
            double coherence = sign * coherenceAt(spectra, Objects.requireNonNull(phases.get(block)), lag);
            blocks.put(block, new Block(coherence, floorDb, sound));
        });
    }

    /** The stride that keeps the cost of a span within bounds. */
    public static int strideFor(SampleSpan span) {
        return (int) Math.max(1, Math.ceil(span.length() / BLOCK / MAX_BLOCKS));
    }

    /** Blocks measured. */
    public int size() {
        return blocks.size();
    }

    /** Samples of the input that lie on the reference. */
    public double overlap() {
        return overlap;
    }

    /** Samples of the input by which the best fit lies past the map. */
    public double lag() {
        return lag;
    }

    /** The height of the correlation's peak over all blocks, in standard deviations of the rest of it. */
    public double strength() {
        return strength;
    }

    /** The mean coherence. */
    public double coherence() {
        return mean(blocks.keySet());
    }

    /** Whether this fits better than another by more than noise explains. */
    public boolean beats(CoherenceProfile other) {
        Set<Long> common = new HashSet<>(blocks.keySet());
        common.retainAll(other.blocks.keySet());
        if (3 * common.size() <= Math.min(size(), other.size())) {
            // They lay different parts of the input on the reference, and only their means compare.
            return coherence() - other.coherence() > BLOCK_MARGIN / 2 * coherence() + chance(size());
        }
        if (failsOutside(common) != other.failsOutside(common)) {
            return other.failsOutside(common) && !other.leads(this, common);
        }
        return leads(other, common);
    }

    /** A lead is either small and lasting, or large and brief, as where one bar of a repeat has another note. */
    private boolean leads(CoherenceProfile other, Set<Long> common) {
        double noisier = 0;
        for (long block : common) {
            noisier += (other.block(block).floorDb() - block(block).floorDb()) / common.size();
        }
        double margin = OVERALL_MARGIN + allowance(noisier);
        return mean(common) - other.mean(common) > margin * mean(common) + chance(common.size())
                || briefLead(other, common) > 4 * CHANCE + 4 * other.briefLead(this, common);
    }

    private double briefLead(CoherenceProfile other, Set<Long> common) {
        double lead = 0;
        for (long index : common) {
            Block own = block(index);
            Block rival = other.block(index);
            double margin = BLOCK_MARGIN + allowance(rival.floorDb() - own.floorDb());
            lead += Math.max(0, (1 - margin) * own.coherence() - rival.coherence() - chance(1));
        }
        return lead;
    }

    /** Whether much of the sound that only this one lays on the reference does not match there. */
    private boolean failsOutside(Set<Long> common) {
        double lowest = 0.3 * mean(common);
        double failed = 0;
        double all = 0;
        for (Map.Entry<Long, Block> entry : blocks.entrySet()) {
            Block block = entry.getValue();
            all += block.sound();
            failed += !common.contains(entry.getKey()) && block.coherence() < lowest ? block.sound() : 0;
        }
        return failed > 0.2 * all;
    }

    private Block block(long index) {
        return Objects.requireNonNull(blocks.get(index));
    }

    private double mean(Set<Long> indices) {
        return indices.stream()
                .mapToDouble(index -> block(index).coherence())
                .average()
                .orElse(0);
    }

    private static double allowance(double noisierDb) {
        return Math.max(0, Math.min(0.5, MARGIN_PER_DECIBEL * noisierDb));
    }

    /** Three standard deviations of the difference between two means of so many blocks. */
    private static double chance(int blocks) {
        return 3 * CHANCE * Math.sqrt(2.0 / Math.max(1, blocks));
    }

    private static double centre(long block) {
        return ((double) block + 0.5) * BLOCK;
    }

    /** The mean log of each bin's lowest power, over every third bin, since neighbours tell little more. */
    private static double floorDb(double[] lowest, int firstBin, double energy) {
        double logs = 0;
        int count = 0;
        for (int bin = firstBin; bin < lowest.length; bin += 3, count++) {
            logs += Math.log(lowest[bin] / energy + 1e-12);
        }
        return 10 / Math.log(10) * logs / count;
    }

    /** The peak's place between samples, by bisection. */
    private static double refine(CrossSpectra spectra, double[] phases, double sign, double whole) {
        double lag = whole;
        for (double step = 0.25; step > 0.01; step /= 2) {
            double rise = coherenceAt(spectra, phases, lag + step) - coherenceAt(spectra, phases, lag - step);
            lag += step * sign * Math.signum(rise);
        }
        return lag;
    }

    private static double coherenceAt(CrossSpectra spectra, double[] phases, double lag) {
        double stepCos = Math.cos(spectra.frequency(1) * lag);
        double stepSin = Math.sin(spectra.frequency(1) * lag);
        double cos = 1;
        double sin = 0;
        double sum = 0;
        for (int bin = 0; bin < spectra.endBin; bin++) {
            sum += phases[2 * bin] * cos - phases[2 * bin + 1] * sin;
            double turned = cos * stepCos - sin * stepSin;
            sin = sin * stepCos + cos * stepSin;
            cos = turned;
        }
        return sum / (WINDOWS_IN_BLOCK * (spectra.endBin - spectra.firstBin));
    }
}
