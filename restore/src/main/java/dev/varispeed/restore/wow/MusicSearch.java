package dev.varispeed.restore.wow;

import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.audio.Guide;
import dev.varispeed.restore.wow.audio.MusicCache;
import dev.varispeed.restore.wow.audio.SegmentReader;
import dev.varispeed.restore.wow.drift.DriftFit;
import dev.varispeed.restore.wow.evidence.LineTest;
import dev.varispeed.restore.wow.evidence.NearMiss;
import dev.varispeed.restore.wow.evidence.PitchCensus;
import dev.varispeed.restore.wow.evidence.SurfaceNoise;
import dev.varispeed.restore.wow.model.PeriodicFit;
import dev.varispeed.restore.wow.model.PitchShifts;
import dev.varispeed.restore.wow.model.SpectrumPrior;
import dev.varispeed.restore.wow.model.WowComponent;
import dev.varispeed.restore.wow.partials.Partials;
import dev.varispeed.restore.wow.spectra.CoarseShifts;
import dev.varispeed.restore.wow.spectra.FlutterSidebands;
import dev.varispeed.restore.wow.spectra.SpectralShifts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds each kind of wow in music. The kinds with the fewest unknowns come first, since they need the least evidence:
 * periodic wow, flutter, bumps, irregular wow and, last, drift. Each is undone before the next is looked for.
 */
public final class MusicSearch {
    private static final double[] NO_CURVE = {};

    /** The shifts that the first coarse pass allows for: those of 40 cents of wow, or of a splice, over 93 ms. */
    private static final double[] COARSE_CENTS = {0, 45, 0, 0};

    /** Irregular wow of this RMS blurs the music enough to hide flutter, so that is looked for again without it. */
    private static final double MASKING_CENTS = 8;

    /** Periodic wow from this rate up is called flutter. */
    private static final double FLUTTER_FROM_HZ = 6;

    /** Frames show too little of a faster line for partials to test it. */
    private static final double HIGHEST_TESTED_HZ = 12;

    /** A line that only partials show must be this deep. They follow a soloist's bends, which may repeat with the beat. */
    private static final double MIN_LONE_CENTS = 4;

    /** Singers and players hardly reach this rate of vibrato. */
    private static final double VIBRATO_TO_HZ = 8;

    /** In a shorter solo, the vibrato of two or three long notes can keep its phase by chance. */
    private static final double MIN_SOLO_SECONDS = 20;

    /** Music is a solo if one note is alone for this share of it. With breaths and rests, a lone singer has about half. */
    private static final double SOLO_SHARE = 0.35;

    /** A line, and whether its curve has the rows of flutter or one for each frame. */
    private record Periodic(PeriodicSearch.Line line, boolean inFlutterRows) {
        WowComponent toComponent(WowComponent.Kind kind) {
            PeriodicFit fit = line.fit();
            return inFlutterRows
                    ? new WowComponent(
                            kind, fit.cents(), Frames.FLUTTER_ROWS * FRAME_RATE, 0, fit.hertz(), line.confidence())
                    : WowComponent.ofFrames(kind, fit.cents(), 0, fit.hertz(), line.confidence());
        }

        double hertz() {
            return line.fit().hertz();
        }
    }

    private final MusicCache music;
    private final SearchOptions options;
    private final LineTest wowTest;
    private final LineTest flutterTest = LineTest.forFlutter();
    private final List<Periodic> lines = new ArrayList<>();
    private final List<WowComponent> others = new ArrayList<>();
    private double[] otherCents = NO_CURVE;

    private MusicSearch(MusicCache music, SearchOptions options) throws IOException {
        this.music = music;
        this.options = options;
        wowTest = LineTest.forWow(options.forceRotation(), options.rotationHz());
        SurfaceNoise.ratesHz(music, wowTest.lowestRotationHz(), wowTest.highestRotationHz())
                .forEach(wowTest::expect);
    }

