package dev.varispeed.restore.tone;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.MonoReader;
import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;

/** Reads a steady tone out of a recording, in three passes: to find it, to follow it roughly, and to demodulate it. */
public final class Demodulator {
    /** Less tone than this is not read. */
    public static final double LEAST_SECONDS = 1;

    /** The top of the flutter band. */
    public static final double WIDEST_HZ = 200;

    private static final double NARROWEST_HZ = 12;
    private static final double LOWEST_UNNAMED_HZ = 250;
    private static final double NAMED_RANGE = 0.06;
    /** A band is wide enough to keep if it reads this share of what the best one does. */
    private static final double GOOD_SHARE = 0.85;

    private static final double LEAST_PURITY = 0.7;
    private static final double LONG_SECONDS = 3;

    private final AudioSource audio;
    private final boolean named;
    private final ToneFinder.Place place;

    /** Looks within 6% of a frequency or, given zero, for a tone that holds most of the power. */
    public Demodulator(AudioSource audio, double nominalHz) throws IOException {
        this.audio = audio;
        named = nominalHz > 0;
        place = named
                ? ToneFinder.find(audio, nominalHz * (1 - NAMED_RANGE), nominalHz * (1 + NAMED_RANGE))
                : ToneFinder.find(audio, LOWEST_UNNAMED_HZ, audio.rate() / 2);
    }

    /** The length of the recording. */
    public double seconds() {
        return place.seconds();
    }

    /** The tone, if there is a steady one. */
    public Optional<Tone> demodulate() throws IOException {
        if (place.hertz() == 0 || place.seconds() < LEAST_SECONDS) {
            return Optional.empty();
        }
        double lowestRate = Math.max(8000, 3 * place.hertz());
        Ridge ridge;
        try (MonoReader reader = MonoReader.ofChannel(audio, place.channel(), lowestRate)) {
            ridge = new Ridge(reader, place.hertz());
        }
        // The tone's own image lies twice as far off as zero or the Nyquist frequency.
        double widestHz = Math.min(WIDEST_HZ, 0.4 * Math.min(place.hertz(), audio.rate() - 2 * place.hertz()));
        if (widestHz < NARROWEST_HZ) {
            return Optional.empty();
        }
        Baseband baseband;
        try (MonoReader reader = MonoReader.ofChannel(audio, place.channel(), lowestRate)) {
            baseband = new Baseband(reader, ridge, place.seconds());
        }
        double bandwidthHz = chooseBandwidth(baseband, widestHz);
        baseband.narrow(bandwidthHz);
        double[] amplitudes = baseband.amplitudes();
        BitSet clear = Gaps.clearSamples(amplitudes, baseband.rate, bandwidthHz);
        return isSteadyTone(clear, baseband.rate, ridge)
                ? Optional.of(new Tone(baseband.frequenciesHz(), amplitudes, clear, baseband.rate, bandwidthHz))
                : Optional.empty();
    }

    /** Halves the band for as long as that makes much more of the tone clear. */
    private static double chooseBandwidth(Baseband baseband, double widestHz) {
        double chosenHz = widestHz;
        int chosenSamples = 0;
        for (double hertz = widestHz;
                hertz >= NARROWEST_HZ && chosenSamples < GOOD_SHARE * baseband.real.length;
                hertz /= 2) {
            int samples = Gaps.clearSamples(baseband.amplitudesWithin(hertz), baseband.rate, hertz)
                    .cardinality();
            if (GOOD_SHARE * samples > chosenSamples) {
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
        boolean throughout = seconds > 0.6 * ridge.soundingSeconds();
        boolean testTone = purity > LEAST_PURITY && (throughout || longestRun(clear) > LONG_SECONDS * rate);
        return seconds >= LEAST_SECONDS && (testTone || (named && throughout));
    }

    private static int longestRun(BitSet clear) {
        int longest = 0;
        for (int from = clear.nextSetBit(0); from >= 0; from = clear.nextSetBit(clear.nextClearBit(from))) {
            longest = Math.max(longest, clear.nextClearBit(from) - from);
        }
        return longest;
    }
}
