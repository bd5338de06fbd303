package dev.varispeed.restore;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.tone.Demodulator;
import dev.varispeed.restore.tone.Tone;
import dev.varispeed.restore.wow.MusicSearch;
import dev.varispeed.restore.wow.WowSearch;
import dev.varispeed.restore.wow.hum.HumSearch;
import dev.varispeed.restore.wow.model.WowFit;
import dev.varispeed.restore.wow.partials.Frames;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Wow as the evidence shows it, before the user's limits: cents at even times, from {@code startSeconds}. */
final class WowFinding {
    private static final double LEAST_SECONDS = 2;
    private static final int ROWS_PER_FRAME = 4;

    final WowModel model;
    final String summary;
    double[] cents = {0};
    double rowRate = 1;
    double startSeconds;
    double meanSpeed = 1;
    double confidence;
    double rotationRpm = Double.NaN;

    private WowFinding(WowModel model, String summary) {
        this.model = model;
        this.summary = summary;
    }

    static WowFinding none(String summary) {
        return new WowFinding(WowModel.NONE, summary);
    }

    static WowFinding fromMusic(AudioSource audio, @Nullable WowModel forced) throws IOException {
        return choose(
                new MusicSearch(audio), forced, "the music", "no sustained notes, only silence, noise or brief sounds");
    }

    static WowFinding fromHum(AudioSource audio, double hertz, @Nullable WowModel forced) throws IOException {
        String absence = String.format(Locale.ROOT, "no steady hum near %.4g Hz", hertz);
        return choose(HumSearch.of(audio, hertz), forced, "the hum", absence);
    }

    private static WowFinding choose(WowSearch search, @Nullable WowModel forced, String evidence, String absence)
            throws IOException {
        if (search.seconds() < LEAST_SECONDS) {
            return tooShort(search.seconds());
        }
        if (!search.hasEvidence()) {
            return none("too little evidence: " + absence);
        }
        Optional<WowFit> disc = forced == WowModel.TAPE ? Optional.empty() : search.fitRotation(forced == WowModel.DISC);
        Optional<WowFit> tape = forced == WowModel.DISC ? Optional.empty() : search.fitFreeWow(forced == WowModel.TAPE);
        if (tape.isPresent()) {
            return of(WowModel.TAPE, tape.get(), disc.isPresent() ? "tape wow and a rotation" : "tape wow", evidence);
        }
        if (disc.isPresent()) {
            return of(WowModel.DISC, disc.get(), "disc wow", evidence);
        }
        return search.showsSteadiness()
                ? none("no wow found: " + evidence + " holds steady")
                : none("too little evidence: nothing in " + evidence + " tells wow from other changes of pitch");
    }

    private static WowFinding of(WowModel model, WowFit fit, String kind, String evidence) {
        double rpm = 60 * fit.rotationHz();
        String rate = Double.isNaN(rpm) ? "" : String.format(Locale.ROOT, " at %.2f rpm", rpm);
        WowFinding finding = new WowFinding(model, kind + rate + ", from " + evidence);
        finding.cents = Series.oversample(fit.cents(), ROWS_PER_FRAME);
        finding.rowRate = ROWS_PER_FRAME * Frames.FRAME_RATE;
        finding.confidence = fit.confidence();
        finding.rotationRpm = rpm;
        return finding;
    }

    static WowFinding fromTone(AudioSource audio, double nominalHz) throws IOException {
        Demodulator demodulator = new Demodulator(audio, nominalHz);
        double seconds = demodulator.seconds();
        if (seconds < LEAST_SECONDS) {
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
        WowFinding finding = new WowFinding(
                WowModel.TAPE,
                String.format(
                        Locale.ROOT,
                        "wow and flutter, from a tone at %.2f Hz that is clear %.0f%% of the time",
                        tone.meanHz(),
                        100 * coverage));
        double[] deviation = tone.cleanDeviation();
        finding.confidence = coverage * tone.shareAboveNoise(deviation);
        Arrays.setAll(deviation, i -> Series.CENTS_PER_NEPER * Math.log1p(deviation[i]));
        finding.cents = deviation;
        finding.rowRate = tone.rate();
        finding.startSeconds = 0.5 / tone.rate();
        finding.meanSpeed = tone.meanHz() / nominalHz;
        return finding;
    }

    private static WowFinding tooShort(double seconds) {
        return none(
                String.format(Locale.ROOT, "too little evidence: %.2f s is too short; it takes at least 2 s", seconds));
    }

    /** The wow at the frame rate of the partials' analysis, without the flutter that frames cannot show. */
    double[] centsByFrame() {
        double[] smooth = Series.runningMean(cents, (int) (rowRate / Frames.FRAME_RATE / 2));
        double[] frames = new double[(int) (cents.length / rowRate * Frames.FRAME_RATE)];
        Arrays.setAll(frames, frame -> Series.at(smooth, (frame / Frames.FRAME_RATE - startSeconds) * rowRate));
        return frames;
    }
}