    /** Decodes the recording once, and searches it. */
    public static SearchResult search(AudioSource audio, SearchOptions options) throws IOException {
        try (MusicCache music = new MusicCache()) {
            music.fill(audio);
            return music.seconds() < SearchResult.MIN_SECONDS
                    ? SearchResult.noEvidence(music.seconds())
                    : new MusicSearch(music, options).run();
        }
    }

    /** How many cents music lies above the nearest scale on an A, once a curve is undone; empty if it has no scale. */
    public static OptionalDouble centsAbove(double tuningHz, AudioSource audio, double[] wowCents) throws IOException {
        PitchCensus census = new PitchCensus();
        try (MusicCache music = new MusicCache()) {
            music.fill(audio);
            SegmentReader.readAll(music, Guide.NONE.plus(wowCents), segment -> {
                Partials partials = Partials.of(segment);
                return () -> census.add(segment, partials);
            });
        }
        return census.centsAbove(tuningHz);
    }

    private SearchResult run() throws IOException {
        if (!options.forceIrregular()) {
            findLines();
        }
        MusicSurvey first = surveyAndTestLines();
        if (options.automatic() && lines.stream().allMatch(Periodic::inFlutterRows) && findRotationInPartials(first)) {
            first = surveyAndTestLines();
        }
        MusicSurvey last = first;
        if (!options.forceRotation() && first.census.hasPartials()) {
            last = findBumpsAndIrregularWow(first);
        }
        if (!last.census.hasPartials()) {
            return SearchResult.noEvidence(music.seconds());
        }
        DriftFit.find(last.pitches).ifPresent(others::add);
        NearMiss irregular = new NearMiss(Double.NaN, Sums.rms(first.cents), first.evidenceShare());
        Optional<NearMiss> closest = Stream.of(wowTest.nearMiss(), flutterTest.nearMiss(), Optional.of(irregular))
                .flatMap(Optional::stream)
                .max(Comparator.comparingDouble(NearMiss::evidenceShare));
        return new SearchResult(music.seconds(), true, first.showsSteadiness(), parts(), closest);
    }

    private void findLines() throws IOException {
        Guide known = guide();
        PeriodicSearch wow = new PeriodicSearch(
                cents -> SpectralShifts.measure(music, known.plus(cents)).observations(), wowTest);
        (options.forceRotation() ? wow.force() : wow.find(takenHz()))
                .forEach(line -> lines.add(new Periodic(line, false)));
        if (options.automatic()) {
            findFlutter();
        }
    }

    /** Spectra lose a lone voice, and a few high tones under deep wow, since these move by more than a bin. Partials do not. */
    private boolean findRotationInPartials(MusicSurvey first) throws IOException {
        Guide known = guide();
        List<PeriodicSearch.Line> found = new PeriodicSearch(
                        cents -> (cents.length == 0
                                        ? first
                                        : MusicSurvey.take(
                                                music, known.plus(cents), NO_CURVE, SpectrumPrior.open(), List.of()))
                                .shifts.observations(),
                        LineTest.forWow(true, options.rotationHz()).atLeast(MIN_LONE_CENTS))
                .find(takenHz());
        found.forEach(line -> lines.add(new Periodic(line, false)));
        return !found.isEmpty();
    }

    private void findFlutter() throws IOException {
        Guide known = guide();
        new PeriodicSearch(cents -> FlutterSidebands.measure(music, known.plusFlutter(cents)), flutterTest)
                .find(takenHz())
                .forEach(line -> lines.add(new Periodic(line, true)));
    }

    /** Surveys the partials along the lines, and drops any line that steady partials refute or vibrato explains. */
    private MusicSurvey surveyAndTestLines() throws IOException {
        List<Periodic> tested = lines.stream()
                .filter(line -> options.automatic() && line.hertz() < HIGHEST_TESTED_HZ)
                .toList();
        MusicSurvey survey = survey(tested.stream().map(MusicSearch::claim).toList());
        List<Periodic> refuted = IntStream.range(0, tested.size())
                .filter(i -> survey.votes[i].refutes(tested.get(i).line().fit().rmsCents())
                        || couldBeVibrato(tested.get(i), survey))
                .mapToObj(tested::get)
                .toList();
        return lines.removeAll(refuted) ? survey(List.of()) : survey;
    }

