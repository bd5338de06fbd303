package dev.varispeed.restore.tone;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.MonoReader;
import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;

/** Reads a steady tone out of a recording, in three passes: to find it, to follow it roughly, and to demodulate it. */
public final class Demodulator {
    /** Less tone than this is not read. */
    private static final double MIN_SECONDS = 1;

    /** The top of the flutter band. */
    private static final double MAX_BANDWIDTH_HZ = 200;

    /** A narrower band would shut out more programme, but also the top of the wow band. */
    private static final double MIN_BANDWIDTH_HZ = 12;

    /** With no nominal frequency, the search starts above hum and its strong harmonics. */
    private static final double MIN_SEARCHED_HZ = 250;

    /** How far a tone may lie from its nominal frequency: about a semitone. */
    private static final double NOMINAL_RANGE = 0.06;
    /** A band is wide enough to keep if it reads this share of what the best one does. */
    private static final double MIN_CLEAR_SHARE = 0.85;

    /** A test tone holds this share of all power. */
    private static final double MIN_PURITY = 0.7;

    /** A pure tone that does not fill the recording must last this long unbroken, or it may be a note. */
    private static final double MIN_TEST_TONE_SECONDS = 3;

    /** A tone is there throughout if it is clear for this share of the time in which anything sounds. */
    private static final double THROUGHOUT_SHARE = 0.6;

    private final AudioSource audio;
    private final boolean hasNominal;
    private final ToneFinder.Location location;

    /** Looks within 6% of a frequency or, given zero, for a tone that holds most of the power. */
    public Demodulator(AudioSource audio, double nominalHz) throws IOException {
        this.audio = audio;
        hasNominal = nominalHz > 0;
        location = hasNominal
                ? ToneFinder.find(audio, nominalHz * (1 - NOMINAL_RANGE), nominalHz * (1 + NOMINAL_RANGE))
                : ToneFinder.find(audio, MIN_SEARCHED_HZ, audio.rate() / 2);
    }

    /** The length of the recording. */
    public double seconds() {
        return location.seconds();
    }

    /** The tone, if there is a steady one. */
    public Optional<Tone> demodulate() throws IOException {
        if (location.hertz() == 0 || location.seconds() < MIN_SECONDS) {
            return Optional.empty();
        }
        double minRate = Math.max(8000, 3 * location.hertz());
        Ridge ridge;
        try (MonoReader reader = MonoReader.ofChannel(audio, location.channel(), minRate)) {
            ridge = new Ridge(reader, location.hertz());
        }
        // The tone's own image lies twice as far off as zero or the Nyquist frequency.
        double maxBandwidthHz =
                Math.min(MAX_BANDWIDTH_HZ, 0.4 * Math.min(location.hertz(), audio.rate() - 2 * location.hertz()));
        if (maxBandwidthHz < MIN_BANDWIDTH_HZ) {
            return Optional.empty();
        }
        Baseband baseband;
        try (MonoReader reader = MonoReader.ofChannel(audio, location.channel(), minRate)) {
            baseband = new Baseband(reader, ridge, location.seconds());
        }
        double bandwidthHz = chooseBandwidth(baseband, maxBandwidthHz);
        baseband.narrow(bandwidthHz);
        double[] amplitudes = baseband.amplitudes();
        BitSet clear = GapDetector.clearSamples(amplitudes, baseband.rate, bandwidthHz);
        return isSteadyTone(clear, baseband.rate, ridge)
                ? Optional.of(new Tone(baseband.frequenciesHz(), amplitudes, clear, baseband.rate, bandwidthHz))
                : Optional.empty();
    }

    /** Halves the band for as long as that makes much more of the tone clear. */
    private static double chooseBandwidth(Baseband baseband, double maxBandwidthHz) {
        double chosenHz = maxBandwidthHz;
        int chosenSamples = 0;
        for (double hertz = maxBandwidthHz;
                hertz >= MIN_BANDWIDTH_HZ && chosenSamples < MIN_CLEAR_SHARE * baseband.real.length;
                hertz /= 2) {
            int samples = GapDetector.clearSamples(baseband.amplitudesWithin(hertz), baseband.rate, hertz)
                    .cardinality();
            if (MIN_CLEAR_SHARE * samples > chosenSamples) {
                chosenHz = hertz;
                chosenSamples = samples;
            }
        }
        return chosenHz;
    }

    /** A test tone is pure and lasts; a pilot is faint, but is there for most of the programme. Notes are neither. */
    private boolean isSteadyTone(BitSet clear, double rate, Ridge ridge) {
        double seconds = clear.cardinality() / rate;
        double purity = clear.stream()
                .mapToDouble(i -> ridge.purityAt(i / rate))
                .average()
                .orElse(0);
        boolean throughout = seconds > THROUGHOUT_SHARE * ridge.soundingSeconds();
        boolean testTone = purity > MIN_PURITY && (throughout || longestRun(clear) > MIN_TEST_TONE_SECONDS * rate);
        return seconds >= MIN_SECONDS && (testTone || (hasNominal && throughout));
    }

    private static int longestRun(BitSet clear) {
        int longest = 0;
        for (int from = clear.nextSetBit(0); from >= 0; from = clear.nextSetBit(clear.nextClearBit(from))) {
            longest = Math.max(longest, clear.nextClearBit(from) - from);
        }
        return longest;
    }
}
