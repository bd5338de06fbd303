package dev.varispeed.restore;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.tone.Demodulator;
import dev.varispeed.restore.tone.Tone;
import dev.varispeed.restore.wow.MusicSearch;
import dev.varispeed.restore.wow.SearchOptions;
import dev.varispeed.restore.wow.SearchResult;
import dev.varispeed.restore.wow.evidence.LineTest;
import dev.varispeed.restore.wow.evidence.NearMiss;
import dev.varispeed.restore.wow.hum.HumSearch;
import dev.varispeed.restore.wow.model.WowComponent;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * Wow as the evidence shows it, before the user's limits.
 *
 * @param parts all that was found, drift included
 * @param seconds the length of the recording, if there are parts
 * @param meanSpeed the constant speed error that a tone shows
 * @param summary what was found apart from drift, or why nothing was
 * @param advice what came closest and which option to try, or nothing
 */
record WowFinding(List<WowComponent> parts, double seconds, double meanSpeed, String summary, String advice) {
    static WowFinding none(String summary) {
        return new WowFinding(List.of(), 0, 1, summary, "");
    }

    static WowFinding fromMusic(AudioSource audio, SearchOptions options) throws IOException {
        String absence = "no sustained notes, only silence, noise or brief sounds";
        String remedy = "if a tone or mains hum was recorded, try --tone or --hum with its frequency";
        return of(MusicSearch.search(audio, options), options, "the music", absence, remedy);
    }

    static WowFinding fromHum(AudioSource audio, double hertz, SearchOptions options) throws IOException {
        String absence = String.format(Locale.ROOT, "no steady hum near %.4g Hz", hertz);
        String remedy = "try the other mains frequency, or leave out --hum to use the music";
        return of(HumSearch.search(audio, hertz, options), options, "the hum", absence, remedy);
    }

    private static WowFinding of(
            SearchResult search, SearchOptions options, String evidence, String absence, String remedy) {
        if (search.seconds() < SearchResult.MIN_SECONDS) {
            return tooShort(search.seconds());
        }
        if (!search.hasEvidence()) {
            return new WowFinding(List.of(), 0, 1, "too little evidence: " + absence, remedy);
        }
        List<WowComponent> parts = search.parts().stream()
                .sorted(Comparator.comparing(WowComponent::kind))
                .toList();
        String summary = describe(parts);
        if (!summary.isEmpty()) {
            return new WowFinding(parts, search.seconds(), 1, summary + ", from " + evidence, "");
        }
        summary = search.steady()
                ? "no wow found" + (parts.isEmpty() ? ": " + evidence + " holds steady" : " in " + evidence)
                : "too little evidence: nothing in " + evidence + " tells wow from other changes of pitch";
        String advice = search.nearMiss()
                .filter(miss -> miss.evidenceShare() > 0)
                .map(miss -> advise(miss, options))
                .orElse("nothing came close; --model disc or --model tape forces a fit");
        return new WowFinding(parts, search.seconds(), 1, summary, advice);
    }

    /** The kinds in a list of English, with the rotation's rate. */
    private static String describe(List<WowComponent> parts) {
        long bumps = parts.stream()
                .filter(part -> part.kind() == WowComponent.Kind.BUMP)
                .count();
        List<String> names = parts.stream()
                .map(part -> switch (part.kind()) {
                    case ROTATION ->
                        String.format(
                                Locale.ROOT,
                                isDiscSpeed(60 * part.rateHz()) ? "disc wow at %.2f rpm" : "a rotation at %.2f rpm",
                                60 * part.rateHz());
                    case PERIODIC -> "periodic wow";
                    case FLUTTER -> "flutter";
                    case BUMP -> bumps == 1 ? "a bump" : bumps + " bumps";
                    case IRREGULAR -> "tape wow";
                    case DRIFT -> "";
                })
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    /** Near 16⅔, 33⅓ or 45 rpm, or anywhere that shellac was cut. Other rates may be a cylinder's or a capstan's. */
    private static boolean isDiscSpeed(double rpm) {
        return (rpm > 70 && rpm < 90)
                || DoubleStream.of(50 / 3.0, 100 / 3.0, 45).anyMatch(standard -> Math.abs(rpm / standard - 1) < 0.04);
    }

    private static String advise(NearMiss miss, SearchOptions options) {
        double rpm = 60 * miss.rateHz();
        String what = "irregular wow";
        String option = "--model tape forces it";
        if (rpm <= LineTest.MAX_RPM) {
            what = String.format(Locale.ROOT, "a rotation at %.1f rpm", rpm);
            option = options.rotationHz() > 0
                    ? "--model disc forces it"
                    : "if you know the carrier's speed, give it with --rpm, and add --model disc to force it";
        } else if (Double.isFinite(rpm)) {
            what = String.format(Locale.ROOT, "a line at %.2f Hz", miss.rateHz());
            option = "a longer excerpt or --tone may show it";
        }
        return String.format(
                Locale.ROOT,
                "closest was %s (%.1f cents RMS, %.0f%% of the evidence needed); %s",
                what,
                miss.rmsCents(),
                Math.min(99, 100 * miss.evidenceShare()),
                option);
    }

    static WowFinding fromTone(AudioSource audio, double nominalHz) throws IOException {
        Demodulator demodulator = new Demodulator(audio, nominalHz);
        double seconds = demodulator.seconds();
        if (seconds < SearchResult.MIN_SECONDS) {
            return tooShort(seconds);
        }
        return demodulator
                .demodulate()
                .map(tone -> of(tone, nominalHz, seconds))
                .orElseGet(() -> none(String.format(
                        Locale.ROOT, "too little evidence: no steady tone within 6%% of %.0f Hz", nominalHz)));
    }

    private static WowFinding of(Tone tone, double nominalHz, double seconds) {
        double coverage = Math.min(1, tone.clearSeconds() / seconds);
        double[] deviation = tone.cleanDeviation();
        double confidence = coverage * tone.shareAboveNoise(deviation);
        Arrays.setAll(deviation, i -> Series.CENTS_PER_NEPER * Math.log1p(deviation[i]));
        WowComponent whole = new WowComponent(
                WowComponent.Kind.IRREGULAR, deviation, tone.rate(), 0.5 / tone.rate(), Double.NaN, confidence);
        String summary = String.format(
                Locale.ROOT,
                "wow and flutter, from a tone at %.2f Hz that is clear %.0f%% of the time",
                tone.meanHz(),
                100 * coverage);
        return new WowFinding(List.of(whole), seconds, tone.meanHz() / nominalHz, summary, "");
    }

    private static WowFinding tooShort(double seconds) {
        return none(
                String.format(Locale.ROOT, "too little evidence: %.2f s is too short; it takes at least 2 s", seconds));
    }
}