    private boolean couldBeVibrato(Periodic line, MusicSurvey survey) {
        return line.hertz() >= LineTest.VIBRATO_FROM_HZ
                && line.hertz() < VIBRATO_TO_HZ
                && music.seconds() < MIN_SOLO_SECONDS
                && Sums.mean(survey.soloShare()) > SOLO_SHARE;
    }

    private static MusicSurvey.Claim claim(Periodic line) {
        double[] cents = line.line().fit().cents();
        int step = line.inFlutterRows() ? Frames.FLUTTER_ROWS : 1;
        double[] byFrame = new double[cents.length / step];
        Arrays.setAll(byFrame, frame -> cents[frame * step]);
        // Half a cycle shows the most movement, but few partials last through a long lag.
        int lag = (int) Math.max(2, Math.min(10, Math.round(FRAME_RATE / line.hertz() / 2)));
        return new MusicSurvey.Claim(Frames.shown(byFrame), lag);
    }

    /** Returns the survey that was taken with the most undone. */
    private MusicSurvey findBumpsAndIrregularWow(MusicSurvey first) throws IOException {
        MusicSurvey survey = first;
        PitchShifts coarse = CoarseShifts.measure(music, guide(), COARSE_CENTS);
        // Heavy wow is full of bell shapes, and its own fit follows any bump as well.
        if (options.automatic() && !(first.showsWow() && IrregularSearch.looksHeavy(coarse))) {
            BumpSearch bumps = new BumpSearch(music, guide());
            if (others.addAll(bumps.find(coarse, first))) {
                otherCents = bumps.cents();
                coarse.add(Frames.shown(otherCents), -1);
                survey = survey(List.of());
            }
        }
        if (!options.forceIrregular() && !survey.showsWow()) {
            return survey;
        }
        IrregularSearch irregular = new IrregularSearch(music, guide(), survey);
        others.add(irregular.fit(coarse, options.forceIrregular()));
        otherCents = Frames.sum(otherCents, irregular.cents());
        if (options.automatic() && Sums.rms(irregular.cents()) > MASKING_CENTS) {
            findFlutter();
        }
        return irregular.survey();
    }

    private MusicSurvey survey(List<MusicSurvey.Claim> claims) throws IOException {
        return MusicSurvey.take(music, guide(), NO_CURVE, SpectrumPrior.open(), claims);
    }

    private List<Double> takenHz() {
        return lines.stream()
                .flatMap(line -> line.line().fit().ratesHz().stream())
                .toList();
    }

    /** All that has been found so far. */
    private Guide guide() {
        Guide guide = Guide.NONE.plus(otherCents);
        for (Periodic line : lines) {
            double[] cents = line.line().fit().cents();
            guide = line.inFlutterRows() ? guide.plusFlutter(cents) : guide.plus(cents);
        }
        return guide;
    }

    /** The rotation is the line at the rate that was expected or, failing that, the strongest that could be one. */
    private List<WowComponent> parts() {
        Optional<Periodic> rotation = lines.stream()
                .filter(line -> wowTest.couldBeRotation(line.hertz()))
                .max(Comparator.<Periodic, Boolean>comparing(line -> wowTest.isExpected(line.hertz()))
                        .thenComparingDouble(line -> line.line().fit().rmsCents()));
        List<WowComponent> parts = new ArrayList<>(others);
        for (Periodic line : lines) {
            WowComponent.Kind kind =
                    line.hertz() < FLUTTER_FROM_HZ ? WowComponent.Kind.PERIODIC : WowComponent.Kind.FLUTTER;
            parts.add(line.toComponent(rotation.equals(Optional.of(line)) ? WowComponent.Kind.ROTATION : kind));
        }
        return parts;
    }
}
